package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Join;
import dev.modelorm.query.Query;
import org.junit.jupiter.api.Test;

class CountsOfJoinedChildrenTest extends Shelves {

    @Test
    void aCountOfAJoinedRelationCountsTheJoinedRows() {
        Query<Shelf> light = shelves.leftJoin(
                Join.along("boxes").where(Condition.that("weight").is(1)));

        assertThat(light.select("count(boxes)").listAs(Long.class)).containsExactly(3L);
        assertThat(light.groupBy("id").orderBy("id").pluck("count(boxes)")).containsExactly(1L, 0L, 2L, 0L);
        assertThat(light.groupBy("id").having("count(boxes)").is(2).pluck("id")).containsExactly(3L);
    }

    @Test
    void aConditionOnAnAggregateOfJoinedRowsPointsAtHaving() {
        assertThatThrownBy(() ->
                        shelves.join("boxes").where("sum(boxes.weight)").is(3).count())
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("having()");
        assertThatThrownBy(() -> shelves.join("boxes")
                        .where("code")
                        .comparedWith("=", "sum(boxes.weight)")
                        .count())
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("having()");
    }
}
