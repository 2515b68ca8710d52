package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.TransactionOptions;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.event.TransactionalEventListener;

/** A read-only transaction publishes an event, whose listener writes after the commit. */
class ListenersAfterReadOnlyTest extends EngineTest {

    static class Visit extends Model {
        Long id;
        String page;

        @Values
        List<String> tags = new ArrayList<>();
    }

    record Viewed(Runnable work) {}

    static class Listener {
        @TransactionalEventListener
        void on(Viewed event) {
            event.work().run();
        }
    }

    private static final List<String> TABLES =
            List.of("visit(id {id}, page varchar(9))", "visit_tags(visit_id bigint, tags varchar(9))");

    @BeforeEach
    void createAVisit() {
        TABLES.forEach(this::tables);
        sql("insert into visit(page) values ('first')");
    }

    @Test
    void whatItSavesIsStored() {
        restart(List.of(Listener.class));
        assertThatEachWayOfWritingIsStored();
    }

    @Test
    void whatItSavesGoesToThePrimary() {
        useAnEmptyReplica();
        assertThatEachWayOfWritingIsStored();
    }

    @Test
    void itReadsFromThePrimary() {
        useAnEmptyReplica();
        List<Object> pages = new ArrayList<>();
        afterReading(() -> pages.addAll(models.query(Visit.class).pluck("page")));
        assertThat(pages).containsExactly("first");
    }

    private void assertThatEachWayOfWritingIsStored() {
        afterReading(() -> models.save(visit("row")));
        afterReading(() -> {
            Visit tagged = visit("graph");
            tagged.tags.add("tag");
            models.save(tagged);
        });
        afterReading(() -> database.transaction(() -> models.save(visit("block"))));
        afterReading(() -> {
            models.query(Visit.class).count();
            database.execute("insert into visit(page) values ('sql')");
        });

        assertThat(stored("select page from visit order by id"))
                .containsExactly("first", "row", "graph", "block", "sql");
    }

    private void useAnEmptyReplica() {
        String replica = engine.newDatabase();
        TABLES.forEach(table -> TestEngine.run(replica, engine.spell("create table " + table)));
        restart(List.of(Listener.class), "orm.databases.default.replicas[0].url=" + replica);
    }

    private void afterReading(Runnable listener) {
        database.transaction(TransactionOptions.defaults().readOnly(), () -> {
            models.query(Visit.class).list();
            context.publishEvent(new Viewed(listener));
        });
    }

    private static Visit visit(String page) {
        Visit visit = new Visit();
        visit.page = page;
        return visit;
    }
}
