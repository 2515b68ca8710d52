package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import java.sql.Time;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.annotation.JsonDeserialize;

/** JSON that is written as its declared type must not drop what a subclass adds. */
class SlicedJsonTest extends EngineTest {
    static class Step {
        public String title = "mix";
    }

    static class TimedStep extends Step {
        public int minutes = 5;
    }

    @JsonDeserialize(as = Book.class)
    interface Source {
        String getTitle();
    }

    static class Book implements Source {
        public String title = "Bread";
        public Integer page;

        @Override
        public String getTitle() {
            return title;
        }
    }

    static class Recipe extends Model {
        Long id;

        @Json
        List<Step> steps;

        @Json
        Source origin;

        @Json
        List<Date> cooked;
    }

    private final Recipe recipe = new Recipe();

    @BeforeEach
    void createTable() {
        tables("recipe(id {id}, steps {json}, origin {json}, cooked {json})");
    }

    @Test
    void aSubclassInAListIsRefused() {
        recipe.steps = List.of(new Step(), new TimedStep());
        assertRefused(() -> models.save(recipe));
    }

    @Test
    void setRefusesItToo() {
        assertRefused(() -> recipe.set("steps", List.of(new TimedStep())));
    }

    @Test
    void whatAnInterfaceHidesIsRefused() {
        Book book = new Book();
        book.page = 12;
        recipe.origin = book;
        assertRefused(() -> models.save(recipe));
    }

    @Test
    void valuesThatLoseNothingAreStored() {
        recipe.set("steps", List.of(new Step() {}));
        recipe.origin = new Book();
        recipe.cooked = List.of(new java.sql.Date(0), new Time(0));
        Recipe loaded = models.get(Recipe.class, models.save(recipe).id);
        assertThat(loaded.steps.get(0).title).isEqualTo("mix");
        assertThat(loaded.origin.getTitle()).isEqualTo("Bread");
    }

    private void assertRefused(Runnable write) {
        assertThatThrownBy(write::run).isInstanceOf(InvalidValueException.class).hasMessageContaining("@JsonTypeInfo");
        assertThat(stored("select id from recipe")).isEmpty();
    }
}
