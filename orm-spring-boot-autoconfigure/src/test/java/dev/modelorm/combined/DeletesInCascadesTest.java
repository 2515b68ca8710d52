package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A hook deletes a model that the running soft delete was about to mark. */
class DeletesInCascadesTest extends EngineTest {

    static class Page extends Model {
        Long id;

        @SoftDelete
        boolean deleted;

        final Ref<Page> parent = Ref.empty();
        final Ref<Page> draft = Ref.empty();

        @HasMany(by = "parent", cascadeDelete = true)
        List<Page> children = new ArrayList<>();

        transient int deletions;

        @Override
        protected void onDelete() {
            if (draft.key() != null) {
                draft.get().delete();
            }
        }

        @Override
        protected void afterDelete() {
            deletions++;
        }
    }

    @Test
    void aChildCanDeleteItsSibling() {
        tables("page(id {id}, deleted int, parent_id bigint, draft_id bigint)");
        sql("insert into page(deleted, parent_id, draft_id) values (0, null, null), (0, 1, 3), (0, 1, null)");

        models.inScope(() -> {
            Page draft = models.get(Page.class, 3);
            models.get(Page.class, 1).delete();
            assertThat(draft.deletions).isOne();
        });

        assertThat(stored("select deleted from page")).containsExactly("1", "1", "1");
    }
}
