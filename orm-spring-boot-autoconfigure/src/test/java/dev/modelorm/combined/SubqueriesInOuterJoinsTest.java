package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Condition;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.query.Join;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** MySQL loses a subquery in the ON clause of an outer join if it turns that into a join of its own. */
class SubqueriesInOuterJoinsTest extends EngineTest {

    static class Deal extends Model {
        Long id;
        String secret;

        @HasMany
        List<Term> terms = new ArrayList<>();
    }

    static class Term extends Model {
        Long id;
        int shown;
        final Ref<Deal> deal = Ref.empty();
    }

    static class Visible implements GlobalScope<Deal> {
        Condition<Deal> condition = Condition.<Deal>that("id").isNotNull();

        @Override
        public Condition<Deal> condition() {
            return condition;
        }
    }

    private Query<Term> terms;

    @BeforeEach
    void showOneOfThreeDeals() {
        tables("deal(id {id}, secret varchar(9))", "term(id {id}, shown int, deal_id bigint)");
        sql("insert into deal(secret) values ('open'), ('hidden'), ('hidden')");
        sql("insert into term(shown, deal_id) values (1, 1), (0, 2), (0, 2), (0, 3), (0, 3), (0, 3)");
        restart(List.of(Visible.class));
        terms = models.query(Term.class);
    }

    @Test
    void aGlobalScopeWithASubqueryHidesJoinedRows() {
        for (Condition<Deal> condition : conditions()) {
            context.getBean(Visible.class).condition = condition;
            for (int run = 0; run < 2; run++) {
                assertThat(terms.select("deal.secret").listAs(String.class)).containsOnly("open", null);
                assertThat(terms.fetch("deal").list())
                        .filteredOn(term -> term.deal.get() != null)
                        .hasSize(1);
                assertThat(models.query(Deal.class)
                                .rightJoin(Join.along("terms"))
                                .pluck("secret"))
                        .containsOnly("open", null);
            }
        }
    }

    @Test
    void soDoesTheConditionOfAJoin() {
        for (Condition<Deal> condition : conditions()) {
            assertThat(terms.leftJoin(Join.along("deal").where(condition)).pluck("deal.secret"))
                    .containsOnly("open", null);
        }
    }

    private List<Condition<Deal>> conditions() {
        return List.of(
                Condition.<Deal>that("id")
                        .isNotNull()
                        .and(Condition.that("id").in(terms.where("shown").is(1).select("deal"))),
                Condition.<Deal>that("terms.shown").is(1),
                Condition.raw(
                        "secret in (select secret from deal where id in (select deal_id from term where shown = 1))"));
    }
}
