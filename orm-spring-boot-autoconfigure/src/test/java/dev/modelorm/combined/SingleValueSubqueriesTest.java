package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.query.Query;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

class SingleValueSubqueriesTest extends Shelves {

    @Test
    void aSubqueryWithSeveralValuesFailsOnEveryEngine() {
        for (Query<Box> several : List.of(
                boxes.select("weight"),
                boxes.select("weight").distinct(),
                boxes.groupBy("shelf").select("count(*)"))) {
            assertThatThrownBy(() ->
                            shelves.where("code").comparedWith("=", several).delete())
                    .isInstanceOf(DataAccessException.class)
                    .hasMessageMatching("(?s).*more than (one|1) row.*");
        }
        assertThat(shelves.count()).isEqualTo(4);
    }

    @Test
    void oneValueOrNoneIsCompared() {
        assertThat(shelves.where("code")
                        .comparedWith("=", boxes.where("id").is(2).select("weight"))
                        .pluck("id"))
                .containsExactly(3L);
        assertThat(shelves.where("code")
                        .comparedWith("<>", boxes.where("id").is(9).select("weight"))
                        .count())
                .isZero();
        assertThat(boxes.as("own")
                        .where("due")
                        .comparedWith(
                                "=",
                                boxes.where("id").comparedWith("=", "own.id").select("due"))
                        .count())
                .isEqualTo(5);
    }
}
