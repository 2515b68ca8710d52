package dev.modelorm.benchmark.workload;

import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Relay;
import dev.modelorm.benchmark.harness.Arguments;
import dev.modelorm.benchmark.harness.BarChart;
import dev.modelorm.benchmark.harness.Comparison;
import dev.modelorm.benchmark.harness.Jmh;
import dev.modelorm.benchmark.harness.MarkdownTable;
import dev.modelorm.benchmark.harness.Measurement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Times the workloads, and reports each contender against hand-written JDBC. */
public final class WorkloadSuite {

    /** A small young generation is touched during the warm-up, so that no page faults are timed. */
    private static final List<String> HEAP = List.of("-Xms768m", "-Xmx768m", "-Xmn96m");

    private final Arguments arguments;
    private final List<Workload> workloads;
    private final List<Library> libraries;

    public WorkloadSuite(Arguments arguments) {
        this.arguments = arguments;
        workloads = arguments.choices("workloads", Workload.class);
        libraries = arguments.choices("contenders", Library.class);
    }

    public void run() throws IOException {
        BarChart chart =
                new BarChart("Time as a multiple of hand-written JDBC (shorter is faster)", Library.MODEL_ORM.label);
        for (Engine engine : arguments.engines(List.of(Engine.values()))) {
            if (engine.isEmbedded() && arguments.latency() > 0) {
                System.err.println("Skipping " + engine.label + ": it has no round trips for --latency-ms to delay.");
                continue;
            }
            Map<Library, Map<Workload, Comparison>> results;
            try (Relay relay = arguments.relay(engine)) {
                results = measure(engine, relay, chart);
            }
            print(
                    arguments.label(engine) + ": time as a multiple of hand-written JDBC",
                    results,
                    baseline -> baseline.micros().format(1) + " µs",
                    comparison -> comparison.ratio().format(2));
            print(
                    arguments.label(engine) + ": allocation as a multiple of hand-written JDBC",
                    results,
                    baseline -> MarkdownTable.format("%,.0f B", baseline.bytes()),
                    comparison -> MarkdownTable.format(
                            "%.2f",
                            comparison.contender().bytes()
                                    / comparison.baseline().bytes()));
        }
        Optional<String> file = arguments.text("chart");
        if (file.isPresent()) {
            Files.writeString(Path.of(file.get()), chart.toSvg());
        }
    }

    /** The relay stays in this JVM, so that what it allocates is not counted. */
    private Map<Library, Map<Workload, Comparison>> measure(Engine engine, Relay relay, BarChart chart) {
        List<String> flags = new ArrayList<>(HEAP);
        if (relay != null) {
            flags.add("-D" + Relay.PORT_PROPERTY + "=" + relay.port());
        }
        Map<Library, Map<Workload, Comparison>> results = new EnumMap<>(Library.class);
        for (Workload workload : workloads) {
            for (Library library : libraries) {
                if (library.runs(workload, engine)) {
                    Comparison comparison = Jmh.compare(
                            WorkloadBenchmark.class,
                            arguments,
                            engine,
                            flags,
                            pace(workload),
                            Map.of("library", library.name(), "workload", workload.name()));
                    results.computeIfAbsent(library, unused -> new EnumMap<>(Workload.class))
                            .put(workload, comparison);
                    chart.add(arguments.label(engine), workload.label, library.label, comparison.ratio());
                }
            }
        }
        return results;
    }

    /** A round trip's time jumps between iterations, as the server wakes on the same core or another. Many even that out. */
    private static Jmh.Pace pace(Workload workload) {
        return workload.isSmall() ? new Jmh.Pace(300, 10) : new Jmh.Pace(50, 50);
    }

    /** The first row is the baseline that ran beside the last contender. */
    private void print(
            String title,
            Map<Library, Map<Workload, Comparison>> results,
            Function<Measurement, String> baseline,
            Function<Comparison, String> multiple) {
        MarkdownTable table = new MarkdownTable(
                title,
                "Contender",
                workloads.stream().map(workload -> workload.label).toList());
        results.values().stream()
                .reduce((earlier, later) -> later)
                .ifPresent(last -> table.add("Hand-written JDBC", cells(last, baseline.compose(Comparison::baseline))));
        results.forEach((library, row) -> table.add(library.label, cells(row, multiple)));
        table.print();
    }

    private List<String> cells(Map<Workload, Comparison> row, Function<Comparison, String> text) {
        return workloads.stream()
                .map(workload -> row.containsKey(workload) ? text.apply(row.get(workload)) : "")
                .toList();
    }
}
