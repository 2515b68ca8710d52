package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.query.Join;
import dev.modelorm.query.Query;
import org.junit.jupiter.api.Test;

class LimitedDistinctTotalsTest extends Shelves {

    @Test
    void theLimitCountsModelsAndAllTheirJoinedRowsAreAdded() {
        Query<Shelf> filled = shelves.join("boxes").distinct().orderBy("code");

        assertThat(filled.limit(1).sum("boxes.weight")).isEqualByComparingTo("4");
        assertThat(filled.limit(1).max("boxes.weight")).contains(2);
        assertThat(filled.offset(1).sum("boxes.weight")).isEqualByComparingTo("3");
        assertThat(filled.where("boxes.weight").is(1).limit(1).sum("boxes.weight"))
                .isEqualByComparingTo("2");
        assertThat(filled.limit(1).sum("code")).isEqualByComparingTo("2");
    }

    @Test
    void aRowWithNoModelCannotBeChosen() {
        assertThatThrownBy(() -> shelves.rightJoin(Join.along("boxes"))
                        .distinct()
                        .limit(1)
                        .sum("boxes.weight"))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("limit");
    }
}
