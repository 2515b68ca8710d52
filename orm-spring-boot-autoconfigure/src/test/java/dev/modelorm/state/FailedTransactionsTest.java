package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.TransactionOptions;
import dev.modelorm.harness.Deadlocks;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.OptimisticLockingFailureException;

/** What a failed transaction did is stored only if the application saves that very object again. */
class FailedTransactionsTest extends ShelfTest {

    @Test
    void aSavedEditDoesNotTravelToTheNextTransaction() {
        models.inScope(() -> {
            rolledBack(() -> sell(book(EMMA)).save());
            database.transaction(() -> book(EMMA).set("title", "Emma 2").save());
        });

        assertThat(storedStock(EMMA)).containsExactly("100");
    }

    @Test
    void anUnsavedEditOfAnEarlierModelDoesNotTravel() {
        models.inScope(() -> {
            Book emma = book(EMMA);
            rolledBack(() -> sell(emma));
            assertThat(models.query(Book.class).list())
                    .extracting(book -> book.stock)
                    .containsOnly(100);
            assertThat(emma.stock).isEqualTo(70);
        });
    }

    @Test
    void workThatLoadsInsideCanBeRepeated() {
        models.inScope(() -> {
            Runnable work = () -> sell(shelf(LEFT).books.get(0)).save();
            rolledBack(work);
            database.transaction(() -> {
                nestedFailure(work);
                work.run();
            });
        });

        assertThat(storedStock(EMMA)).containsExactly("70");
    }

