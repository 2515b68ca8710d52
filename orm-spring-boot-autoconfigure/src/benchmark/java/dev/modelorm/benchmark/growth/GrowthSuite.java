package dev.modelorm.benchmark.growth;

import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.harness.Arguments;
import dev.modelorm.benchmark.harness.Comparison;
import dev.modelorm.benchmark.harness.Jmh;
import dev.modelorm.benchmark.harness.MarkdownTable;
import java.util.List;
import java.util.Map;

/** Shows what becomes of the time for each row as the rows grow tenfold, with models and by hand. */
public final class GrowthSuite {

    private static final int FEW = 10_000;
    private static final int MANY = 100_000;

    private GrowthSuite() {}

    public static void run(Arguments arguments) {
        for (Engine engine : arguments.engines(List.of(Engine.H2))) {
            MarkdownTable table = new MarkdownTable(
                    engine.label + ": growth",
                    "Operation",
                    List.of("µs a row at 10,000", "At 100,000", "Multiple of JDBC at 10,000", "At 100,000"));
            for (Operation operation : arguments.choices("operations", Operation.class)) {
                Comparison few = compare(arguments, engine, operation, FEW);
                Comparison many = compare(arguments, engine, operation, MANY);
                table.add(
                        operation.label,
                        List.of(
                                perRow(few, FEW),
                                perRow(many, MANY),
                                few.ratio().format(2),
                                many.ratio().format(2)));
            }
            table.print();
        }
    }

    private static Comparison compare(Arguments arguments, Engine engine, Operation operation, int rows) {
        return Jmh.compare(
                GrowthBenchmark.class,
                arguments,
                engine,
                List.of("-Xms1536m", "-Xmx1536m"),
                new Jmh.Pace(8, 1000),
                Map.of("operation", operation.name(), "rows", String.valueOf(rows)));
    }

    private static String perRow(Comparison comparison, int rows) {
        return comparison.contender().micros().dividedBy(rows).format(2);
    }
}
