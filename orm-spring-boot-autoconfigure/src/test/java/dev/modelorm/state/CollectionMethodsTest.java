package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The less usual ways to edit a relation or a value collection. */
class CollectionMethodsTest extends EngineTest {
    static class Garden extends Model {
        Long id;

        @HasMany(orderBy = "name")
        List<Plant> plants = new ArrayList<>();

        @Values
        Map<String, Integer> seeds = new HashMap<>();
    }

    static class Plant extends Model {
        Long id;
        String name;
        final Ref<Garden> garden = Ref.empty();
    }

    static class Bee extends Model {
        Long id;

        @ManyToMany
        Set<Plant> plants = new HashSet<>();
    }

    @BeforeEach
    void plantAGarden() {
        tables(
                "garden(id {id})",
                "garden_seeds(garden_id bigint, seeds_key varchar(9), seeds int)",
                "plant(id {id}, name varchar(9), garden_id bigint)",
                "bee(id {id})",
                "bee_plant(bee_id bigint, plant_id bigint)");
        sql("insert into garden values (1)");
        sql("insert into garden_seeds values (1, 'bean', 1), (1, 'pea', 2)");
        sql("insert into plant(name, garden_id) values ('aster', 1), ('rose', 1)");
        sql("insert into bee values (1)");
        sql("insert into bee_plant values (1, 1), (1, 2)");
    }

    private Garden garden() {
        return models.get(Garden.class, 1);
    }

    private static Plant plant(String name) {
        Plant plant = new Plant();
        plant.name = name;
        return plant;
    }

    @Test
    void aListIteratorReplacesAndAdds() {
        Garden garden = garden();
        ListIterator<Plant> walk = garden.plants.listIterator();
        walk.next();
        walk.set(plant("iris"));
        walk.add(plant("lily"));

        garden.save();

        assertThat(stored("select name from plant where garden_id = 1 order by name"))
                .containsExactly("iris", "lily", "rose");
    }

    @Test
    void sortingChangesTheOrderAndWritesNothing() {
        Garden garden = garden();

        garden.plants.sort(
                Comparator.<Plant, String>comparing(plant -> plant.name).reversed());

        assertThat(garden.plants).extracting(plant -> plant.name).containsExactly("rose", "aster");
        assertThat(statements(garden::save)).isEmpty();
    }

    @Test
    void aSetRemovesOneMember() {
        models.inScope(() -> {
            Bee bee = models.get(Bee.class, 1);

            assertThat(bee.plants.remove(models.get(Plant.class, 1))).isTrue();
            bee.save();
        });

        assertThat(stored("select plant_id from bee_plant")).containsExactly("2");
    }

    @Test
    void aModelWithOnlyLinksTakesThemAlongInABulkDelete() {
        models.query(Bee.class).everyRow().delete();

        assertThat(stored("select plant_id from bee_plant")).isEmpty();
    }

    @Test
    void aRollbackKeepsTheEditsOfAMapButNotWhatItLoadedMeanwhile() {
        models.inScope(() -> {
            Garden garden = garden();
            rolledBack(() -> {
                garden.seeds.put("bean", 5);
                garden.save();
                database.execute("insert into garden_seeds values (1, 'weed', 9)");
                garden().seeds.remove("pea");
                garden.seeds.put("leek", 3);
            });

            garden.save();
        });

        assertThat(garden().seeds).isEqualTo(Map.of("bean", 5, "leek", 3));
    }

    @Test
    void aModelsMapIsSerializedAsAPlainOne() {
        assertThat(serializedCopy(garden().toMap())).isExactlyInstanceOf(LinkedHashMap.class);
    }
}
