package dev.modelorm.state;

import dev.modelorm.harness.EngineTest;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.transaction.TransactionDefinition;

/** The shelf "left" with the books Emma and Ulysses and a sign, and the shelf "right" with Walden. */
abstract class ShelfTest extends EngineTest {

    static final long LEFT = 1;
    static final long RIGHT = 2;
    static final long EMMA = 1;
    static final long ULYSSES = 2;
    static final long WALDEN = 3;

    @BeforeEach
    final void createShelves() {
        tables(
                "shelf(id {id}, name varchar(20))",
                "book(id {id}, title varchar(20) unique, stock int not null, shelf_id bigint, deleted_at {time})",
                "sign(id {id}, text varchar(20), shelf_id bigint, version int not null)");
        sql("insert into shelf (name) values ('left'), ('right')");
        sql(
                "insert into book (title, stock, shelf_id) values ('Emma', 100, 1), ('Ulysses', 100, 1), ('Walden', 100, 2)");
        sql("insert into sign (text, shelf_id, version) values ('novels', 1, 0)");
    }

    final Shelf shelf(long id) {
        return models.get(Shelf.class, id);
    }

    final Book book(long id) {
        return models.get(Book.class, id);
    }

    final List<String> storedStock(long book) {
        return stored("select stock from book where id = " + book);
    }

    final List<String> storedOn(long shelf) {
        return stored("select title from book where deleted_at is null and shelf_id = " + shelf + " order by title");
    }

    static List<String> titles(Collection<Book> books) {
        return books.stream().map(book -> book.title).toList();
    }

    /** Commits a statement on another connection. */
    final void elsewhere(String statement) {
        inParallel(1, thread -> sql(statement));
    }

    final void separately(Runnable work) {
        transaction(TransactionDefinition.PROPAGATION_REQUIRES_NEW).executeWithoutResult(status -> work.run());
    }

    /** Rolls back to a savepoint, or outside a transaction the whole of one. */
    final void nestedFailure(Runnable work) {
        transaction(TransactionDefinition.PROPAGATION_NESTED).executeWithoutResult(status -> {
            work.run();
            status.setRollbackOnly();
        });
    }
}
