package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Query;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** MariaDB may merge the query that chooses the rows into the write, and then takes a missing row for a match. */
class BulkWritesThroughPathsTest extends EngineTest {

    static class Task extends Model {
        Long id;
        Boolean done;
        int mark;
        final Ref<Task> parent = Ref.empty();
    }

    @Test
    void aRowWithoutTheRelatedValueIsLeftAlone() {
        tables("task(id {id}, done boolean, mark int, parent_id bigint)");
        Query<Task> tasks = models.query(Task.class);
        for (int i = 1; i <= 30; i++) {
            sql(
                    "insert into task(done, mark, parent_id) values (?, 0, ?)",
                    i % 5 == 0 ? null : i % 2 == 0,
                    i < 4 ? null : i / 2);
        }
        Query<Task> chosen = tasks.where("parent.parent.done").in(tasks.select("parent.done"));
        List<Object> wanted = chosen.pluck("id");

        assertThat(chosen.update(Map.of("mark", 1))).isEqualTo(wanted.size());
        assertThat(tasks.where("mark").is(1).pluck("id"))
                .hasSameElementsAs(wanted)
                .hasSize(19);
    }
}
