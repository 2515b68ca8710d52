package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.Jvms;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.ConfigurableApplicationContext;

class LongStreamTest {

    static class Reading extends Model {
        Long id;
        String label;
    }

    /** Streams inside and outside a transaction, from each database. */
    public static void main(String[] urls) {
        for (String url : urls) {
            try (ConfigurableApplicationContext context = Apps.start(List.of(), "orm.databases.default.url=" + url)) {
                ModelManager models = context.getBean(ModelManager.class);
                Supplier<Long> sum = () -> models.query(Reading.class).stream()
                        .mapToLong(reading -> reading.label.length() > 40 ? reading.id : 0)
                        .sum();
                System.out.println(
                        "sums " + models.inScope(sum) + " " + models.database().transaction(sum));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SQLITE", "POSTGRESQL", "MARIADB", "MYSQL"})
    void aMillionRowsPassThrough64Megabytes(TestEngine engine) throws Exception {
        String url = engine.newDatabase();
        TestEngine.run(
                url,
                "create table digit as select 0 as d"
                        + IntStream.range(1, 10)
                                .mapToObj(digit -> " union all select " + digit)
                                .collect(Collectors.joining()));
        TestEngine.run(
                url,
                "create table reading as select a.d + 10 * b.d + 100 * c.d + 1000 * d.d + 10000 * e.d + 100000 * f.d as id, cast('"
                        + "x".repeat(50)
                        + "' as char(50)) as label from digit a, digit b, digit c, digit d, digit e, digit f");
        String[] urls = engine.isMariadb()
                ? new String[] {url, url.replace("jdbc:mariadb:", "jdbc:mysql:")}
                : new String[] {url};
        Jvms.Outcome outcome = Jvms.run(List.of("-Xmx64m"), LongStreamTest.class, urls);
        assertThat(outcome.output().lines().filter("sums 499999500000 499999500000"::equals))
                .as(outcome.output())
                .hasSize(urls.length);
    }
}
