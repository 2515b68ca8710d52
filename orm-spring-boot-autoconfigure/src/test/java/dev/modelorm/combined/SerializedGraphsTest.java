package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A deserialized model saves what the original would have. */
class SerializedGraphsTest extends EngineTest {

    static class Course extends Model {
        Long id;

        @HasMany
        List<Lesson> lessons = new ArrayList<>();

        @HasOne
        final Ref<Exam> exam = Ref.empty();
    }

    static class Lesson extends Model {
        Long id;
        final Ref<Course> course = Ref.empty();

        @HasMany
        List<Exercise> exercises = new ArrayList<>();
    }

    static class Exercise extends Model {
        Long id;
        String title;
        final Ref<Lesson> lesson = Ref.empty();
    }

    static class Exam extends Model {
        Long id;
        String room;
        final Ref<Course> course = Ref.empty();
    }

    private Course course;

    @BeforeEach
    void loadTheCourse() {
        tables(
                "course(id {id})",
                "lesson(id {id}, course_id bigint)",
                "exercise(id {id}, title varchar(9), lesson_id bigint)",
                "exam(id {id}, room varchar(9), course_id bigint)");
        sql("insert into course values (1)");
        sql("insert into lesson values (1, 1)");
        sql("insert into exercise values (7, 'old', 1)");
        sql("insert into exam values (1, 'hall', 1)");
        course = models.get(Course.class, 1);
    }

    @Test
    void anEditBelowAnUnchangedChildIsSaved() {
        course.lessons.get(0).exercises.get(0).title = "new";

        models.save(serializedCopy(serializedCopy(course)));

        assertThat(stored("select title from exercise")).containsExactly("new");
    }

    @Test
    void aRemovalBelowAnUnchangedChildIsSaved() {
        course.lessons.get(0).exercises.clear();

        models.save(serializedCopy(course));

        assertThat(stored("select lesson_id from exercise")).containsExactly("null");
    }

    @Test
    void anEditOfALazilyLoadedHasOneIsSaved() {
        course.exam.get().room = "attic";

        Course copy = models.save(serializedCopy(serializedCopy(course)));

        assertThat(stored("select room, course_id from exam")).containsExactly("attic 1");
        assertThat(copy.toMap()).isEqualTo(course.toMap());
    }

    @Test
    void whatWasOnlyReadLoadsAgain() {
        assertThat(course.lessons.get(0).exercises).hasSize(1);
        assertThat(course.exam.get().room).isEqualTo("hall");
        Course copy = models.attach(serializedCopy(course));
        sql("update exercise set title = 'new'");
        sql("update exam set room = 'attic'");

        assertThat(copy.lessons.get(0).exercises.get(0).title).isEqualTo("new");
        assertThat(copy.exam.get().room).isEqualTo("attic");
    }
}
