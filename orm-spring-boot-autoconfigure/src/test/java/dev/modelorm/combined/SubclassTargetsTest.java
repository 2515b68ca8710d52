package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.ManyToMany;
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

        @HasMany(cascadeDelete = true)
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

    static class Crew extends Model {
        Long id;

        @ManyToMany
        final List<Worker> workers = new ArrayList<>();
    }

    static class Intern extends Worker {}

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

    @Test
    void itNeitherLoadsNorDeletesAnotherRowsChildren() {
        sql("insert into errand(worker_id) values (1)");
        Foreman foreman = models.get(Foreman.class, models.save(new Foreman()).id);

        assertThatThrownBy(foreman.errands::size).hasMessageContaining("table of its own");
        assertThatThrownBy(foreman::delete).hasMessageContaining("table of its own");
        assertThatThrownBy(models.query(Foreman.class).has("errands")::count).hasMessageContaining("table of its own");
        assertThat(stored("select worker_id from errand")).containsExactly("1");
    }

    @Test
    void aManyToManyRefusesIt() {
        tables("crew(id {id})", "crew_worker(crew_id bigint, worker_id bigint)");
        Crew crew = new Crew();
        crew.workers.add(new Foreman());

        assertThatThrownBy(() -> models.save(crew)).hasMessageContainingAll("Crew.workers", "table of its own");
    }

    @Test
    void aSubclassWhoseKeysTheApplicationGivesIsTaken() {
        tables("intern(id bigint not null, name varchar(9), primary key (id, name))");
        Intern intern = new Intern();
        intern.id = 900L;
        intern.name = "ann";
        intern.errands.add(errand);

        models.save(intern);

        assertThat(models.get(Intern.class, 900).errands).hasSize(1);
    }

    @Test
    void aTableThatInheritsItsSequenceIsTaken() {
        assumeTrue(engine == TestEngine.POSTGRESQL);
        database.execute("drop table worker");
        tables("worker(id bigserial primary key, name varchar(9))", "intern(primary key (id)) inherits (worker)");
        errand.worker.set(new Intern());

        models.save(errand);

        assertThat(models.get(Errand.class, errand.id).worker.get()).isNotNull();
    }

    private void assertRefused(Runnable work) {
        assertThatThrownBy(work::run)
                .isInstanceOf(InvalidValueException.class)
                .hasMessageContainingAll("Errand.worker", "Foreman", "table of its own");
        assertThat(stored("select id from errand")).isEmpty();
    }
}
