package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.repository.SqlQuery;
import dev.modelorm.repository.With;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A repository's method loads value collections ahead as a query does. */
class RepositoryValuesTest extends EngineTest {
    static class Recipe extends Model {
        Long id;

        @Values
        Set<String> herbs = new HashSet<>();
    }

    interface Recipes extends ModelRepository<Recipe, Long> {
        @With("herbs")
        Recipe findFirstBy();

        @With("herbs")
        @SqlQuery("select * from recipe")
        Recipe only();
    }

    @Test
    void withTakesAValueCollection() {
        tables("recipe(id {id})", "recipe_herbs(recipe_id bigint, herbs varchar(9))");
        models.create(Recipe.class, Map.of("herbs", List.of("dill")));
        Recipes recipes = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Recipes.class);

        List<Recipe> found = List.of(recipes.findFirstBy(), recipes.only());

        assertThat(statements(
                        () -> found.forEach(recipe -> assertThat(recipe.herbs).containsExactly("dill"))))
                .isEmpty();
    }
}