    @Test
    void aParentThatIsFoundAgainDoesNotSaveItsFailedChild() {
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            Book emma = left.books.get(0);
            rolledBack(() -> {
                sell(emma);
                left.books.add(new Book("Failed"));
                left.save();
            });
            shelf(LEFT).set("name", "renamed").save();
            assertThat(storedStock(EMMA)).containsExactly("100");
            assertThat(storedOn(LEFT)).containsExactly("Emma", "Ulysses");

            left.save();
            assertThat(storedStock(EMMA)).containsExactly("70");
            assertThat(titles(shelf(LEFT).books)).containsExactly("Emma", "Ulysses", "Failed");
        });
    }

    @Test
    void theSameObjectsAreSavedAgainAlthoughTheirCollectionWasReloaded() {
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            rolledBack(() -> {
                sell(left.books.get(0));
                left.books.remove(1);
                left.books.add(new Book("Added"));
                left.save();
                assertThat(shelf(LEFT).books).hasSize(2);
            });
            assertThat(titles(left.books)).containsExactly("Emma", "Added");
            left.save();
        });

        assertThat(storedOn(LEFT)).containsExactly("Added", "Emma");
        assertThat(storedStock(EMMA)).containsExactly("70");
    }

    @Test
    void modelsThatTheTransactionLeftAloneStayWithTheirEdits() {
        models.inScope(() -> {
            Book clean = book(ULYSSES);
            Book edited = sell(book(WALDEN));
            rolledBack(() -> sell(book(EMMA)).save());
            assertThat(models.findAll(Book.class, List.of(ULYSSES, WALDEN))).containsExactly(clean, edited);
            assertThat(edited.stock).isEqualTo(70);
        });
    }

    @Test
    void aPartialSaveOfAFailedModelDoesNotBringItsOtherEditsBack() {
        models.inScope(() -> {
            Book emma = book(EMMA);
            rolledBack(() -> sell(emma).save());
            emma.set("title", "Emma 2").update("title");
            assertThat(book(EMMA).toMap("title", "stock").values()).containsExactly("Emma 2", 100);
        });
    }

    @Test
    void aFailedModelThatIsReloadedIsTheInstanceAgain() {
        models.inScope(() -> {
            Book emma = book(EMMA);
            rolledBack(() -> sell(emma).save());
            emma.reload();
            assertThat(book(EMMA)).isSameAs(emma);
        });
    }

    @Test
    void afterAVersionConflictLoadingAgainAndRepeatingSucceeds() {
        models.inScope(() -> {
            Sign stale = shelf(LEFT).sign.get();
            sql("update sign set text = 'poems', version = 1");
            stale.text += "!";
            assertThatThrownBy(stale::save).isInstanceOf(OptimisticLockingFailureException.class);

            shelf(LEFT).sign.get().text += "!";
            shelf(LEFT).save();
        });

        assertThat(stored("select text, version from sign")).containsExactly("poems! 2");
    }

    @Test
    void aFailedSaveOfSeveralModelsCanBeRepeatedFromTheStart() {
        models.inScope(() -> {
            assertThatThrownBy(() -> models.saveAll(List.of(sell(book(EMMA)), new Book("Walden"))))
                    .isInstanceOf(DuplicateKeyException.class);
            models.saveAll(List.of(sell(book(EMMA)), new Book("Walden 2")));
        });

        assertThat(storedStock(EMMA)).containsExactly("70");
    }

    @Test
    void outsideAScopeAParentKeepsTheChildThatItFailedToSave() {
        Shelf left = shelf(LEFT);
        rolledBack(() -> {
            sell(left.books.get(0));
            left.save();
        });
        assertThat(left.books.get(0).stock).isEqualTo(70);
        left.save();

        assertThat(storedStock(EMMA)).containsExactly("70");
    }

    @Test
    void aCachedQueryGivesTheStoredRowAfterAConflict() {
        models.inScope(() -> {
            Query<Sign> signs = models.query(Sign.class).cached();
            Model stale = signs.one().orElseThrow().set("text", "plays");
            sql("update sign set version = 1");
            assertThatThrownBy(stale::save).isInstanceOf(OptimisticLockingFailureException.class);

            signs.one().orElseThrow().set("text", "plays").save();
        });

        assertThat(stored("select text, version from sign")).containsExactly("plays 2");
    }

    @Test
    void aLostKeyFindsNothing() {
        models.inScope(() -> {
            Book added = new Book("Added");
            added.id = 50L;
            Book renumbered = book(EMMA);
            rolledBack(() -> {
                models.save(added);
                renumbered.set("id", 60).save();
            });
            added.set("id", 51).save();
            renumbered.set("id", 61).save();
            assertThat(models.findAll(Book.class, List.of(50, 51, 60, 61, EMMA)))
                    .containsExactly(added, renumbered);
        });
    }

    @Test
    void aRetryPutsBackCollectionsAndNewChildren() {
        assumeTrue(engine.locksRows());
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            Book waiting = new Book("Waiting");
            left.books.add(waiting);
            AtomicInteger attempts = new AtomicInteger();
            database.transaction(TransactionOptions.defaults().retries(1), () -> {
                sell(waiting);
                sell(shelf(RIGHT).books.get(0)).save();
                left.books.add(new Book("Attempt " + attempts.incrementAndGet()));
                left.save();
                if (attempts.get() == 1) {
                    throw Deadlocks.reported();
                }
            });
            assertThat(shelf(LEFT)).isSameAs(left);
        });

        assertThat(stored("select title, stock from book where id > 2 order by title"))
                .containsExactly("Attempt 2 100", "Waiting 70", "Walden 70");
    }

    @Test
    void aRetryOfOtherWorkLeavesWhatCanBeSavedAgain() {
        assumeTrue(engine.locksRows());
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            rolledBack(() -> {
                sell(left.books.get(0));
                left.save();
            });
            AtomicInteger attempts = new AtomicInteger();
            database.transaction(TransactionOptions.defaults().retries(1), () -> {
                sell(book(WALDEN)).save();
                if (attempts.incrementAndGet() == 1) {
                    throw Deadlocks.reported();
                }
            });
            left.save();
        });

        assertThat(stored("select stock from book order by id")).containsExactly("70", "100", "70");
    }

    @Test
    void aParentThatIsFoundAgainDoesNotSaveAFailedChildThatItLetGo() {
        models.inScope(() -> {
            Book emma = shelf(LEFT).books.remove(0);
            rolledBack(() -> {
                sell(emma).shelf.setKey(RIGHT);
                emma.save();
                assertThat(titles(shelf(LEFT).books)).containsExactly("Ulysses");
            });
            shelf(LEFT).save();
        });

        assertThat(storedStock(EMMA)).containsExactly("100");
        assertThat(storedOn(RIGHT)).containsExactly("Walden");
    }

    @Test
    void aRefreshedReferenceIsNoEditOfTheTransaction() {
        models.inScope(() -> {
            Book emma = book(EMMA);
            emma.shelf.set(shelf(RIGHT));
            emma.save();
            sell(emma);
            elsewhere("update book set shelf_id = 1 where id = 1");
            rolledBack(() -> assertThat(book(EMMA).shelf.key()).isEqualTo(LEFT));
            assertThat(book(EMMA)).isSameAs(emma);
        });
    }

    @Test
    void aParentThatIsFoundAfterTwoFailuresDoesNotSaveItsFailedChild() {
        models.inScope(() -> {
            rolledBack(() -> {
                sell(book(WALDEN)).save();
                shelf(LEFT).save();
                assertThat(shelf(LEFT).books).hasSize(2);
            });
            rolledBack(() -> {
                shelf(LEFT).save();
                sell(book(EMMA));
            });
            shelf(LEFT).save();
        });

        assertThat(storedStock(EMMA)).containsExactly("100");
    }

    private static Book sell(Book book) {
        book.stock -= 30;
        return book;
    }
}
