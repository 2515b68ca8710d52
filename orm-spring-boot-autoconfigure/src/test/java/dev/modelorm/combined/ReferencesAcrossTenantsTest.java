package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.query.Query;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two tenants use the same keys. */
class ReferencesAcrossTenantsTest extends EngineTest {

    static class Bill extends Model {
        Long id;

        @TenantColumn
        String firm;
    }

    static class Line extends Model {
        Long id;

        @TenantColumn
        String firm;

        final Ref<Bill> bill = Ref.empty();
    }

    private Query<Bill> acmes;
    private Query<Line> lines;

    @BeforeEach
    void giveEachFirmTheFirstBill() {
        tables(
                "bill(id bigint, firm varchar(9), primary key (firm, id))",
                "line(id {id}, firm varchar(9), bill_id bigint)");
        sql("insert into bill values (1, 'acme'), (1, 'globex')");
        sql("insert into line(firm, bill_id) values ('acme', 1), ('globex', 1), ('globex', null)");
        acmes = models.query(Bill.class).where("firm").is("acme");
        lines = models.query(Line.class).orderBy("id");
    }

    @Test
    void aModelMatchesOnlyItsOwnTenantsReferences() {
        models.acrossTenants(() -> {
            Bill bill = acmes.one().orElseThrow();

            assertThat(lines.where("bill").is(bill).pluck("id")).containsExactly(1L);
            assertThat(lines.where("bill").isNot(bill).pluck("id")).containsExactly(2L);
            assertThat(lines.where("bill").in(List.of(bill)).pluck("id")).containsExactly(1L);
            assertThat(lines.where("bill").is(lines.first().orElseThrow().bill).pluck("id"))
                    .containsExactly(1L);
            assertThat(lines.where("bill").is(1).pluck("id")).containsExactly(1L, 2L);
            assertThat(lines.where("bill").is(bill).delete()).isEqualTo(1);
        });
    }

    @Test
    void soDoTheModelsOfASubquery() {
        models.acrossTenants(() -> {
            assertThat(lines.where("bill").in(acmes).pluck("id")).containsExactly(1L);
            assertThat(lines.where("bill").in(acmes.limit(1)).pluck("id")).containsExactly(1L);
            assertThat(lines.where("bill").notIn(acmes).pluck("id")).containsExactly(2L);
            assertThat(lines.where("bill").in(acmes).delete()).isEqualTo(1);
        });
    }
}
