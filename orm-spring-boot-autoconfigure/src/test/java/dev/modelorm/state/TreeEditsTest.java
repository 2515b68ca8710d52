package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.OptimisticLockingFailureException;

/** Edits of a tree whose nodes own their children. */
class TreeEditsTest extends EngineTest {
    static class Folder extends Model {
        Long id;
        String name;
        final Ref<Folder> parent = Ref.empty();

        @HasMany(deleteOrphans = true, orderBy = "name")
        List<Folder> children = new ArrayList<>();

        @HasOne
        final Ref<Icon> icon = Ref.empty();

        @Values
        List<String> labels = new ArrayList<>();
    }

    static class Icon extends Model {
        Long id;
        final Ref<Folder> folder = Ref.empty();
    }

    @BeforeEach
    void storeThreeLevels() {
        tables(
                "folder(id {id}, name varchar(9), parent_id bigint)",
                "folder_labels(folder_id bigint, labels_order int, labels varchar(9))",
                "icon(id {id}, folder_id bigint)");
        sql("insert into folder values (11, 'root', null), (12, 'docs', 11), (13, 'tax', 12), (14, 'music', 11)");
    }

    private Folder folder(long id) {
        return models.get(Folder.class, id);
    }

    private List<String> tree() {
        return stored("select name, parent_id from folder order by id");
    }

    @Test
    void anOrphanGoesAfterItsChildrenHaveMovedUp() {
        Folder root = folder(11);
        root.children.addAll(root.children.remove(0).children);

        root.save();

        assertThat(tree()).containsExactly("root null", "tax 11", "music 11");
    }

    @Test
    void anOrphanThatIsSavedAlongKeepsItsUnsavedEdits() {
        Folder root = folder(11);
        Folder music = root.children.remove(1);
        music.name = "songs";

        rolledBack(() -> models.saveAll(List.of(root, music)));

        assertThat(music.changedProperties()).containsExactly("name");
    }

    @Test
    void anAddedChildWhoseRowHasGoneIsRefused() {
        Folder root = folder(11);
        Folder music = folder(14);
        sql("delete from folder where id = 14");
        root.children.add(music);

        assertThatThrownBy(root::save).isInstanceOf(OptimisticLockingFailureException.class);
    }

    @Test
    void valuesAreNotStoredForAnOwnerWhoseRowHasGone() {
        Folder music = folder(14);
        music.labels.add("loud");
        sql("delete from folder where id = 14");

        assertThatThrownBy(music::save).isInstanceOf(OptimisticLockingFailureException.class);
        assertThat(stored("select labels from folder_labels")).isEmpty();
    }

    @Test
    void aNarrowedCollectionIsStillNarrowedAfterSerialization() {
        Folder root = serializedCopy(models.query(Folder.class)
                .where("id")
                .is(11)
                .with("children", children -> children.limit(1))
                .one()
                .orElseThrow());

        assertThat(root.children).hasSize(1);
        assertThat(models.attach(root).countOf("children")).isEqualTo(2);
    }

    @Test
    void aSerializedParentStillTakesBackAChildThatHasMovedAway() {
        Folder root = folder(11);
        root.children.add(root.children.remove(1));
        sql("update folder set parent_id = 12 where id = 14");

        models.save(serializedCopy(root));

        assertThat(tree()).contains("music 11");
    }

    @Test
    void aHasOneThatWasSavedIsNoEditAnyMore() {
        Folder root = folder(11);
        root.icon.set(new Icon());
        root.save();

        assertThat(statements(root::save)).isEmpty();
        assertThat(statements(() -> assertThat(root.icon.get().id).isEqualTo(1)))
                .isEmpty();
    }

    @Test
    void aChildThatWasAddedShowsOnlyItsParentsKey() {
        Folder root = folder(11);
        Folder added = new Folder();
        root.children.add(added);

        root.save();

        assertThat(added.toMap()).containsEntry("parent", 11L);
    }

    @Test
    void aBulkUpdateCannotChangeTheKeyThatValuesReferTo() {
        assertThatThrownBy(() -> models.query(Folder.class).where("id").is(14).update(Map.of("id", 15)))
                .hasMessageContaining("Folder.labels");
    }

    @Test
    void loadedCollectionsAreEqualIfTheyHoldTheSameRows() {
        Folder root = folder(11);
        Folder again = folder(11);
        assertThat(root.children).hasSameSizeAs(again.children);

        assertThat(root.children.equals(again.children)).isTrue();
        again.children.set(0, folder(13));
        assertThat(root.children.equals(again.children)).isFalse();
    }
}
