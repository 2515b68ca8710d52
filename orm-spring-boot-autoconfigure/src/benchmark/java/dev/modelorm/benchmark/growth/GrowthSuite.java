package dev.modelorm.benchmark.growth;

import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.harness.Arguments;
import dev.modelorm.benchmark.harness.Estimate;
import dev.modelorm.benchmark.harness.Jmh;
import dev.modelorm.benchmark.harness.MarkdownTable;
import java.util.List;
import java.util.Map;

/** Shows whether the time for each row stays flat as the rows grow tenfold. */
public final class GrowthSuite {

    private GrowthSuite() {}

    public static void run(Arguments arguments) {
        for (Engine engine : arguments.engines(List.of(Engine.H2))) {
            MarkdownTable table = new MarkdownTable(
                    engine.label + ": microseconds for each row",
                    "Operation",
                    List.of("10,000 rows", "100,000 rows", "Ratio"));
            for (Operation operation : arguments.choices("operations", Operation.class)) {
                Estimate few = perRow(arguments, engine, operation, 10_000);
                Estimate many = perRow(arguments, engine, operation, 100_000);
                table.add(
                        operation.label,
                        List.of(few.format(2), many.format(2), many.over(few).format(2)));
            }
            table.print();
        }
    }

    private static Estimate perRow(Arguments arguments, Engine engine, Operation operation, int rows) {
        return Jmh.measure(
                        GrowthBenchmark.class,
                        arguments,
                        engine,
                        List.of("-Xms1536m", "-Xmx1536m"),
                        Map.of("operation", operation.name(), "rows", String.valueOf(rows)))
                .micros()
                .over(new Estimate(rows, 0));
    }
}
