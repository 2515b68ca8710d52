package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.Transactional;

class TransactionTest extends EngineTest {

    @Table(database = "other")
    static class Entry extends Model {
        Long id;
    }

    static class Teller {
        private final ModelManager models;

        Teller(ModelManager models) {
            this.models = models;
        }

        @Transactional("other")
        public void failInOther() {
            models.save(new Entry());
            throw new IllegalStateException("no");
        }

        @Transactional(readOnly = true)
        public void writeWhileReading() {
            models.save(new Person("Ann"));
        }
    }

    @BeforeEach
    void createTables() {
        tables(Person.TABLE);
        otherTable("entry(id {id})");
    }

    @Test
    void aRollbackRestoresModelsSoThatARetryIsRight() {
        Person added = new Person("Added");
        Person changed = models.save(new Person("Old"));
        Person removed = models.save(new Person("Removed"));
        changed.name = "Changed";
        Runnable work = () -> {
            models.save(added);
            changed.save();
            removed.delete();
        };
        rolledBack(work);
        assertThat(added.isFresh()).isTrue();
        assertThat(added.id).isNull();
        assertThat(changed.changedProperties()).containsExactly("name");
        assertThat(changed.version).isZero();
        assertThat(removed.isDeleted()).isFalse();

        database.transaction(work);
        assertThat(stored("select name, version from person order by name")).containsExactly("Added 0", "Changed 1");
    }

    @Test
    void aSavepointRestoresOnlyWhatCameAfterIt() {
        Person kept = new Person("Kept");
        Person lost = new Person("Lost");
        database.transaction(() -> {
            models.save(kept);
            transaction(TransactionDefinition.PROPAGATION_NESTED).executeWithoutResult(status -> {
                models.save(lost);
                kept.set("age", 5).save();
                status.setRollbackOnly();
            });
            assertThat(lost.isFresh()).isTrue();
            assertThat(kept.isFresh()).isFalse();
            kept.save();
        });
        assertThat(stored("select name, age, version from person")).containsExactly("Kept 5 1");
    }

    @Test
    void aSeparateTransactionOutlivesTheRollbackAroundIt() {
        assumeTrue(engine.locksRows());
        Person outer = new Person("Outer");
        Person inner = new Person("Inner");
        rolledBack(() -> {
            models.save(outer);
            transaction(TransactionDefinition.PROPAGATION_REQUIRES_NEW)
                    .executeWithoutResult(status -> models.save(inner));
        });
        assertThat(List.of(outer.isFresh(), inner.isFresh())).containsExactly(true, false);
        assertThat(stored("select name from person")).containsExactly("Inner");
    }

    @Test
    void noWriteEscapesAnotherDatabasesTransaction() {
        Entry entry = new Entry();
        database.transaction(() -> {
            assertThatThrownBy(() -> models.save(entry)).hasMessageContaining("models.database(\"other\").transaction");
            assertThat(models.query(Entry.class).count()).isZero();
            models.database("other").transaction(() -> {
                models.save(entry);
                models.save(new Person("Both"));
            });
        });
        assertThat(models.query(Entry.class).count()).isOne();
        assertThat(stored("select name from person")).containsExactly("Both");
    }

    @Test
    void annotationsPickTheDatabaseByName() {
        restart(List.of(Teller.class), "spring.aop.proxy-target-class=true");
        Teller teller = context.getBean(Teller.class);
        assertThatThrownBy(teller::failInOther).hasMessage("no");
        assertThat(models.query(Entry.class).exists()).isFalse();
        assertThatThrownBy(teller::writeWhileReading).hasMessageContaining("read-only transaction");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCaughtFailureNeverLosesEarlierWritesInSilence(boolean throughLibrary) {
        Consumer<String> run = throughLibrary ? database::execute : this::sql;
        Person ann = new Person("Ann");
        Throwable failure = catchThrowable(() -> database.transaction(() -> {
            models.save(ann);
            assertThatThrownBy(() -> run.accept("insert into person (name, version) values (null, 0)"))
                    .isInstanceOf(DataIntegrityViolationException.class);
        }));
        assertThat(stored("select name from person")).hasSize(failure == null ? 1 : 0);
        assertThat(ann.isFresh()).isEqualTo(failure != null);
    }

    @Test
    void commitsOnAPoolWithoutAutoCommit() {
        restart(List.of(), "orm.databases.default.pool.auto-commit=false");
        models.save(new Person("Ann"));
        assertThat(stored("select name from person")).containsExactly("Ann");
    }

    @Test
    void eightThreadsThatReadThenWriteAllFinish() {
        long id = models.save(new Person("Counter", 0)).id;
        inParallel(8, thread -> {
            for (int i = 0; i < 10; i++) {
                transaction(TransactionDefinition.PROPAGATION_REQUIRED).executeWithoutResult(status -> {
                    Person counter = models.query(Person.class)
                            .where("id")
                            .is(id)
                            .forUpdate()
                            .one()
                            .orElseThrow();
                    counter.age++;
                    counter.save();
                });
            }
        });
        assertThat(stored("select age from person")).containsExactly("80");
    }

    @Test
    void aRolledBackRowStillLeavesItsDefaultsToTheDatabase() {
        tables("task(id {id}, name varchar(9), status varchar(9) default 'new')");
        Model row = database.newRow("task").set("name", "a");
        rolledBack(row::save);
        row.save();
        database.newRow("task").set("status", null).save();
        assertThat(stored("select status from task order by id")).containsExactly("new", "null");
    }
}
