package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import dev.modelorm.validation.ModelValidationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A model that knows no application yet takes maps for the elements of a value collection. */
class UnattachedValuesTest extends EngineTest {
    static class Halt {
        String city;
        int minutes = 2;
    }

    static class Tour extends Model {
        Long id;

        @Values
        List<Halt> halts = new ArrayList<>();
    }

    private final Tour tour = new Tour();

    @Test
    void mapsBecomeObjectsOfAClass() {
        tables("tour(id {id})", "tour_halts(tour_id bigint, halts_order int, city varchar(9), minutes int)");
        tour.fill(Map.of("halts", List.of(Map.of("city", "Oslo"), Map.of("city", "Bergen", "minutes", "5"))));
        models.save(tour);
        assertThat(stored("select city, minutes from tour_halts order by halts_order"))
                .containsExactly("Oslo 2", "Bergen 5");
    }

    @Test
    void aBadPartIsReportedByItsPath() {
        assertThatThrownBy(() -> tour.fill(Map.of("halts", List.of(Map.of("minutes", "long")))))
                .isInstanceOf(ModelValidationException.class)
                .hasMessageContaining("halts[0].minutes");
        assertThat(tour.halts).isEmpty();
    }
}
