package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

/** Two tenants use the same keys. */
class ComparedReferencesAcrossTenantsTest extends EngineTest {

    static class Bill extends Model {
        Long id;

        @TenantColumn
        String firm;

        String title;

        @HasMany
        List<Line> lines = new ArrayList<>();
    }

    static class Line extends Model {
        Long id;

        @TenantColumn
        String firm;

        final Ref<Bill> bill = Ref.empty();
    }

    private Query<Bill> bills;
    private Query<Line> lines;

    @BeforeEach
    void giveEachFirmTheFirstBill() {
        tables(
                "bill(id bigint, firm varchar(9), title varchar(9), primary key (firm, id))",
                "line(id {id}, firm varchar(9), bill_id bigint)");
        sql("insert into bill values (1, 'acme', 'May'), (1, 'globex', 'May')");
        sql("insert into line(firm, bill_id) values ('acme', 1), ('globex', 1), ('globex', null)");
        bills = models.query(Bill.class);
        lines = models.query(Line.class);
    }

    @Test
    void theModelOfASubqueryMatchesOnlyItsOwnTenantsReferences() {
        Query<Bill> acmes = bills.where("firm").is("acme");
        models.acrossTenants(() -> {
            for (Query<Bill> one : List.of(
                    acmes,
                    bills.orderBy("firm").limit(1),
                    acmes.join("lines").distinct().limit(1))) {
                assertThat(lines.where("bill").comparedWith("=", one).pluck("id"))
                        .containsExactly(1L);
                assertThat(lines.where("bill").comparedWith("<>", one).pluck("id"))
                        .containsExactly(2L);
            }
            assertThat(lines.where("bill")
                            .comparedWith("<>", bills.where("id").is(9))
                            .count())
                    .isZero();
            assertThatThrownBy(
                            () -> lines.where("bill").comparedWith("=", bills).count())
                    .isInstanceOf(DataAccessException.class);
            assertThat(lines.where("bill").comparedWith("=", acmes).delete()).isEqualTo(1);
        });
    }
}
