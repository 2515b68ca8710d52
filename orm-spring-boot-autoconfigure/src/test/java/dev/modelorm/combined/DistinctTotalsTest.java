package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.query.Query;
import org.junit.jupiter.api.Test;

class DistinctTotalsTest extends Shelves {

    @Test
    void joinedRowsWithEqualValuesAreEachAdded() {
        Query<Shelf> filled = shelves.join("boxes").distinct();

        assertThat(filled.sum("boxes.weight")).isEqualByComparingTo("7");
        assertThat(filled.avg("boxes.weight").orElseThrow()).isEqualByComparingTo("1.4");
        assertThat(filled.sum("code")).isEqualByComparingTo("6");
    }
}
