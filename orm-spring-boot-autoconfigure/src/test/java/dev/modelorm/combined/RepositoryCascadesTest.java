package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.repository.ModelRepository;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A repository's delete that finds a row together with its parent deletes it once. */
class RepositoryCascadesTest extends EngineTest {
    static class Folder extends Model {
        static final List<Long> DELETED = new ArrayList<>();
        Long id;
        String name;
        final Ref<Folder> parent = Ref.empty();

        @HasMany(cascadeDelete = true)
        List<Folder> folders = new ArrayList<>();

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;

        @Override
        protected void onDelete() {
            DELETED.add(id);
        }
    }

    interface Folders extends ModelRepository<Folder, Long> {
        long deleteByNameOrderById(String name);
    }

    private Folders folders;

    @BeforeEach
    void nestTwoFolders() {
        tables("folder(id {id}, name varchar(9), parent_id bigint, deleted_at {time})");
        sql("insert into folder(id, name, parent_id) values (1, 'old', null), (2, 'old', 1)");
        folders = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Folders.class);
        Folder.DELETED.clear();
    }

    @Test
    void aDerivedDeleteRunsEachHookOnce() {
        assertThat(folders.deleteByNameOrderById("old")).isEqualTo(2);

        assertThat(Folder.DELETED).containsExactly(1L, 2L);
    }

    @Test
    void deleteAllRunsEachHookOnce() {
        folders.deleteAll();

        assertThat(Folder.DELETED).containsExactly(1L, 2L);
    }

    @Test
    void deleteAllByIdRunsEachHookOnce() {
        folders.deleteAllById(List.of(1L, 2L));

        assertThat(Folder.DELETED).containsExactly(1L, 2L);
    }
}
