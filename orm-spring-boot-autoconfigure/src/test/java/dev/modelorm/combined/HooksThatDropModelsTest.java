package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Stamp;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An {@code onSave} that takes back what the application did to a relation. */
class HooksThatDropModelsTest extends EngineTest {
    static class Recipe extends Model {
        Long id;
        String name;
        final Ref<Cook> cook = Ref.empty();

        @HasMany
        List<Step> steps = new ArrayList<>();

        @HasOne
        final Ref<Photo> photo = Ref.empty();

        @ManyToMany
        List<Cook> fans = new ArrayList<>();

        transient Runnable whenSaved = () -> {};

        @Override
        protected void onSave() {
            whenSaved.run();
        }
    }

    static class Step extends Model {
        Long id;

        @Size(max = 5)
        String text;

        final Ref<Recipe> recipe = Ref.empty();

        @Stamp
        Instant savedAt;
    }

    static class Photo extends Model {
        Long id;
        String file;
        final Ref<Recipe> recipe = Ref.empty();
    }

    static class Cook extends Model {
        Long id;
    }

    private Recipe soup;

    @BeforeEach
    void storeTwoRecipes() {
        tables(
                "recipe(id {id}, name varchar(9), cook_id bigint)",
                "step(id {id}, text varchar(9), recipe_id bigint, saved_at {time})",
                "photo(id {id}, file varchar(9), recipe_id bigint unique)",
                "cook(id {id})",
                "cook_recipe(recipe_id bigint, cook_id bigint)");
        sql("insert into recipe(id, name) values (11, 'soup'), (12, 'pie')");
        sql("insert into step(text, recipe_id) values ('bake', 12)");
        soup = models.get(Recipe.class, 11);
        soup.name = "broth";
    }

    private static Step step(String text) {
        Step step = new Step();
        step.text = text;
        return step;
    }

    private static Photo photo(String file) {
        Photo photo = new Photo();
        photo.file = file;
        return photo;
    }

    private List<String> steps() {
        return stored("select text, recipe_id from step order by id");
    }

    @Test
    void aNewChildThatIsDroppedIsLeftAsItWas() {
        Step blank = step("");
        soup.steps.addAll(List.of(blank, step("boil")));
        soup.whenSaved = () -> soup.steps.removeIf(step -> step.text.isEmpty());

        soup.save();

        assertThat(steps()).containsExactly("bake 12", "boil 11");
        assertThat(blank.isFresh()).isTrue();
        assertThat(blank.savedAt).isNull();
        assertThat(blank.recipe.key()).isNull();
    }

    @Test
    void aDroppedChildCanBeSavedLater() {
        Step salt = step("salt");
        soup.steps.add(salt);
        soup.whenSaved = () -> soup.steps.clear();
        soup.save();

        models.save(salt);

        assertThat(steps()).containsExactly("bake 12", "salt null");
    }

    @Test
    void errorsNameThePlacesThatTheHookLeft() {
        soup.steps.addAll(List.of(step("dropped"), step("too long")));
        soup.whenSaved = () -> soup.steps.remove(0);

        assertThatThrownBy(soup::save).hasMessageContaining("steps[0].text").hasMessageNotContaining("steps[1]");
    }

    @Test
    void aStoredChildThatIsDroppedKeepsItsParent() {
        soup.steps.add(models.get(Step.class, 1));
        soup.whenSaved = () -> soup.steps.clear();

        soup.save();

        assertThat(steps()).containsExactly("bake 12");
    }

    @Test
    void aChildThatIsPutBackKeepsItsParent() {
        Recipe pie = models.get(Recipe.class, 12);
        Step bake = pie.steps.remove(0);
        pie.name = "tart";
        pie.whenSaved = () -> pie.steps.add(bake);

        pie.save();

        assertThat(steps()).containsExactly("bake 12");
    }

    @Test
    void onlyTheHooksHasOneIsStored() {
        soup.photo.set(photo("large"));
        soup.whenSaved = () -> soup.photo.set(photo("small"));

        soup.save();

        assertThat(stored("select file, recipe_id from photo")).containsExactly("small 11");
    }

    @Test
    void newModelsThatNothingRefersToAnyMoreAreNotInserted() {
        Cook known = models.save(new Cook());
        soup.cook.set(new Cook());
        soup.fans.add(new Cook());
        soup.whenSaved = () -> {
            soup.cook.set(known);
            soup.fans.clear();
        };

        soup.save();

        assertThat(stored("select id from cook")).containsExactly("1");
        assertThat(stored("select cook_id from recipe where id = 11")).containsExactly("1");
    }

    @Test
    void aChildThatTheHookSavesWithAnotherParentIsStoredThere() {
        Recipe pie = models.get(Recipe.class, 12);
        soup.steps.add(step("cool"));
        soup.whenSaved = () -> {
            pie.steps.add(soup.steps.remove(0));
            pie.save();
        };

        soup.save();

        assertThat(steps()).containsExactly("bake 12", "cool 12");
    }

    @Test
    void aChildThatTheHookSavesAloneIsStored() {
        soup.steps.add(step("cool"));
        soup.whenSaved = () -> models.save(soup.steps.remove(0));

        soup.save();

        assertThat(steps()).containsExactly("bake 12", "cool null");
    }

    @Test
    void aRepeatAfterARollbackStoresWhatTheHookKept() {
        soup.steps.addAll(List.of(step(""), step("boil")));
        soup.whenSaved = () -> soup.steps.removeIf(step -> step.text.isEmpty());

        rolledBack(soup::save);
        soup.save();

        assertThat(steps()).containsExactly("bake 12", "boil 11");
    }
}
