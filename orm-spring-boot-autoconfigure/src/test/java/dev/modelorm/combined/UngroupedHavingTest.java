package dev.modelorm.combined;

import static dev.modelorm.query.Condition.that;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.query.Condition;
import org.junit.jupiter.api.Test;

class UngroupedHavingTest extends Shelves {

    @Test
    void aColumnWithSeveralValuesInAGroupIsRefused() {
        assertThatThrownBy(() -> boxes.groupBy("shelf").having("weight").is(2).maps())
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("Box.weight is neither grouped");
        assertThatThrownBy(() -> boxes.groupBy("shelf")
                        .having("count(*)")
                        .comparedWith(">", "weight")
                        .count())
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("Box.weight is neither grouped");
    }

    @Test
    void soIsARelationOfSuchRows() {
        assertThatThrownBy(() -> boxes.groupBy("weight")
                        .having(Condition.<Box>has("shelf", that("code").is(2)))
                        .maps())
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("Box.shelf is neither grouped");
    }

    @Test
    void whatTheGroupedColumnsDecideMayBeTested() {
        assertThat(shelves.join("boxes").groupBy("id").having("code").is(2).pluck("id"))
                .containsExactly(3L);
        assertThat(boxes.groupBy("shelf")
                        .select("count(*)")
                        .having("shelf.id")
                        .is(3)
                        .pluck("count(*)"))
                .containsExactly(3L);
        assertThat(boxes.groupBy("shelf")
                        .having(Condition.<Box>has("shelf", that("id").is(3)))
                        .count())
                .isEqualTo(1);
    }
}
