package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidQueryException;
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

/** Two tenants use the same keys. */
class GroupsAcrossTenantsTest extends EngineTest {

    static class Term extends Model {
        Long id;

        @HasMany
        List<Bill> bills = new ArrayList<>();
    }

    static class Bill extends Model {
        Long id;

        @TenantColumn
        String firm;

        String title;
        final Ref<Term> period = Ref.empty();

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
                "bill(id bigint, firm varchar(9), title varchar(9), period_id bigint, primary key (firm, id))",
                "term(id {id})",
                "line(id {id}, firm varchar(9), bill_id bigint)");
        sql("insert into term(id) values (1)");
        sql("insert into bill values (1, 'acme', 'May', 1), (1, 'globex', 'May', 1)");
        sql("insert into line(firm, bill_id) values ('acme', 1), ('globex', 1), ('globex', null)");
        bills = models.query(Bill.class);
        lines = models.query(Line.class);
    }

    @Test
    void aKeyThatStandsForItsRowKeepsTheTenantsApart() {
        models.acrossTenants(() -> {
            assertThat(bills.join("lines")
                            .groupBy("id")
                            .select("title", "count(lines) as n")
                            .pluck("n"))
                    .containsExactly(1L, 1L);
        });
    }

    @Test
    void aKeyAloneIsAValueLikeAnyOther() {
        models.acrossTenants(() -> {
            assertThat(bills.groupBy("id").pluck("count(*)")).containsExactly(2L);
            assertThat(lines.groupBy("bill").count()).isEqualTo(2);
        });
    }

    @Test
    void theTotalCountsTheGroupsThatAnOrderKeepsApart() {
        models.acrossTenants(() -> {
            Query<Bill> titled = bills.groupBy("id").select("count(*)").orderBy("title");
            assertThat(titled.maps()).hasSize(2);
            assertThat(titled.count()).isEqualTo(2);
        });
    }

    @Test
    void joinedRowsThatOnlyTheirTenantsTellApartAreNotCountedByKey() {
        models.acrossTenants(() -> {
            assertThatThrownBy(() -> models.query(Term.class).join("bills").value("count(distinct bills)"))
                    .isInstanceOf(InvalidQueryException.class)
                    .hasMessageContaining("No one column");
            assertThat(bills.join("lines").value("count(distinct lines)")).contains(2L);
        });
    }
}
