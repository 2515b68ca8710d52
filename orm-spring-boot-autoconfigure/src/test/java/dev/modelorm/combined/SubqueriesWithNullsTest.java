package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Query;
import java.util.List;
import org.junit.jupiter.api.Test;

/** MySQL may look a value up in a derived table, and then finds a NULL there that the subquery had left out. */
class SubqueriesWithNullsTest extends EngineTest {

    static class Seat extends Model {
        Long id;
        Integer taken;
        final Ref<Seat> beside = Ref.empty();
    }

    @Test
    void aNullAmongTheChosenRowsHidesNothing() {
        tables("seat(id {id}, taken int, beside_id bigint)");
        sql("insert into seat(taken, beside_id) values (1, null), (2, 1), (3, 2), (null, 3), (2, 4)");
        Query<Seat> seats = models.query(Seat.class).orderBy("id");
        Query<Seat> lastTwo =
                models.query(Seat.class).orderByDesc("id").limit(2).select("taken");
        Query<Seat> grouped = seats.where("id").atLeast(4).groupBy("taken");

        for (Query<Seat> chosen : List.of(lastTwo, grouped)) {
            assertThat(seats.where("taken").notIn(chosen).pluck("id")).containsExactly(1L, 3L);
            assertThat(seats.where("id").is(1).where("taken").notIn(chosen).count())
                    .isEqualTo(1);
            assertThat(seats.where("beside.taken").notIn(chosen).pluck("id")).containsExactly(2L, 4L);
            assertThat(seats.where(Condition.<Seat>that("taken").in(chosen).not())
                            .pluck("id"))
                    .containsExactly(1L, 3L);
        }
    }
}
