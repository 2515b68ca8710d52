package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A bulk update of one part gives a row that had no embedded value the one that a save would. */
class BulkEmbeddedPartsTest extends EngineTest {
    record Shelf(String aisle, int level, boolean cooled) {}

    static class Carton extends Model {
        Long id;

        @Embedded
        Shelf shelf;
    }

    @BeforeEach
    void stock() {
        tables("carton(id {id}, shelf_aisle varchar(9), shelf_level int, shelf_cooled boolean)");
        sql("insert into carton values (1, null, null, null), (2, 'A', 3, true)");
    }

    @Test
    void theRowsCanStillBeLoaded() {
        models.query(Carton.class).everyRow().update(Map.of("shelf.aisle", "B"));

        assertThat(shelves()).containsExactly(new Shelf("B", 0, false), new Shelf("B", 3, true));
    }

    @Test
    void clearingAPartMakesNoValue() {
        models.query(Carton.class).everyRow().update(Collections.singletonMap("shelf.aisle", null));

        assertThat(shelves()).containsExactly(null, new Shelf(null, 3, true));
    }

    private List<Shelf> shelves() {
        return models.query(Carton.class).orderBy("id").list().stream()
                .map(carton -> carton.shelf)
                .toList();
    }
}
