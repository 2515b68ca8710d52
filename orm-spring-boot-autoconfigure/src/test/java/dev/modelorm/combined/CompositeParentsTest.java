package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Column;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;

/** Children and values of a model whose key has several columns. */
class CompositeParentsTest extends EngineTest {

    static class Flight extends Model {
        @Id
        String airline;

        @Id
        int code;

        @HasMany(deleteOrphans = true)
        List<Seat> seats = new ArrayList<>();

        @Values(ownerColumn = "airline, code")
        Set<String> meals = new HashSet<>();
    }

    static class Seat extends Model {
        Long id;

        @Column(name = "airline, code")
        final Ref<Flight> flight = Ref.empty();
    }

    @BeforeEach
    void createFlights() {
        tables(
                "flight(airline varchar(2), code int, primary key (airline, code))",
                "seat(id {id}, airline varchar(2), code int)",
                "flight_meals(airline varchar(2), code int, meals varchar(9))");
        sql("insert into flight values ('AA', 1), ('AA', 2), ('BB', 1)");
        sql("insert into seat values (1, 'AA', 1), (2, 'AA', 1), (3, 'AA', 2), (4, 'BB', 1)");
        sql("insert into flight_meals values ('AA', 1, 'fish'), ('BB', 1, 'soup')");
    }

    @Test
    void aChildKnowsItsParentWithNoQuery() {
        Flight flight = models.query(Flight.class).fetch("seats").first().orElseThrow();

        assertThat(statements(() -> assertThat(flight.seats.get(0).flight.get()).isSameAs(flight)))
                .isEmpty();
    }

    @Test
    void aKeysetVisitsEachFetchedParentOnce() {
        Query<Flight> flights = models.query(Flight.class)
                .fetch("seats", "meals")
                .withCount("seats")
                .limit(2);

        Window<Flight> first = flights.scroll(ScrollPosition.keyset());
        Window<Flight> second = flights.scroll(first.positionAt(1));

        assertThat(first.and(second))
                .extracting(flight -> flight.airline + flight.code + " " + flight.seats.size() + " "
                        + flight.countOf("seats") + " " + flight.meals)
                .containsExactly("AA1 2 2 [fish]", "AA2 1 1 []", "BB1 1 1 [soup]");
    }

    @Test
    void aChildThatChangesOnePartOfItsReferenceIsNoOrphan() {
        List<Flight> flights = models.query(Flight.class).fetch("seats").list();
        flights.get(1).seats.add(flights.get(0).seats.remove(0));
        flights.get(0).seats.clear();

        flights.forEach(Flight::save);

        assertThat(stored("select id, airline, code from seat order by id"))
                .containsExactly("1 AA 2", "3 AA 2", "4 BB 1");
    }

    @Test
    void aBulkDeleteByCountTakesOnlyItsOwnChildrenAndValues() {
        assertThat(models.query(Flight.class).where("count(seats)").atLeast(2).delete())
                .isEqualTo(1);

        assertThat(stored("select id from seat order by id")).containsExactly("3", "4");
        assertThat(stored("select meals from flight_meals")).containsExactly("soup");
    }
}
