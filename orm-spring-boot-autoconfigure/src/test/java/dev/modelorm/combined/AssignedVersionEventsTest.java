package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.event.Change;
import dev.modelorm.event.ModelChanged;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Version;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.event.EventListener;

/** The old values are the row's, even if a stale model was given the version that a client saw. */
class AssignedVersionEventsTest extends EngineTest {
    static class Memo extends Model {
        Long id;
        String title;

        @Version
        int version;
    }

    static class Trail {
        final List<Change> titles = new ArrayList<>();

        @EventListener
        void record(ModelChanged<Memo> event) {
            titles.add(event.changes().get("title"));
        }
    }

    @Test
    void theEventTellsWhatTheRowHeld() {
        tables("memo(id {id}, title varchar(9), version int)");
        sql("insert into memo(id, title, version) values (1, 'first', 0)");
        restart(List.of(Trail.class));
        Memo memo = models.get(Memo.class, 1);
        sql("update memo set title = 'second', version = 1");

        memo.version = 1;
        memo.title = "third";
        memo.save();

        assertThat(context.getBean(Trail.class).titles).containsExactly(new Change("second", "third"));
    }
}
