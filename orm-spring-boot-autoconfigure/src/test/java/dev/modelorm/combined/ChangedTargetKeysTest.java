package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Column;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.References;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A save that writes both a reference and the value that it points at. */
class ChangedTargetKeysTest extends EngineTest {
    static class Airport extends Model {
        Long id;
        String code;

        @HasMany
        List<Flight> flights = new ArrayList<>();

        @HasMany
        List<Gate> gates = new ArrayList<>();
    }

    static class Flight extends Model {
        Long id;

        @References("code")
        @Column(name = "airport_code")
        final Ref<Airport> airport = Ref.empty();
    }

    static class Gate extends Model {
        Long id;
        final Ref<Airport> airport = Ref.empty();
    }

    private Airport oslo;

    @BeforeEach
    void storeOneAirport() {
        tables(
                "airport(id {id}, code varchar(3) unique)",
                "flight(id {id}, airport_code varchar(3))",
                "gate(id {id}, airport_id bigint)");
        sql("insert into airport values (11, 'fbu')");
        oslo = models.get(Airport.class, 11);
    }

    private List<String> codesOfFlights() {
        return stored("select airport_code from flight");
    }

    @Test
    void aNewChildGetsItsParentsNewCode() {
        oslo.code = "osl";
        oslo.flights.add(new Flight());

        oslo.save();

        assertThat(codesOfFlights()).containsExactly("osl");
    }

    @Test
    void aNewChildGetsItsParentsNewPrimaryKey() {
        oslo.id = 12L;
        oslo.gates.add(new Gate());

        oslo.save();

        assertThat(stored("select airport_id from gate")).containsExactly("12");
    }

    @Test
    void aNewChildGetsTheResultOfAnExpression() {
        oslo.setExpression("code", "upper(code)");
        oslo.flights.add(new Flight());

        oslo.save();

        assertThat(codesOfFlights()).containsExactly("FBU");
    }

    @Test
    void theOrderOfTheModelsDoesNotMatter() {
        Flight flight = new Flight();
        flight.airport.set(oslo);
        oslo.code = "osl";

        rolledBack(() -> models.saveAll(List.of(flight, oslo)));
        models.saveAll(List.of(flight, oslo));

        assertThat(codesOfFlights()).containsExactly("osl");
    }

    @Test
    void aNewParentWithNoCodeIsRefusedWithItsChildren() {
        Airport unnamed = new Airport();
        unnamed.flights.add(new Flight());

        assertThatThrownBy(() -> models.save(unnamed))
                .hasMessageContaining("Flight.airport")
                .hasMessageContaining("[code] is null");
        assertThat(stored("select id from airport")).containsExactly("11");
    }

    @Test
    void anUpdateOfAReferenceByItsColumnInsertsItsNewTarget() {
        Gate gate = models.save(new Gate());
        gate.airport.set(new Airport());

        gate.update("airport_id");

        assertThat(stored("select airport_id from gate"))
                .containsExactly(gate.airport.get().id.toString());
    }
}
