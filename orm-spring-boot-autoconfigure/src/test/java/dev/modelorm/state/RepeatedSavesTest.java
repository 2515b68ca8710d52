package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Has-ones, children and value collections in work that is rolled back and repeated. */
class RepeatedSavesTest extends EngineTest {
    static class Car extends Model {
        Long id;

        @HasOne
        final Ref<Plate> plate = Ref.empty();

        @HasMany
        List<Tyre> tyres = new ArrayList<>();

        @Values
        List<String> extras = new ArrayList<>(List.of("radio"));
    }

    static class Plate extends Model {
        Long id;
        String text;
        final Ref<Car> car = Ref.empty();
    }

    static class Tyre extends Model {
        Long id;
        int wear;
        final Ref<Car> car = Ref.empty();
    }

    @BeforeEach
    void storeOneCar() {
        tables(
                "car(id {id})",
                "plate(id {id}, text varchar(9), car_id bigint)",
                "tyre(id {id}, wear int, car_id bigint)",
                "car_extras(car_id bigint, extras_order int, extras varchar(9))");
        sql("insert into car values (11)");
        sql("insert into plate(text, car_id) values ('old', 11)");
        sql("insert into tyre(wear, car_id) values (0, 11)");
        sql("insert into car_extras values (11, 0, 'jack')");
    }

    private Car car() {
        return models.get(Car.class, 11);
    }

    private List<String> extras() {
        return stored("select extras from car_extras order by extras_order");
    }

    @Test
    void aReplacedHasOneIsReplacedAgain() {
        Car car = car();
        Plate plate = new Plate();
        plate.text = "new";
        car.plate.set(plate);

        rolledBack(car::save);
        car.save();

        assertThat(stored("select text, car_id from plate order by id")).containsExactly("old null", "new 11");
    }

    @Test
    void anEditOfAHasOneThatTheFailedWorkLoadedIsSavedAgain() {
        models.inScope(() -> {
            Car car = car();
            rolledBack(() -> {
                car.plate.get().text = "edited";
                car.save();
            });

            car.save();
        });

        assertThat(stored("select text from plate")).containsExactly("edited");
    }

    @Test
    void aChildIsSavedAgainThoughALaterLoadLeftItOut() {
        models.inScope(() -> {
            Car car = car();
            rolledBack(() -> {
                car.tyres.get(0).wear = 3;
                car.save();
                database.execute("update tyre set car_id = null");
                assertThat(car().tyres).isEmpty();
            });

            car.save();
        });

        assertThat(stored("select wear, car_id from tyre")).containsExactly("3 11");
    }

    @Test
    void aRetryKeepsTheValuesThatWereAddedBeforeIt() {
        models.inScope(() -> {
            Car car = car();
            List<String> extras = car.extras;
            extras.add("map");

            retried(() -> {
                extras.add("torch");
                car.save();
            });
        });

        assertThat(extras()).containsExactly("jack", "map", "torch");
    }

    @Test
    void aRetryKeepsACollectionThatWasAssignedBeforeIt() {
        models.inScope(() -> {
            Car car = car();
            car.extras = new ArrayList<>(List.of("map"));

            retried(() -> {
                car.extras = new ArrayList<>(car.extras);
                car.extras.add("torch");
                car.save();
            });
        });

        assertThat(extras()).containsExactly("map", "torch");
    }

    @Test
    void anUndoGivesANewModelItsInitialValues() {
        Car car = models.attach(new Car());
        car.extras.clear();

        car.undo();

        assertThat(car.extras).containsExactly("radio");
    }

    @Test
    void anEqualCollectionOfTheApplicationsIsNoEditOnceTheRowsChange() {
        models.inScope(() -> {
            Car car = car();
            car.extras = new ArrayList<>(car.extras);
            database.execute("update car_extras set extras = 'rope'");

            car().save();

            assertThat(car.extras).containsExactly("rope");
        });

        assertThat(extras()).containsExactly("rope");
    }
}
