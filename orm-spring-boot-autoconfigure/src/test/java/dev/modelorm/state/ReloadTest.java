package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import org.junit.jupiter.api.Test;

class ReloadTest extends ShelfTest {

    @Table(name = "book")
    static class CountingBook extends Model {
        Long id;
        String title;
        transient int loads;

        @Override
        protected void afterLoad() {
            loads++;
        }
    }

    @Test
    void reloadCallsAfterLoad() {
        CountingBook emma = models.get(CountingBook.class, EMMA);
        emma.reload();
        assertThat(emma.loads).isEqualTo(2);
    }

    @Test
    void aQueryCallsAfterLoadAgainOnlyForARowThatChanged() {
        models.inScope(() -> {
            CountingBook emma = models.get(CountingBook.class, EMMA);
            CountingBook walden = models.get(CountingBook.class, WALDEN);
            elsewhere("update book set title = 'Persuasion' where id = 1");
            models.query(CountingBook.class).list();
            assertThat(emma.title).isEqualTo("Persuasion");
            assertThat(emma.loads).isEqualTo(2);
            assertThat(walden.loads).isEqualTo(1);
        });
    }

    @Test
    void reloadForgetsLoadedRelations() {
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            assertThat(titles(left.books)).containsExactly("Emma", "Ulysses");
            assertThat(left.sign.get().text).isEqualTo("novels");
            elsewhere("update book set shelf_id = 1 where id = 3");
            elsewhere("delete from sign");
            left.reload();
            assertThat(titles(left.books)).containsExactly("Emma", "Ulysses", "Walden");
            assertThat(left.sign.get()).isNull();
        });
    }

    @Test
    void reloadDropsEditsOfRelations() {
        Shelf left = shelf(LEFT);
        left.books.remove(0);
        left.sign.set(null);
        left.reload();
        left.save();
        assertThat(storedOn(LEFT)).containsExactly("Emma", "Ulysses");
        assertThat(stored("select shelf_id from sign")).containsExactly("1");
    }

    @Test
    void aModelThatFailedIsTheInstanceOfItsRowAgainOnceReloaded() {
        models.inScope(() -> {
            Book emma = book(EMMA);
            rolledBack(() -> {
                emma.stock = 1;
                emma.save();
            });
            emma.reload();
            assertThat(book(EMMA)).isSameAs(emma);
            assertThat(emma.stock).isEqualTo(100);
        });
    }

    @Test
    void aModelWhoseRowAReloadMissedIsNoLongerFound() {
        models.inScope(() -> {
            Book emma = book(EMMA);
            elsewhere("delete from book where id = 1");
            assertThatThrownBy(emma::reload).isInstanceOf(ModelNotFoundException.class);
            assertThat(models.find(Book.class, EMMA)).isEmpty();
        });
    }
}
