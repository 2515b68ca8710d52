package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Index;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Table;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which row an upsert takes where some are softly deleted. */
class UpsertedDeletedRowsTest extends EngineTest {
    static class Plan extends Model {
        Long id;
        String code;
        int price;

        @SoftDelete(SoftDelete.Mode.ACTIVE)
        int active;
    }

    @Table(name = "plan")
    @Index(properties = "code", unique = true)
    static class IndexedPlan extends Plan {}

    @BeforeEach
    void storeADeletedPlan() {
        tables("plan(id {id}, code varchar(9), price int, active int)");
        sql("insert into plan(code, price, active) values ('gold', 1, 0)");
    }

    private List<String> afterUpserting(Plan plan) {
        plan.code = "gold";
        plan.price = 9;
        models.upsert(plan, "code");
        return stored("select price, active from plan order by id");
    }

    @Test
    void aDeletedRowComesBackWhereZeroMeansDeleted() {
        assertThat(afterUpserting(new Plan())).containsExactly("9 1");
    }

    @Test
    void aLiveRowIsPreferred() {
        sql("insert into plan(code, price, active) values ('gold', 2, 1)");

        assertThat(afterUpserting(new Plan())).containsExactly("1 0", "9 1");
    }

    @Test
    void aDeclaredUniqueIndexLetsANewRowStandBesideTheDeletedOne() {
        assertThat(afterUpserting(new IndexedPlan())).containsExactly("1 0", "9 1");
    }
}
