package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.JdbcSpy;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.Model;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The catalog is forgotten in the middle of a write, as when another thread runs DDL. */
class RereadCatalogTest extends EngineTest {
    static class Parcel extends Model {
        Long id;

        @DatabaseDefault
        Integer grams;
    }

    private Parcel first;

    @BeforeEach
    void storeOneParcel() {
        tables("parcel(id {id}, grams int default 7)");
        first = models.save(new Parcel());
    }

    private void whileTheCatalogIsForgotten(Runnable work) {
        ModelTable table = (ModelTable) ModelState.of(first).attachment();
        context.getBean(JdbcSpy.class).interrupting(table.database()::forgetTables, work);
    }

    @Test
    void insertsReadTheirRowsBack() {
        List<Parcel> parcels = List.of(new Parcel(), new Parcel());

        whileTheCatalogIsForgotten(() -> models.saveAll(parcels));

        assertThat(parcels).extracting(parcel -> parcel.id + " " + parcel.grams).containsExactly("2 7", "3 7");
    }

    @Test
    void anUpdateOfTheKeyReadsItsOwnRowBack() {
        first.id = 50L;
        first.setExpression("grams", "grams + 1");

        whileTheCatalogIsForgotten(first::save);

        assertThat(first.grams).isEqualTo(8);
        assertThat(stored("select id, grams from parcel")).containsExactly("50 8");
    }
}
