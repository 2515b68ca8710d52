package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.TransactionOptions;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The replica is a database of its own, which catches up only where a test says so. */
class ReplicaTransactionsTest extends EngineTest {

    static class Note extends Model {
        Long id;
        String text;

        @Values
        List<String> tags = new ArrayList<>();

        @HasMany
        List<Remark> remarks = new ArrayList<>();
    }

    static class Remark extends Model {
        Long id;
        final Ref<Note> note = Ref.empty();
    }

    private String replica;

    @BeforeEach
    void letThePrimaryGetAhead() {
        replica = engine.newDatabase();
        for (String table : List.of(
                "note(id {id}, text varchar(9))",
                "note_tags(note_id bigint, tags varchar(9))",
                "remark(id {id}, note_id bigint)")) {
            tables(table);
            TestEngine.run(replica, engine.spell("create table " + table));
        }
        TestEngine.run(replica, "insert into note values (1, 'old')");
        TestEngine.run(replica, "insert into remark values (1, 1)");
        sql("insert into note values (1, 'new')");
        sql("insert into note_tags values (1, 'new')");
        sql("insert into remark values (1, 1), (2, 1)");
        restart(List.of(), "orm.databases.default.replicas[0].url=" + replica);
    }

    @Test
    void noReadTakesAModelOfThePrimaryBack() {
        models.inScope(() -> {
            Note note = models.get(Note.class, 1);
            List<Runnable> reads = List.of(
                    () -> models.query(Note.class).list(),
                    () -> models.get(Note.class, 1),
                    () -> models.query(Note.class).only("text").list(),
                    () -> models.queryRaw(Note.class, "select * from note"),
                    () -> models.get(Remark.class, 1).note.get(),
                    () -> models.query(Remark.class).fetch("note").list(),
                    note::reload);
            for (Runnable read : reads) {
                readOnly(read);
                assertThat(note.text).isEqualTo("new");
            }
            models.query(Note.class).onReplica().list();
            assertThat(note.text).isEqualTo("new");
        });
    }

    @Test
    void aModelOfThePrimaryTakesItsValuesFromThere() {
        Note note = models.get(Note.class, 1);
        readOnly(() -> assertThat(note.tags).containsExactly("new"));
    }

    @Test
    void aModelOfThePrimaryFollowsALaterChange() {
        models.inScope(() -> {
            models.get(Note.class, 1);
            sql("update note set text = 'newer'");
            TestEngine.run(replica, "update note set text = 'newer'");
            readOnly(() -> assertThat(models.get(Note.class, 1).text).isEqualTo("newer"));
        });
    }

    @Test
    void aFindAfterTheTransactionAsksThePrimary() {
        models.inScope(() -> {
            readOnly(() -> {
                Note note = models.get(Note.class, 1);
                assertThat(note.text).isEqualTo("old");
                assertThat(note.tags).isEmpty();
                assertThat(note.remarks).hasSize(1);
                assertThat(models.query(Note.class).cached().pluck("text")).containsExactly("old");
            });

            Note note = models.get(Note.class, 1);
            assertThat(note.text).isEqualTo("new");
            assertThat(note.tags).containsExactly("new");
            assertThat(note.remarks).hasSize(2);
            assertThat(models.query(Note.class).cached().pluck("text")).containsExactly("new");
        });
    }

    @Test
    void aFindAfterAQueryOnTheReplicaAsksThePrimary() {
        models.inScope(() -> {
            models.query(Note.class).onReplica().list();
            assertThat(models.get(Note.class, 1).text).isEqualTo("new");
        });
    }

    @Test
    void aSaveDoesNotMakeAReplicasValuesCurrent() {
        models.inScope(() -> {
            Note note = models.query(Note.class).onReplica().one().orElseThrow();
            note.tags.add("more");
            note.save();
            assertThat(models.get(Note.class, 1).text).isEqualTo("new");
        });
    }

    @Test
    void theTransactionStillRemembersWhatItHasRead() {
        readOnly(() -> {
            Runnable reads = () -> {
                models.get(Note.class, 1);
                models.query(Note.class).cached().count();
            };
            reads.run();
            assertThat(statements(reads)).isEmpty();
        });
    }

    @Test
    void aFindAfterTheTransactionCountsOnThePrimary() {
        models.inScope(() -> {
            Note note = models.get(Note.class, 1);
            readOnly(() -> note.countOf("remarks"));
            assertThat(models.get(Note.class, 1).countOf("remarks")).isEqualTo(2);
        });
    }

    @Test
    void outputAfterTheTransactionShowsThePrimarysChildren() {
        models.inScope(() -> {
            readOnly(() -> models.query(Note.class).with("remarks").list());
            assertThat((List<?>) models.get(Note.class, 1).toMap().get("remarks"))
                    .hasSize(2);
        });
    }

    private void readOnly(Runnable work) {
        database.transaction(TransactionOptions.defaults().readOnly(), work);
    }
}
