package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A value in a collection starts as its class would start it, whichever way the input comes. */
class InitialPartsOfValuesTest extends EngineTest {
    static class Halt {
        String city;
        String land = "NO";
        int minutes = 5;
    }

    static class Ride extends Model {
        Long id;

        @Values
        List<Halt> halts = new ArrayList<>();
    }

    @Test
    void fillKeepsTheInitialValuesOfThePartsThatItLeavesOut() {
        tables(
                "ride(id {id})",
                "ride_halts(ride_id bigint, halts_order int, city varchar(9), land varchar(9), minutes int)");
        models.create(
                Ride.class, Map.of("halts", List.of(Map.of("city", "Oslo"), Map.of("city", "Rome", "land", "IT"))));
        assertThat(stored("select city, land, minutes from ride_halts order by halts_order"))
                .containsExactly("Oslo NO 5", "Rome IT 5");
    }
}
