package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestClock;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.annotation.LastModifiedDate;
import org.springframework.data.domain.AuditorAware;

/** Spring Data's auditing annotations. */
class AuditingTest extends EngineTest {

    static class Editor extends Model {
        Long id;
    }

    static class Memo extends Model {
        Long id;
        String title;

        @CreatedBy
        Long createdBy;

        @LastModifiedBy
        final Ref<Editor> editor = Ref.empty();

        @CreatedDate
        Instant createdAt;

        @LastModifiedDate
        Long editedAt;

        @SoftDelete
        boolean deleted;
    }

    static class Auditors implements AuditorAware<Long> {
        Long current = 1L;

        @Override
        public Optional<Long> getCurrentAuditor() {
            return Optional.ofNullable(current);
        }
    }

    private Auditors auditors;

    private Memo createdByTheFirstEditor() {
        tables(
                "editor(id {id})",
                "memo(id {id}, title varchar(9) unique, created_by bigint, editor_id bigint, created_at {time}, edited_at bigint, deleted boolean)");
        restart(List.of(Auditors.class));
        auditors = context.getBean(Auditors.class);
        Memo memo = models.create(Memo.class, Map.of("title", "first"));
        auditors.current = 2L;
        clock.set(TestClock.START.plusSeconds(5));
        return memo;
    }

    private void assertEditedBy(long editor) {
        Memo memo = models.query(Memo.class).withDeleted().one().orElseThrow();
        assertThat(List.of(memo.createdBy, memo.editor.key(), memo.editedAt))
                .containsExactly(1L, editor, clock.millis());
        assertThat(memo.createdAt).isCloseTo(TestClock.START, within(1, ChronoUnit.MICROS));
    }

    @Test
    void everyKindOfWriteNotesWhoAndWhen() {
        Memo memo = createdByTheFirstEditor();

        memo.set("title", "second").save();
        assertEditedBy(2);
        auditors.current = 3L;
        models.query(Memo.class).everyRow().update(Map.of("title", "third"));
        assertEditedBy(3);
        auditors.current = 4L;
        models.upsert((Memo) new Memo().set("title", "third"), "title");
        auditors.current = 5L;
        memo.delete();
        assertEditedBy(5);
        auditors.current = null;
        memo.undelete();
        assertEditedBy(5);
    }

    @Test
    void inputFillsNoneOfThemAndARollbackTakesThemBack() {
        Memo memo = createdByTheFirstEditor();

        for (String property : List.of("createdBy", "editor", "editor_id", "createdAt", "editedAt")) {
            assertThatThrownBy(() -> memo.fill(Map.of(property, 9))).isInstanceOf(MassAssignmentException.class);
        }
        rolledBack(() -> memo.set("title", "second").save());
        assertThat(memo.editor.key()).isEqualTo(1L);
        assertThat(memo.changedProperties()).containsExactly("title");
    }

    @Test
    void withNoAuditorBeanTheModelIsRefused() {
        assertThatThrownBy(() -> context.getBean(Orm.class).check(Memo.class)).hasMessageContaining("AuditorAware");
    }
}
