package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Statements that one engine or another refuses or misreads in their plain form. */
class EngineSqlTest extends EngineTest {

    static class Crate extends Model {
        Long id;
        Integer weight;

        @Json
        Map<String, Object> contents;
    }

    @BeforeEach
    void crates() {
        tables("crate(id {id}, weight int, contents {json})");
        for (int weight = 1; weight <= 3; weight++) {
            models.create(Crate.class, Map.of("weight", weight, "contents", Map.of("apples", weight)));
        }
    }

    @Test
    void jsonIsComparedAsADocument() {
        Query<Crate> crates = models.query(Crate.class).orderBy("id");
        assertThat(crates.where("contents").is(Map.of("apples", 2)).pluck("weight"))
                .containsExactly(2);
        assertThat(crates.where("contents")
                        .in(List.of(Map.of("apples", 1), Map.of("apples", 3)))
                        .pluck("weight"))
                .containsExactly(1, 3);
        assertThat(crates.where("contents").isNot(Map.of("apples", 2)).delete()).isEqualTo(2);
        assertThat(stored("select weight from crate")).containsExactly("2");
    }

    @Test
    void aBulkWriteMayReadItsOwnTable() {
        Query<Crate> lighter = models.query(Crate.class)
                .where("weight")
                .comparedWith("<", models.query(Crate.class).select("max(weight)"));
        assertThat(lighter.update(Map.of("weight", 0))).isEqualTo(2);
        assertThat(lighter.delete()).isEqualTo(2);
        assertThat(stored("select weight from crate")).containsExactly("3");
    }
}
