package dev.modelorm.combined;

import static dev.modelorm.query.Condition.exists;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.query.Query;
import java.util.List;
import org.junit.jupiter.api.Test;

class OffsetsInExistsTest extends Shelves {

    @Test
    void anOffsetSkipsDistinctRowsOrGroups() {
        for (Query<Box> two : List.of(boxes.select("weight").distinct(), boxes.groupBy("weight"))) {
            assertThat(shelves.where(exists(two.offset(1))).count()).isEqualTo(4);
            assertThat(shelves.where(exists(two.offset(2))).count()).isZero();
        }
    }

    @Test
    void aLimitOfZeroLeavesNoRow() {
        assertThat(shelves.where(exists(boxes.limit(0))).count()).isZero();
        assertThat(shelves.where(exists(boxes.select("count(*)").limit(0))).count())
                .isZero();
    }
}
