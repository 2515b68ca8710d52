package dev.modelorm.combined;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.References;
import dev.modelorm.query.Query;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** Four shelves. The boxes refer to a shelf's code, and each code is the key of another shelf. */
abstract class Shelves extends EngineTest {

    static class Shelf extends Model {
        Long id;
        Integer code;

        @HasMany
        List<Box> boxes = new ArrayList<>();
    }

    static class Box extends Model {
        Long id;

        @References("code")
        final Ref<Shelf> shelf = Ref.empty();

        int weight;
        BigDecimal price;
        LocalDate due;
    }

    Query<Shelf> shelves;
    Query<Box> boxes;

    @BeforeEach
    void fillTwoOfFourShelves() {
        tables(
                "shelf(id {id}, code int)",
                "box(id {id}, shelf_id int, weight int not null, price decimal(9, 2), due date)");
        sql("insert into shelf(code) values (4), (3), (2), (1)");
        sql(
                "insert into box(shelf_id, weight, price, due) values (4, 1, 0.10, '2020-01-01'), (4, 2, 0.20, '2020-01-02'),"
                        + " (2, 1, 0.10, '2020-01-01'), (2, 1, 0.10, '2020-01-02'), (2, 2, 0.50, '2020-01-03')");
        shelves = models.query(Shelf.class);
        boxes = models.query(Box.class);
    }
}
