package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.model.Column;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DuplicateKeyException;

/** Saves whose hooks edit relations, and saves or checks of a part of a model. */
class SaveHooksTest extends ShelfTest {

    @Table(name = "shelf")
    static class Display extends Model {
        Long id;
        String name;

        @HasMany
        List<Exhibit> exhibits = new ArrayList<>();

        transient Consumer<Display> onSave = display -> {};

        @Override
        protected void onSave() {
            onSave.accept(this);
        }
    }

    @Table(name = "book")
    static class Exhibit extends Model {
        Long id;
        String title;
        int stock;

        @Column(name = "shelf_id")
        final Ref<Display> display = Ref.empty();

        Exhibit() {}

        Exhibit(String title) {
            this.title = title;
        }
    }

    private Display renamedLeft(Consumer<Display> hook) {
        Display left = models.get(Display.class, LEFT);
        left.name = "window";
        left.onSave = hook;
        return left;
    }

    @Test
    void aChildThatAHookTakesOutIsLetGo() {
        renamedLeft(display -> display.exhibits.remove(0)).save();
        assertThat(storedOn(LEFT)).containsExactly("Ulysses");
    }

    @Test
    void aChildThatAHookAddsIsSavedAndCanBeSavedAgain() {
        Exhibit dune = new Exhibit("Dune");
        renamedLeft(display -> display.exhibits.add(dune)).save();
        dune.stock = 3;
        dune.save();
        assertThat(stored("select stock, shelf_id from book where title = 'Dune'"))
                .containsExactly("3 1");
    }

    @Test
    void aChildThatAHookAddsFailsTogetherWithItsParent() {
        Display left = renamedLeft(display -> display.exhibits.add(new Exhibit("Walden")));
        assertThatThrownBy(left::save).isInstanceOf(DuplicateKeyException.class);
        assertThat(stored("select name from shelf where id = 1")).containsExactly("left");
    }

    @Test
    void updateOfANamedReferenceLeavesOtherEditsUnsaved() {
        Book emma = book(EMMA);
        emma.stock = 1;
        emma.shelf.set(shelf(RIGHT));
        emma.update("shelf");
        assertThat(stored("select stock, shelf_id from book where id = 1")).containsExactly("100 2");
        assertThat(emma.changedProperties()).containsExactly("stock");
    }

    @Test
    void updateOfANamedCollectionLeavesOtherEditsUnsaved() {
        Shelf left = shelf(LEFT);
        left.name = "window";
        left.books.remove(0);
        left.update("books");
        assertThat(storedOn(LEFT)).containsExactly("Ulysses");
        assertThat(stored("select name from shelf where id = 1")).containsExactly("left");
    }
}
