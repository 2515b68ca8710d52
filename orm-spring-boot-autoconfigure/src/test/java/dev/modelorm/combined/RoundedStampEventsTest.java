package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.event.ModelChanged;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Stamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.context.event.EventListener;

/** A stamp that the application set is its own change, even if the column holds fewer digits. */
class RoundedStampEventsTest extends EngineTest {
    static class Notice extends Model {
        Long id;

        @Stamp(Stamp.On.CREATE)
        Instant postedAt;
    }

    static class Trail {
        final List<Set<String>> changed = new ArrayList<>();

        @EventListener
        void record(ModelChanged<Notice> event) {
            changed.add(event.changes().keySet());
        }
    }

    @Test
    void backdatingIsAnEvent() {
        tables("notice(id {id}, posted_at {time})");
        restart(List.of(Trail.class));
        Notice notice = models.save(new Notice());

        notice.postedAt = Instant.parse("2001-02-03T04:05:06.123456789Z");
        notice.save();

        assertThat(context.getBean(Trail.class).changed).containsExactly(Set.of(), Set.of("postedAt"));
    }
}
