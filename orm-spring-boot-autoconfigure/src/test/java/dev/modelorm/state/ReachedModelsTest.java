package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What is reached from a model that was just found is as fresh as that model. */
class ReachedModelsTest extends ShelfTest {

    @Table(name = "shelf")
    static class Stand extends Model {
        Long id;

        @ManyToMany(table = "book_shelf", column = "shelf_id", targetColumn = "book_id")
        List<Copy> copies = new ArrayList<>();
    }

    @Table(name = "book")
    static class Copy extends Model {
        Long id;
        int stock;

        @ManyToMany(table = "book_shelf", column = "book_id", targetColumn = "shelf_id")
        List<Stand> stands = new ArrayList<>();
    }

    @Test
    void aReferenceAndWhatLiesBehindItFollowABulkWrite() {
        models.inScope(() -> {
            assertThat(book(EMMA).shelf.get().sign.get().text).isEqualTo("novels");
            database.execute("update shelf set name = 'renamed'");
            database.execute("update sign set text = 'poems'");
            assertThat(book(EMMA).shelf.get().name).isEqualTo("renamed");
            assertThat(book(EMMA).shelf.get().sign.get().text).isEqualTo("poems");
        });
    }

    @Test
    void aReferenceThatWasSetAndSavedFollowsToo() {
        models.inScope(() -> {
            Book emma = book(EMMA);
            emma.shelf.set(shelf(RIGHT));
            emma.save();
            sql("update shelf set name = 'renamed'");
            database.transaction(() -> assertThat(book(EMMA).shelf.get().name).isEqualTo("renamed"));
        });
    }

    @Test
    void aQueryThatIsRunAgainSeesWhatAnotherConnectionDidBehindItsRows() {
        models.inScope(() -> {
            Query<Book> emma = models.query(Book.class).where("id").is(EMMA);
            assertThat(emma.one().orElseThrow().shelf.get().books).hasSize(2);
            sql("update book set shelf_id = 1");
            sql("update shelf set name = 'renamed'");
            assertThat(emma.one().orElseThrow().shelf.get().name).isEqualTo("renamed");
            assertThat(emma.one().orElseThrow().shelf.get().books).hasSize(3);
        });
    }

    @Test
    void aFindWithNoWriteInBetweenRunsNoSqlAtAnyDepth() {
        models.inScope(() -> {
            Runnable walk = () -> shelf(LEFT)
                    .books
                    .forEach(book -> book(book.id).shelf.get().sign.get());
            walk.run();
            assertThat(statements(walk)).isEmpty();
        });
    }

    @Test
    void aHasOneThatIsShownIsRefreshedAndStillShown() {
        models.inScope(() -> {
            models.query(Shelf.class).with("sign", "books").list();
            shelf(LEFT).sign.get().delete();
            models.query(Book.class).where("id").is(EMMA).delete();
            Shelf left = shelf(LEFT);
            assertThat(statements(() -> assertThat(left.toMap().toString())
                            .contains("sign=null", "Ulysses")
                            .doesNotContain("Emma")))
                    .isEmpty();
            assertThat(left.sign.get()).isNull();
        });
    }

    @Test
    void outputShowsAChildThatWasSavedOnItsOwn() {
        models.inScope(() -> {
            models.query(Shelf.class).with("books").list();
            models.create(Book.class, Map.of("title", "Added", "shelf", LEFT));
            assertThat(shelf(LEFT).toMap().toString()).contains("Added");
        });
    }

    @Test
    void savingOtherGraphsCostsAQueryNoFurtherStatement() {
        models.inScope(() -> {
            models.save(new Shelf("first", new Book("One")));
            models.save(new Shelf("second", new Book("Two")));
            assertThat(statements(() -> models.query(Shelf.class).list())).hasSize(1);
        });
    }

    @Test
    void aLoopThatWritesBetweenTwoSidesOfARelationLoadsEachOnlyOnceMore() {
        tables("book_shelf(shelf_id bigint, book_id bigint)");
        sql("insert into shelf (name) values ('third'), ('fourth'), ('fifth')");
        sql("insert into book_shelf select s.id, b.id from shelf s, book b");
        Runnable loop = () -> models.query(Stand.class)
                .list()
                .forEach(stand -> stand.copies.forEach(copy -> {
                    copy.stock++;
                    copy.save();
                    assertThat(copy.stands).hasSize(5);
                }));

        assertThat(statements(() -> models.inScope(loop)))
                .filteredOn(sql -> sql.startsWith("select"))
                .hasSizeLessThanOrEqualTo(4);
    }

    @Test
    void sortingIsNoEdit() {
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            Collections.reverse(left.books);
            assertThat(left.isDirty("books")).isFalse();
            assertThat(statements(left::save)).isEmpty();
            models.create(Book.class, Map.of("title", "Added", "shelf", LEFT));
            assertThat(shelf(LEFT).books).hasSize(3);
        });
    }

    @Test
    void unsavedAdditionsAndRemovalsSurviveARefresh() {
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            left.books.set(0, new Book("Added"));
            database.execute("update book set shelf_id = 1");
            assertThat(titles(shelf(LEFT).books)).containsExactly("Ulysses", "Walden", "Added");
            left.save();
        });

        assertThat(storedOn(LEFT)).containsExactly("Added", "Ulysses", "Walden");
    }

    @Test
    void aCollectionInHandDoesNotChangeUnderALoop() {
        models.inScope(() -> {
            List<Book> books = shelf(LEFT).books;
            for (int i = 0; i < books.size(); i++) {
                Book book = book(books.get(i).id);
                book.delete();
                assertThat(shelf(LEFT).books).hasSize(1 - i);
            }
        });

        assertThat(storedOn(LEFT)).isEmpty();
    }

    @Test
    void editsOfACollectionInHandAreSavedAfterTheFieldHasANewOne() {
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            List<Book> books = left.books;
            for (Iterator<Book> each = books.iterator(); each.hasNext(); ) {
                Book book = each.next();
                models.create(Book.class, Map.of("title", book.title + " 2", "shelf", LEFT));
                assertThat(shelf(LEFT).books).contains(book);
                each.remove();
            }
            books.add(new Book("Added"));
            left.save();
        });

        assertThat(storedOn(LEFT)).containsExactly("Added", "Emma 2", "Ulysses 2");
    }

    @Test
    void theListThatANewModelWasMadeWithStaysItsOwn() {
        models.inScope(() -> {
            Shelf shelf = new Shelf("new", new Book("First"));
            List<Book> own = shelf.books;
            models.save(shelf);
            models.create(Book.class, Map.of("title", "Second", "shelf", shelf.id));
            assertThat(shelf(shelf.id).books).hasSize(2);
            own.set(0, new Book("Third"));
            shelf.save();
            assertThat(storedOn(shelf.id)).containsExactly("Second", "Third");
        });
    }

    @Test
    void anEditedChildFromAnotherScopeIsNotDroppedByARefresh() {
        Shelf left = shelf(LEFT);
        left.books.get(0).stock = 70;
        database.transaction(() -> {
            models.attach(left);
            assertThat(shelf(LEFT).books).hasSize(2);
            left.save();
        });

        assertThat(storedStock(EMMA)).containsExactly("70");
    }
}
