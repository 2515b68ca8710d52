package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.event.ModelDeleted;
import dev.modelorm.event.ModelSaved;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.query.Condition;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenant.TenantResolver;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;

/** Values that reach the row, and the tenant, that they are meant for. */
class DroppedWritesTest extends EngineTest {

    static class Draft extends Model {
        Long id;
        String slug;
        String author;
        String deletedBy;
        int words;
        final Ref<Draft> parent = Ref.empty();

        @HasMany(cascadeDelete = true)
        List<Draft> chapters = new ArrayList<>();

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;

        @Override
        protected void onDelete() {
            deletedBy = "ann";
        }
    }

    static class AnnsDrafts implements GlobalScope<Draft> {
        @Override
        public Condition<Draft> condition() {
            return Condition.<Draft>that("author").is("ann");
        }
    }

    static class Bill extends Model {
        Long id;

        @TenantColumn
        String company;
    }

    static class Trail extends Bill {}

    static class Auditor implements TenantResolver {
        private final ObjectProvider<ModelManager> models;
        Tenant resolved;

        Auditor(ObjectProvider<ModelManager> models) {
            this.models = models;
        }

        @Override
        public Optional<Tenant> current() {
            return Optional.ofNullable(resolved);
        }

        @TransactionalEventListener
        void saved(ModelSaved<Bill> event) {
            if (!(event.model() instanceof Trail)) {
                models.getObject().save(new Trail());
            }
        }

        @TransactionalEventListener(phase = TransactionPhase.BEFORE_COMMIT)
        void deleted(ModelDeleted<Bill> event) {
            models.getObject().save(new Trail());
        }
    }

    @BeforeEach
    void createTables() {
        tables(
                "draft(id {id}, slug varchar(9) unique, author varchar(9), deleted_by varchar(9), words int, parent_id bigint, deleted_at {time})",
                "bill(id {id}, company varchar(9))",
                "trail(id {id}, company varchar(9))");
    }

    @Test
    void aSoftDeleteWritesWhatItsHookSetAndNoOtherEdit() {
        Draft draft = new Draft();
        draft.chapters.add(new Draft());
        models.save(draft);
        draft.words = 5;
        rolledBack(draft::delete);
        assertThat(draft.changedProperties()).containsExactly("words");
        draft.delete();

        assertThat(stored("select deleted_by, words from draft")).containsExactly("ann 0", "ann 0");
        assertThat(draft.changedProperties()).containsExactly("words");
    }

    @Test
    void theLaterOfAValueAndAnExpressionWins() {
        Draft draft = models.save(new Draft());
        draft.setExpression("words", "words + ?", 1);
        draft.words = 7;
        models.attach(serializedCopy(draft)).save();
        assertThat(stored("select words from draft")).containsExactly("7");

        draft.words = 100;
        draft.setExpression("words", "words + ?", 1);
        rolledBack(draft::save);
        draft.save();
        assertThat(stored("select words from draft")).containsExactly("8");
    }

    @Test
    void anUpsertLeavesARowThatTheGlobalScopeHidesAlone() {
        restart(List.of(AnnsDrafts.class));
        sql("insert into draft (slug, author, words) values ('plan', 'bob', 1), ('memo', 'ann', 1)");
        Consumer<String> upsert =
                slug -> models.upsert(new Draft().fill(Map.of("slug", slug, "author", "ann", "words", 2)), "slug");

        assertThatThrownBy(() -> upsert.accept("plan")).isInstanceOf(DuplicateKeyException.class);
        upsert.accept("memo");
        assertThat(stored("select author, words from draft order by id")).containsExactly("bob 1", "ann 2");
    }

    @Test
    void aTransactionalListenerRunsAsTheTenantOfItsWrite() {
        restart(List.of(Auditor.class));
        Auditor auditor = context.getBean(Auditor.class);
        database.transaction(() -> {
            models.asTenant(Tenant.of("company", "acme"), () -> models.save(new Bill()));
            models.asTenant(
                    Tenant.of("company", "globex"),
                    () -> models.save(new Bill()).delete());
            auditor.resolved = Tenant.of("company", "initech");
            models.save(new Bill());
            auditor.resolved = Tenant.of("company", "nobody");
        });

        assertThat(stored("select company from trail order by id"))
                .containsExactly("globex", "acme", "globex", "initech");
    }
}
