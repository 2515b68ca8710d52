package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.TransactionOptions;
import dev.modelorm.query.Query;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.Isolation;

/** A transaction that suspends another has identity maps of its own, and no read takes a model back. */
class SuspendedTransactionsTest extends ShelfTest {

    @BeforeEach
    void needTwoConnections() {
        assumeTrue(engine.locksRows());
    }

    @Test
    void theInnerOneDoesNotCommitTheOuterOnesEdit() {
        rolledBack(() -> {
            book(EMMA).stock = 70;
            separately(() -> book(EMMA).set("title", "Emma 2").save());
        });

        assertThat(stored("select title, stock from book where id = 1")).containsExactly("Emma 2 100");
    }

    @Test
    void theOuterOneDoesNotCommitTheInnerOnesEdit() {
        database.transaction(() -> {
            Shelf left = shelf(LEFT);
            transaction(TransactionDefinition.PROPAGATION_REQUIRES_NEW).executeWithoutResult(status -> {
                left.books.get(0).stock = 70;
                status.setRollbackOnly();
            });
            separately(() -> book(ULYSSES).stock = 70);
            left.set("name", "renamed").save();
            book(ULYSSES).set("title", "Ulysses 2").save();
        });

        assertThat(stored("select stock from book")).containsOnly("100");
    }

    @Test
    void workWithNoTransactionIsApartToo() {
        rolledBack(() -> {
            Book outer = book(EMMA);
            transaction(TransactionDefinition.PROPAGATION_NOT_SUPPORTED)
                    .executeWithoutResult(status -> assertThat(book(EMMA)).isNotSameAs(outer));
            assertThat(book(EMMA)).isSameAs(outer);
        });
    }

    @Test
    void aTransactionOnAnotherDatabaseSharesTheInstances() {
        database.transaction(() -> {
            Book outer = book(EMMA);
            models.database("other").transaction(() -> {
                assertThat(book(EMMA)).isSameAs(outer);
                separately(() -> assertThat(book(EMMA)).isNotSameAs(outer));
                assertThat(book(EMMA)).isSameAs(outer);
            });
        });
    }

    @Test
    void whatTheInnerOneLoadedForOuterModelsIsLoadedAgain() {
        database.transaction(() -> {
            List<Shelf> shelves = models.query(Shelf.class).orderBy("id").list();
            models.create(Book.class, Map.of("title", "Uncommitted", "shelf", RIGHT));
            separately(() -> assertThat(shelves.get(0).books).hasSize(2));
            assertThat(titles(shelves.get(1).books)).containsExactly("Walden", "Uncommitted");
            assertThat(shelves.get(0).books.get(0)).isSameAs(book(EMMA));
        });
    }

    @Test
    void anOldSnapshotDoesNotTakeBackWhatTheInnerOneSaved() {
        database.transaction(TransactionOptions.defaults().isolation(Isolation.REPEATABLE_READ), () -> {
            Book emma = book(EMMA);
            separately(() -> emma.set("stock", 70).save());
            models.query(Book.class).list();
            assertThat(book(EMMA)).isSameAs(emma);
            assertThat(emma.stock).isEqualTo(70);
        });
    }

    @Test
    void aPlainReadDoesNotTakeALockedModelBack() {
        letLocksPassTheSnapshot();
        database.transaction(() -> {
            Query<Book> books = models.query(Book.class);
            books.count();
            elsewhere("update book set stock = 150");
            Book emma = books.where("id").is(EMMA).forUpdate().one().orElseThrow();
            books.list();
            books.only("stock").list();
            books.forEach(book -> {});
            books.where("id").is(WALDEN).update(Map.of("stock", 1));
            assertThat(book(EMMA).stock).isEqualTo(150);
            emma.reload();
            assertThat(emma.stock).isEqualTo(150);

            books.where("id").is(EMMA).setExpression("stock", "stock + 10").update(Map.of());
            assertThat(books.orderBy("id").first().orElseThrow().stock).isEqualTo(160);
        });
    }

    @Test
    void aRowThatOnlyTheLockHasShownIsStillFound() {
        letLocksPassTheSnapshot();
        database.transaction(() -> {
            models.query(Book.class).count();
            elsewhere("insert into book (id, title, stock) values (9, 'Late', 1)");
            Book late =
                    models.query(Book.class).where("id").is(9).forUpdate().one().orElseThrow();
            database.execute("update shelf set name = 'any'");
            assertThat(book(9)).isSameAs(late);
        });
    }
}
