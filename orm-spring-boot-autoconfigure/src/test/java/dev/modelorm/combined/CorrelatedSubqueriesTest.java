package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.query.Query;
import org.junit.jupiter.api.Test;

class CorrelatedSubqueriesTest extends Shelves {

    @Test
    void inTakesAnAggregateForEachOuterRow() {
        Query<Box> own = boxes.as("own").orderBy("id");

        assertThat(own.where("id").in(neighbours().select("max(id)")).pluck("id"))
                .containsExactly(2L, 5L);
        assertThat(own.where("id")
                        .notIn(neighbours().where("price").atLeast(0.5).select("max(id)"))
                        .pluck("id"))
                .containsExactly(1L, 2L, 3L, 4L);
        assertThat(own.where("id")
                        .in(neighbours().groupBy("weight").select("min(id)"))
                        .pluck("id"))
                .containsExactly(1L, 2L, 3L, 5L);
    }

    @Test
    void aLimitForEachOuterRowWorksOrSaysWhyNot() {
        Query<Box> last = boxes.as("own")
                .orderBy("id")
                .where("id")
                .in(neighbours().orderByDesc("id").limit(1));

        if (engine == TestEngine.H2 || engine.isMariadb()) {
            assertThatThrownBy(last::list)
                    .isInstanceOf(InvalidQueryException.class)
                    .hasMessageContaining("comparedWith");
        } else {
            assertThat(last.pluck("id")).containsExactly(2L, 5L);
        }
    }

    private Query<Box> neighbours() {
        return boxes.where("shelf").comparedWith("=", "own.shelf");
    }
}
