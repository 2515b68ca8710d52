package dev.modelorm.legacy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.mapping.Naming;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Finding a value in each of its stored forms still goes through the column's index, by the engine's own plan. */
class IndexUseTest extends LegacyTest {

    private static final UUID CODE = UUID.fromString("c0ffee00-1111-4222-8333-abcdefabcdef");

    static class Sample extends Model {
        Long id;
        Boolean flagged;
        UUID code;
        UUID compact;
        Instant writtenAt;
        Instant countedAt;
    }

    private void assertFoundThroughIndex(String property, Object value) {
        Query<Sample> query = models.query(Sample.class).where(property).is(value);
        String index = "by_" + Naming.SNAKE_CASE.apply(property);

        assertThat(query.pluck("id")).as(property).containsExactly(1L);
        assertThat(query.explain().toLowerCase(Locale.ROOT))
                .as(property)
                .containsPattern(
                        switch (engine) {
                            case H2 -> index + ": ";
                            case SQLITE -> "search .*" + index;
                            case POSTGRESQL -> "index scan (using|on) " + index;
                            // MySQL 9 explains in a tree.
                            default ->
                                "(type: (ref|range), .* key: |index (lookup|range scan) on sample using )" + index;
                        });
    }

    @Test
    void flagsUuidsAndTimesInOtherFormsKeepTheirIndexes() {
        tables(
                "sample(id {id}, flagged smallint, code varchar(36), compact varchar(32), written_at varchar(30), counted_at bigint)");
        sql(
                "insert into sample (flagged, code, compact, written_at, counted_at) values (-1, ?, ?, '2024-05-06 07:00:00.000', 1714978800000), "
                        + IntStream.range(0, 3000)
                                .mapToObj(i -> "(0, '" + new UUID(i, i) + "', '" + "%032d".formatted(i)
                                        + "', '2020-01-01 00:00:00', 1600000000000)")
                                .collect(Collectors.joining(", ")),
                CODE.toString().toUpperCase(Locale.ROOT),
                CODE.toString().replace("-", ""));
        Stream.of("flagged", "code", "compact", "written_at", "counted_at")
                .forEach(column -> sql("create index by_" + column + " on sample (" + column + ")"));
        if (engine.hasServer()) {
            TestEngine.run(url, "analyze " + (engine.isMysqlFamily() ? "table " : "") + "sample");
        }

        assertFoundThroughIndex("code", CODE);
        assertFoundThroughIndex("compact", CODE);
        assertFoundThroughIndex("writtenAt", Instant.parse("2024-05-06T07:00:00Z"));
        assertFoundThroughIndex("countedAt", Instant.parse("2024-05-06T07:00:00Z"));
        if (engine == TestEngine.H2) {
            // True is all that is above or below 0, and H2 has no plan that reads two ranges of an index.
            assertThat(models.query(Sample.class).where("flagged").is(true).pluck("id"))
                    .containsExactly(1L);
        } else {
            assertFoundThroughIndex("flagged", true);
        }
    }
}
