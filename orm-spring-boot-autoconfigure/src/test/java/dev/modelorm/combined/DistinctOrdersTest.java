package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Sort;

/** Distinct rows, ordered by values that sort in another form than they are read in. */
class DistinctOrdersTest extends EngineTest {

    static class Probe extends Model {
        Long id;
        String name;
        Integer depth;
        Float heat;
        Boolean wet;

        @HasMany
        List<Sample> samples = new ArrayList<>();
    }

    static class Sample extends Model {
        Long id;
        final Ref<Probe> probe = Ref.empty();
    }

    private Query<Probe> probes;

    @BeforeEach
    void storeANumberAsTextAndAFlagAsANumber() {
        tables(
                "probe(id {id}, name varchar(9), depth varchar(9), heat float, wet int)",
                "sample(id {id}, probe_id bigint)");
        sql(
                "insert into probe(name, depth, heat, wet) values ('B', '10', 0.5, 1), ('a', '9', null, null), ('a', '9', 0.5, 0)");
        sql("insert into sample(probe_id) values (1), (1), (2), (3)");
        probes = models.query(Probe.class);
    }

    @Test
    void aNumberInATextColumnSortsAsANumber() {
        assertThat(probes.distinct().orderBy("depth").pluck("depth")).containsExactly(9, 10);
        assertThat(probes.join("samples").distinct().orderBy("depth").limit(3).list())
                .extracting(probe -> probe.id)
                .containsExactly(2L, 3L, 1L);
    }

    @Test
    void nullsGoWhereTheyAreAskedFor() {
        assertThat(probes.distinct()
                        .orderBy(Sort.by(Sort.Order.asc("heat").nullsLast()))
                        .pluck("heat"))
                .containsExactly(0.5f, null);
        assertThat(probes.distinct()
                        .orderBy(Sort.by(Sort.Order.desc("wet").nullsFirst()))
                        .pluck("wet"))
                .containsExactly(null, true, false);
    }

    @Test
    void theOrderNeedNotBeLoaded() {
        assertThat(probes.join("samples")
                        .distinct()
                        .only("name")
                        .orderBy("depth")
                        .limit(3)
                        .list())
                .extracting(probe -> probe.id)
                .containsExactly(2L, 3L, 1L);
    }

    @Test
    void theFirstValueCanBeCompared() {
        Query<Probe> first = probes.distinct().limit(1);

        assertThat(probes.where("depth")
                        .comparedWith("=", first.select("depth").orderBy("depth"))
                        .count())
                .isEqualTo(2);
        assertThat(probes.where("name")
                        .comparedWith(
                                "=",
                                first.select("name")
                                        .orderBy(Sort.by(Sort.Order.asc("name").ignoreCase())))
                        .count())
                .isEqualTo(2);
    }
}
