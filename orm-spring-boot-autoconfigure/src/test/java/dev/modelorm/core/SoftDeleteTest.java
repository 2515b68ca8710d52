package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.PageRequest;

class SoftDeleteTest extends EngineTest {

    @Table(name = "memo")
    abstract static class Memo extends Model {
        Long id;
    }

    static class Flagged extends Memo {
        @SoftDelete
        boolean deleted;

        @Override
        public boolean isDeleted() {
            return deleted;
        }
    }

    static class Active extends Memo {
        @SoftDelete(SoftDelete.Mode.ACTIVE)
        Integer active;
    }

    static class Stamped extends Memo {
        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;
    }

    static class Epoch extends Memo {
        @SoftDelete(SoftDelete.Mode.STAMP)
        Long removed;
    }

    @BeforeEach
    void createTable() {
        tables("memo(id {id}, deleted boolean, active int, deleted_at {time}, removed bigint)");
    }

    @Test
    void hidesAndRestoresInEveryMode() {
        for (Class<? extends Memo> type : List.of(Flagged.class, Active.class, Stamped.class, Epoch.class)) {
            models.inScope(() -> {
                Memo memo = models.create(type, Map.of());
                memo.delete();
                assertThat(memo.isDeleted()).isTrue();
                assertThat(models.find(type, memo.id)).isEmpty();
                assertThat(models.query(type).page(PageRequest.of(0, 1)).getTotalElements())
                        .isZero();
                assertThat(models.query(type)
                                .where("id")
                                .is(memo.id)
                                .withDeleted()
                                .count())
                        .isOne();
                assertThat(models.query(type).onlyDeleted().first().orElseThrow())
                        .isSameAs(memo);

                memo.undelete();
                assertThat(models.get(type, memo.id).isDeleted()).isFalse();
                memo.forceDelete();
            });
            assertThat(stored("select id from memo")).isEmpty();
        }
    }

    @Test
    void deletingTwiceKeepsTheFirstTime() {
        Stamped memo = models.save(new Stamped());
        Stamped twin = models.get(Stamped.class, memo.id);
        memo.delete();
        Instant first = memo.deletedAt;
        clock.advance(Duration.ofHours(1));
        memo.delete();
        twin.delete();
        assertThat(twin.deletedAt)
                .isEqualTo(first)
                .isEqualTo(models.query(Stamped.class).onlyDeleted().one().orElseThrow().deletedAt);
    }

    @Test
    void aRollbackUndoesTheDeletion() {
        Stamped memo = models.save(new Stamped());
        rolledBack(memo::delete);
        assertThat(memo.deletedAt).isNull();
        assertThat(memo.isDirty()).isFalse();
    }
}
