package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.SimpleModelRepository;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import dev.modelorm.model.Version;
import dev.modelorm.query.Condition;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataIntegrityViolationException;

/** Whatever graph a save can store, a delete can remove. */
class DeleteOrderTest extends EngineTest {

    static class Project extends Model {
        Long id;
        final Ref<Task> nextTask = Ref.empty();

        @HasMany(cascadeDelete = true)
        List<Task> tasks = new ArrayList<>();

        @HasMany(cascadeDelete = true)
        List<Sprint> sprints = new ArrayList<>();
    }

    static class Sprint extends Model {
        Long id;
        final Ref<Project> project = Ref.empty();
    }

    static class Task extends Model {
        Long id;
        final Ref<Project> project = Ref.empty();
        final Ref<Sprint> sprint = Ref.empty();
        final Ref<Task> blocker = Ref.empty();

        @Version
        int version;
    }

    static class Reader extends Model {
        Long id;

        @ManyToMany(table = "follow", column = "from_id", targetColumn = "to_id")
        List<Reader> follows = new ArrayList<>();
    }

    @Table(name = "task")
    static class Loner extends Model {
        Long id;
        final Ref<Loner> blocker = Ref.empty();
    }

    static class Harbour extends Model {
        Long id;

        @HasMany(cascadeDelete = true)
        List<Remark> remarks = new ArrayList<>();
    }

    static class Remark extends Model {
        Long id;
        String subject;
        final Ref<Harbour> harbour = Ref.empty();
    }

    static class HarbourRemarks implements GlobalScope<Remark> {
        @Override
        public Condition<Remark> condition() {
            return Condition.<Remark>that("subject").is("harbour");
        }
    }

    private void createProjectTables() {
        String next = "foreign key (next_task_id) references task (id)";
        tables(
                "project(id {id}, next_task_id bigint" + (engine == TestEngine.SQLITE ? ", " + next : "") + ")",
                "sprint(id {id}, project_id bigint not null, foreign key (project_id) references project (id))",
                "task(id {id}, version int not null, project_id bigint not null, sprint_id bigint, blocker_id bigint, foreign key (project_id) references project (id), foreign key (sprint_id) references sprint (id), foreign key (blocker_id) references task (id))");
        if (engine != TestEngine.SQLITE) {
            sql("alter table project add constraint next_task " + next);
            afterwards(() -> sql(
                    "alter table project drop " + (engine.hasSchemas() ? "constraint" : "foreign key") + " next_task"));
        }
        afterwards(() -> sql("update project set next_task_id = null"));
    }

    /** A diamond over a sprint, two tasks that block each other, one that blocks itself, and a way back from the top. */
    private Project tangledProject() {
        Project project = new Project();
        project.sprints.add(new Sprint());
        Stream.generate(Task::new).limit(4).forEach(project.tasks::add);
        project.tasks.get(0).sprint.set(project.sprints.get(0));
        project.tasks.get(0).blocker.set(project.tasks.get(1));
        project.tasks.get(1).blocker.set(project.tasks.get(0));
        project.tasks.get(2).blocker.set(project.tasks.get(2));
        project.tasks.get(3).blocker.set(project.tasks.get(0));
        project.nextTask.set(project.tasks.get(3));
        return models.save(project);
    }

    private List<String> remaining() {
        return stored("select id from project union all select id from sprint union all select id from task");
    }

    @Test
    void aCascadeRemovesDiamondsAndCirclesAndCanBeRolledBack() {
        createProjectTables();
        Project project = tangledProject();
        rolledBack(project::delete);
        assertThat(remaining()).hasSize(6);

        project.delete();
        assertThat(remaining()).isEmpty();
    }

    @Test
    void aParentNeedNotKnowWhichChildItsRowPointsAt() {
        createProjectTables();
        long id = tangledProject().id;
        models.query(Project.class)
                .only("id")
                .where("id")
                .is(id)
                .one()
                .orElseThrow()
                .delete();

        assertThat(remaining()).isEmpty();
    }

    @Test
    void aBulkDeleteRemovesThemToo() {
        createProjectTables();
        tangledProject();
        tangledProject();

        assertThat(models.query(Project.class).everyRow().delete()).isEqualTo(2);
        assertThat(remaining()).isEmpty();
    }

    @Test
    void rowsThatReferToEachOtherGoTogetherWithNoCascade() {
        createProjectTables();
        tangledProject();
        tangledProject();
        sql("update project set next_task_id = null");
        Query<Loner> tasks = models.query(Loner.class);

        new SimpleModelRepository<Loner, Long>(context.getBean(Orm.class), Loner.class)
                .deleteAll(tasks.whereRaw("project_id = 1").list());
        assertThat(tasks.count()).isEqualTo(4);
        assertThat(tasks.everyRow().delete()).isEqualTo(4);
    }

    @Test
    void aRowThatIsStillReferredToStaysAsItWas() {
        createProjectTables();
        Project project = tangledProject();
        sql("insert into project (next_task_id) values (?)", project.tasks.get(0).id);

        assertThatThrownBy(project::delete).isInstanceOf(DataIntegrityViolationException.class);
        assertThat(stored("select id from task where blocker_id is not null")).hasSize(4);
        assertThat(project.isDeleted()).isFalse();
    }

    @Test
    void bothEndsOfALinkToItsOwnKindGo() {
        tables(
                "reader(id {id})",
                "follow(from_id bigint, to_id bigint, foreign key (from_id) references reader (id), foreign key (to_id) references reader (id))");
        sql("insert into reader (id) values (1), (2), (3)");
        sql("insert into follow values (1, 2), (2, 1), (1, 3)");
        models.get(Reader.class, 2).delete();

        assertThat(stored("select * from follow")).containsExactly("1 3");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCascadeTakesHiddenRowsOnlyWhereAForeignKeyProvesThemItsOwn(boolean proven) {
        tables(
                "harbour(id {id})",
                "remark(id {id}, subject varchar(9), harbour_id bigint"
                        + (proven ? ", foreign key (harbour_id) references harbour (id))" : ")"));
        sql("insert into harbour (id) values (1)");
        sql("insert into remark (subject, harbour_id) values ('harbour', 1), ('vessel', 1)");
        restart(List.of(HarbourRemarks.class));
        models.get(Harbour.class, 1).delete();

        assertThat(stored("select subject from remark")).isEqualTo(proven ? List.of() : List.of("vessel"));
    }
}
