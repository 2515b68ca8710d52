package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Sort;

/** The limit of a distinct query counts models, however many joined rows each has. */
class LimitedDistinctWritesTest extends EngineTest {

    static class Crate extends Model {
        Long id;
        String name;

        @HasMany(cascadeDelete = true)
        List<Jar> jars = new ArrayList<>();
    }

    static class Jar extends Model {
        Long id;
        final Ref<Crate> crate = Ref.empty();
    }

    private Query<Crate> filled;

    @BeforeEach
    void fillThreeCrates() {
        tables("crate(id {id}, name varchar(9))", "jar(id {id}, crate_id bigint)");
        sql("insert into crate(name) values ('c'), ('b'), ('a')");
        sql("insert into jar(crate_id) values (1), (1), (1), (2), (2), (3)");
        filled = models.query(Crate.class).join("jars").distinct().everyRow();
    }

    @Test
    void aCascadingDeleteSparesTheModelsThatTheOffsetSkips() {
        assertThat(filled.orderBy("id").offset(2).delete()).isEqualTo(1);
        assertThat(stored("select id from crate order by id")).containsExactly("1", "2");
    }

    @Test
    void aCascadingDeleteTakesAsManyAsTheLimit() {
        assertThat(filled.orderBy("id").limit(2).delete()).isEqualTo(2);
        assertThat(stored("select id from crate")).containsExactly("3");
    }

    @Test
    void anUpdateMayBeOrderedByAnyProperty() {
        assertThat(filled.orderBy("name").limit(2).update(Map.of("name", "x"))).isEqualTo(2);
        assertThat(filled.orderBy(Sort.by(Sort.Order.asc("name").ignoreCase()))
                        .limit(1)
                        .update(Map.of("name", "y")))
                .isEqualTo(1);
        assertThat(stored("select name from crate order by id")).containsExactly("y", "x", "x");
    }
}
