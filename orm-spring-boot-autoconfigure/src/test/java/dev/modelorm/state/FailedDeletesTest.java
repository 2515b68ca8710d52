package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Table;
import dev.modelorm.model.Version;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.OptimisticLockingFailureException;

/** A delete that fails leaves every row. */
class FailedDeletesTest extends EngineTest {
    static class Train extends Model {
        Long id;

        @HasMany(cascadeDelete = true)
        List<Wagon> wagons = new ArrayList<>();
    }

    static class Wagon extends Model {
        Long id;
        final Ref<Train> train = Ref.empty();
    }

    @Table(name = "wagon")
    static class RegrettedWagon extends Model {
        Long id;

        @Override
        protected void afterDelete() {
            throw new IllegalStateException("too late");
        }
    }

    static class Timetable extends Model {
        Long id;

        @Version
        int version;

        @SoftDelete
        boolean deleted;
    }

    @BeforeEach
    void storeATrain() {
        tables(
                "train(id {id})",
                "wagon(id {id}, train_id bigint)",
                "timetable(id {id}, version int, deleted boolean, train_id bigint, foreign key (train_id) references train(id))");
        sql("insert into train values (1)");
        sql("insert into wagon values (1, 1)");
        sql("insert into timetable values (1, 0, false, 1)");
    }

    @Test
    void anExceptionFromAfterDeleteBringsTheRowBack() {
        assertThatThrownBy(models.get(RegrettedWagon.class, 1)::delete).hasMessage("too late");

        assertThat(stored("select id from wagon")).containsExactly("1");
    }

    @Test
    void aTransactionThatCatchesTheFailureKeepsTheChildren() {
        database.transaction(() -> {
            assertThatThrownBy(models.get(Train.class, 1)::delete).isInstanceOf(DataIntegrityViolationException.class);
        });

        assertThat(stored("select id from wagon")).containsExactly("1");
    }

    @Test
    void aStaleVersionStopsASoftDelete() {
        Timetable timetable = models.get(Timetable.class, 1);
        sql("update timetable set version = 1");

        assertThatThrownBy(timetable::delete).isInstanceOf(OptimisticLockingFailureException.class);

        assertThat(timetable.deleted).isFalse();
        assertThat(models.query(Timetable.class).count()).isEqualTo(1);
    }

    @Test
    void aModelWithoutSoftDeleteCannotBeUndeleted() {
        assertThatThrownBy(models.get(Wagon.class, 1)::undelete).hasMessageContaining("@SoftDelete");
    }
}
