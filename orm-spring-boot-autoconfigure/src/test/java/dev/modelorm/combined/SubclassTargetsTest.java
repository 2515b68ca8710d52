package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A subclass with a table of its own has keys of its own, which mean other rows in its superclass's table. */
class SubclassTargetsTest extends EngineTest {
    static class Worker extends Model {
        Long id;
        String name;

        @HasMany
        final List<Errand> errands = new ArrayList<>();
    }

    static class Foreman extends Worker {}

    @Table(name = "worker")
    static class Veteran extends Worker {}

    @Table(name = "foreman", readOnly = true)
    static class WorkerView extends Worker {}

    static class Errand extends Model {
        Long id;
        final Ref<Worker> worker = Ref.empty();
    }

    private final Errand errand = new Errand();

    @BeforeEach
    void createTables() {
        tables(
                "worker(id {id}, name varchar(9))",
                "foreman(id {id}, name varchar(9))",
                "errand(id {id}, worker_id bigint)");
        sql("insert into worker(name) values ('stranger')");
    }

    @Test
    void aReferenceRefusesIt() {
        errand.worker.set(new Foreman());
        assertRefused(() -> models.save(errand));
        assertThat(stored("select id from foreman")).isEmpty();
    }

    @Test
    void itCannotGiveChildrenToAnotherRow() {
        Foreman foreman = new Foreman();
        foreman.errands.add(errand);
        assertRefused(() -> models.save(foreman));
    }

    @Test
    void aConditionRefusesIt() {
        Foreman foreman = models.save(new Foreman());
        assertRefused(
                () -> models.query(Errand.class).where("worker").is(foreman).count());
    }

    @Test
    void aSubclassOnTheSameTableIsTaken() {
        errand.worker.set(new Veteran());
        models.save(errand);
        assertThat(stored("select worker_id from errand")).containsExactly("2");
    }

    @Test
    void aReadOnlySubclassMayBeAViewOfTheSameRows() {
        sql("insert into foreman(name) values ('stranger')");
        errand.worker.set(models.get(WorkerView.class, 1));
        models.save(errand);
        assertThat(stored("select worker_id from errand")).containsExactly("1");
    }

    private void assertRefused(Runnable work) {
        assertThatThrownBy(work::run)
                .isInstanceOf(InvalidValueException.class)
                .hasMessageContainingAll("Errand.worker", "Foreman", "table of its own");
        assertThat(stored("select id from errand")).isEmpty();
    }
}
