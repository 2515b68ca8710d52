package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.query.Query;
import org.junit.jupiter.api.Test;

class SubqueriesOfReferencesTest extends Shelves {

    @Test
    void aSubqueryGivesThePropertyThatTheReferencePointsAt() {
        Query<Shelf> first = shelves.where("id").is(1);

        assertThat(boxes.where("shelf").in(first).pluck("id")).containsExactlyInAnyOrder(1L, 2L);
        assertThat(boxes.where("shelf").notIn(first).count()).isEqualTo(3);
        assertThat(boxes.where("shelf").comparedWith("=", first).count()).isEqualTo(2);
    }

    @Test
    void aSelectedColumnStillWins() {
        assertThat(boxes.where("shelf")
                        .in(shelves.where("id").is(2).select("id"))
                        .count())
                .isEqualTo(3);
    }
}
