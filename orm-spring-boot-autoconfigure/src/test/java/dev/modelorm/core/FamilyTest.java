package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.Table;
import dev.modelorm.model.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.util.Assert;

/** Hooks, cascades and upserts where they meet relations. */
class FamilyTest extends EngineTest {

    static class Parent extends Model {
        long id;
        String code;

        @Stamp(Stamp.On.CREATE)
        Instant createdAt;

        @Stamp
        Instant updatedAt;

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;

        @HasMany(cascadeDelete = true)
        List<Child> children = new ArrayList<>();

        transient Runnable onSave = () -> {};

        Parent() {}

        Parent(String code, String... names) {
            this.code = code;
            Stream.of(names).forEach(name -> children.add(new Child(name)));
        }

        @Override
        protected void onSave() {
            onSave.run();
        }
    }

    static class Child extends Model {
        Long id;
        String name;
        Integer doubled;

        @Version
        int version;

        final Ref<Parent> parent = Ref.empty();

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;

        final transient List<String> calls = new ArrayList<>();

        Child() {}

        Child(String name) {
            this.name = name;
        }

        @Override
        protected void onDelete() {
            calls.add("onDelete");
        }

        @Override
        protected void afterDelete() {
            calls.add("afterDelete");
            Assert.state(!name.equals("stubborn"), "refused");
        }

        @Override
        protected void afterSave() {
            Assert.state(!name.equals("late"), "refused");
        }
    }

    @Table(name = "parent")
    static class Twin extends Model {
        Long id;
        String code;
    }

    @Table(database = "other")
    static class Log extends Model {
        Long id;
    }

    @BeforeEach
    void createTables() {
        tables(
                "parent(id {id}, code varchar(9) unique, created_at {time}, updated_at {time}, deleted_at {time})",
                "child(id {id}, name varchar(9), version int, doubled int generated always as (version * 2)"
                        + (engine == TestEngine.H2 ? "" : " stored")
                        + ", parent_id bigint, deleted_at {time}, foreign key (parent_id) references parent (id))");
    }

    private List<String> liveChildren() {
        return stored("select name from child where deleted_at is null order by id");
    }

    @Test
    void childrenRunTheirHooksInACascadeButNotInABulkWrite() {
        models.inScope(() -> {
            Parent parent = models.save(new Parent("p", "a"));
            Child child = parent.children.get(0);
            clock.advance(Duration.ofHours(1));
            parent.delete();
            assertThat(parent.updatedAt).isAfter(parent.createdAt);
            parent.undelete();
            models.query(Parent.class).everyRow().delete();
            assertThat(child.calls).containsExactly("onDelete", "afterDelete");
            assertThat(child.doubled).isEqualTo(6);

            parent.forceDelete();
            assertThat(child.calls).hasSize(4);
            assertThat(models.query(Child.class).withDeleted().exists()).isFalse();
            assertThatThrownBy(child::save).isInstanceOf(OptimisticLockingFailureException.class);
            assertThatThrownBy(parent::undelete).isInstanceOf(OptimisticLockingFailureException.class);
        });
    }

    @Test
    void aHookThatThrowsLateUndoesTheWholeWrite() {
        Parent parent = models.save(new Parent("p", "a", "stubborn"));
        Child stubborn = parent.children.get(1);
        Stream.<Runnable>of(
                        parent::delete,
                        parent::forceDelete,
                        stubborn::delete,
                        stubborn::forceDelete,
                        () -> models.save(new Child("late")))
                .forEach(write -> assertThatThrownBy(write::run).hasMessage("refused"));
        database.transaction(() -> assertThatThrownBy(parent::delete).hasMessage("refused"));
        assertThat(liveChildren()).containsExactly("a", "stubborn");
        assertThat(parent.isDeleted() || stubborn.isDeleted()).isFalse();
    }

