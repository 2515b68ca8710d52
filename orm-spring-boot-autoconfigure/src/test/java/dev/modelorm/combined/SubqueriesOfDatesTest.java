package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.query.Query;
import org.junit.jupiter.api.Test;

class SubqueriesOfDatesTest extends Shelves {

    @Test
    void aDateIsAmongTheDatesOfASubquery() {
        Query<Box> heavy = boxes.where("weight").is(2).select("due");

        assertThat(boxes.where("due").in(heavy).count()).isEqualTo(3);
        assertThat(boxes.where("due").notIn(heavy).count()).isEqualTo(2);
        assertThat(boxes.where("due").in(heavy.orderBy("due").limit(1)).count()).isEqualTo(2);
    }

    @Test
    void aDateEqualsTheOneDateOfASubquery() {
        assertThat(boxes.where("due")
                        .comparedWith("=", boxes.select("max(due)"))
                        .count())
                .isEqualTo(1);
        assertThat(boxes.where("due")
                        .comparedWith(
                                ">",
                                boxes.select("due").distinct().orderBy("due").limit(1))
                        .count())
                .isEqualTo(3);
    }
}
