package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplacedChildrenTest extends ShelfTest {

    @Table(name = "shelf")
    static class OwningShelf extends Model {
        Long id;

        @HasMany(deleteOrphans = true)
        List<OwnedBook> books = new ArrayList<>();
    }

    @Table(name = "book")
    static class OwnedBook extends Model {
        Long id;
        final Ref<OwningShelf> shelf = Ref.empty();
    }

    @Test
    void settingAnElementLetsTheFormerOneGo() {
        Shelf left = shelf(LEFT);
        left.books.set(0, book(WALDEN));
        left.save();
        assertThat(storedOn(LEFT)).containsExactly("Ulysses", "Walden");
        assertThat(stored("select shelf_id from book where id = 1")).containsExactly("null");
    }

    @Test
    void swappingTwoElementsWritesNothing() {
        Shelf left = shelf(LEFT);
        Collections.swap(left.books, 0, 1);
        assertThat(statements(left::save)).noneMatch(sql -> sql.startsWith("update"));
        assertThat(storedOn(LEFT)).containsExactly("Emma", "Ulysses");
    }

    @Test
    void aChildThatWasSetIntoAnotherCollectionIsNoOrphan() {
        models.inScope(() -> {
            OwningShelf left = models.get(OwningShelf.class, LEFT);
            OwningShelf right = models.get(OwningShelf.class, RIGHT);
            left.books.set(0, right.books.remove(0));
            right.save();
            assertThat(stored("select shelf_id from book where id = 3")).containsExactly("1");
        });
    }

    @Test
    void withKeepsAReferenceThatWasSetAndNotSaved() {
        models.inScope(() -> {
            Book emma = book(EMMA);
            Shelf top = new Shelf("top");
            emma.shelf.set(top);
            models.query(Book.class).with("shelf").list();
            assertThat(emma.shelf.get()).isSameAs(top);
        });
    }

    @Test
    void parentsThatCameFromSeveralFindsLoadTheirRelationsTogether() {
        models.inScope(() -> {
            shelf(LEFT);
            shelf(RIGHT);
            List<Book> books = models.query(Book.class).list();
            books.get(0).shelf.get();
            assertThat(statements(
                            () -> books.forEach(book -> book.shelf.get().sign.get())))
                    .hasSize(1);
        });
    }
}
