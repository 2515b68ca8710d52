package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An upsert that matches a parent which was softly deleted along with its children. */
class RestoringUpsertTest extends EngineTest {
    static class Menu extends Model {
        Long id;
        String name;

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;

        @HasMany(cascadeDelete = true)
        List<Dish> dishes = new ArrayList<>();
    }

    static class Dish extends Model {
        Long id;
        String name;

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;

        final Ref<Menu> menu = Ref.empty();
    }

    private static Menu lunchOf(String name) {
        Menu menu = new Menu();
        menu.name = "lunch";
        menu.dishes.add(new Dish());
        menu.dishes.get(0).name = name;
        return menu;
    }

    @Test
    void theParentHasOnlyTheChildrenThatAnInsertWouldHaveGivenIt() {
        tables(
                "menu(id {id}, name varchar(9), deleted_at {time})",
                "dish(id {id}, name varchar(9), deleted_at {time}, menu_id bigint)");
        Menu former = models.save(lunchOf("soup"));
        former.delete();

        models.upsert(lunchOf("pie"), "name");

        assertThat(models.get(Menu.class, former.id).dishes)
                .extracting(dish -> dish.name)
                .containsExactly("pie");
        assertThat(models.query(Dish.class).onlyDeleted().list())
                .extracting(dish -> dish.name)
                .containsExactly("soup");
    }
}