    @Test
    void whatAHookAddsIsSavedAndItsOwnSaveIsNotRepeated() {
        Parent parent = new Parent("p");
        parent.onSave = () -> {
            parent.children.add(new Child("added"));
            parent.save();
        };
        models.save(parent);
        assertThat(stored("select name, parent_id from child")).containsExactly("added " + parent.id);

        Parent hasty = new Parent("q");
        hasty.onSave = () -> models.save(new Child("early").set("parent", hasty));
        assertThatThrownBy(() -> models.save(hasty)).hasMessageContaining("afterSave()");
        assertThat(liveChildren()).containsExactly("added");
    }

    @Test
    void aHookMaySaveItsOwnModelAmongOthers() {
        Parent parent = new Parent("p");
        Parent other = new Parent("q");
        parent.onSave = () -> {
            parent.children.add(new Child("added"));
            models.saveAll(List.of(other, parent));
        };
        models.save(parent);
        assertThat(stored("select name, parent_id from child")).containsExactly("added " + parent.id);
        assertThat(other.isFresh()).isFalse();
    }

    @Test
    void aFailedOrPartialSaveLeavesTheChildrenAsTheyWere() {
        Parent parent = models.save(new Parent("p", "kept"));
        Child kept = parent.children.remove(0);
        Child late = new Child("late");
        parent.children.add(late);
        parent.validate();
        parent.set("code", "p2").update("code");
        assertThatThrownBy(parent::save).hasMessage("refused");
        assertThat(Arrays.asList(kept.parent.key(), late.parent.key())).containsExactly(parent.id, null);

        parent.undo("children");
        assertThat(statements(parent::save)).isEmpty();
        assertThat(stored("select name, parent_id from child")).containsExactly("kept " + parent.id);
    }

    @Test
    void anUpsertRevivesItsRowKeepsItsAgeAndAddsToItsChildren() {
        Parent first = models.save(new Parent("p", "old"));
        sql("update parent set deleted_at = current_timestamp");
        clock.advance(Duration.ofHours(1));
        Parent second = new Parent("p", "new");
        second.createdAt = Instant.EPOCH;
        models.upsert(second, "code");
        assertThat(models.get(Parent.class, first.id)
                        .toMap("createdAt", "updatedAt")
                        .values())
                .containsExactly(first.createdAt, first.updatedAt.plusSeconds(3600));
        assertThat(second.children).extracting(child -> child.name).containsExactly("old", "new");
    }

    @Test
    void anUpsertStoresAModelWhoseRowHasGone() {
        Parent parent = models.save(new Parent("p"));
        sql("delete from parent");
        rolledBack(() -> models.upsert(parent));
        assertThat(parent.isFresh()).isFalse();
        models.upsert(parent);
        models.upsert(parent.set("code", "q"));
        assertThat(stored("select id, code from parent")).containsExactly(parent.id + " q");
    }

    @Test
    void anotherClassOnTheSameTableSeesAWrite() {
        models.inScope(() -> {
            Parent parent = models.save(new Parent("p"));
            assertThat(models.get(Twin.class, parent.id).code).isEqualTo("p");
            parent.set("code", "q").save();
            assertThat(models.get(Twin.class, parent.id).code).isEqualTo("q");
        });
    }

    @Test
    void aHooksWriteToAnotherDatabaseSharesTheSavesFate() {
        otherTable("log(id {id})");
        for (String code : List.of("p", "p")) {
            Parent parent = new Parent(code);
            parent.onSave = () -> models.save(new Log());
            Throwable failure = catchThrowable(() -> models.save(parent));
            assertThat(failure == null).isEqualTo(!parent.isFresh());
        }
        assertThat(models.query(Log.class).count()).isOne();
    }

    @Test
    void manyRowsWithAssignedKeysGoInTogether() {
        List<Twin> twins = LongStream.range(1, 131)
                .mapToObj(id -> (Twin) new Twin().set("id", id).set("code", "c" + id))
                .toList();
        assertThat(statements(() -> models.saveAll(twins))).hasSize(2);
        assertThat(stored("select id, code from parent order by id"))
                .isEqualTo(twins.stream().map(twin -> twin.id + " " + twin.code).toList());
    }
}
