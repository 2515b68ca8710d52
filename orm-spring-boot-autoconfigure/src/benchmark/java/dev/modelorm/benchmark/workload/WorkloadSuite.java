package dev.modelorm.benchmark.workload;

import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.harness.Arguments;
import dev.modelorm.benchmark.harness.BarChart;
import dev.modelorm.benchmark.harness.Estimate;
import dev.modelorm.benchmark.harness.Jmh;
import dev.modelorm.benchmark.harness.MarkdownTable;
import dev.modelorm.benchmark.harness.Measurement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Times the workloads, and reports each contender against hand-written JDBC. */
public final class WorkloadSuite {

    /** A small young generation is touched during the warm-up, so that no page faults are timed. */
    private static final List<String> HEAP = List.of("-Xms768m", "-Xmx768m", "-Xmn96m");

    private final Arguments arguments;
    private final List<Workload> workloads;
    private final Set<Library> libraries = EnumSet.of(Library.JDBC);
    private final Map<Cell, Measurement> results = new HashMap<>();

    public WorkloadSuite(Arguments arguments) {
        this.arguments = arguments;
        workloads = arguments.choices("workloads", Workload.class);
        libraries.addAll(arguments.choices("contenders", Library.class));
    }

    public void run() throws IOException {
        BarChart chart =
                new BarChart("Time as a multiple of hand-written JDBC (shorter is faster)", Library.MODEL_ORM.label);
        for (Engine engine : arguments.engines(List.of(Engine.values()))) {
            for (Workload workload : workloads) {
                // The baseline runs next to those it is compared with, as a machine's speed drifts.
                measure(new Cell(engine, Library.JDBC, workload.baseline()));
                libraries.stream()
                        .filter(library -> library.runs(workload, engine))
                        .forEach(library -> measure(new Cell(engine, library, workload)));
            }
            print(engine, "time as a multiple of hand-written JDBC", this::time);
            print(
                    engine,
                    "bytes allocated by one operation",
                    cell -> MarkdownTable.format("%,.0f", results.get(cell).bytes()));
            for (Workload workload : workloads) {
                for (Library library : libraries) {
                    Cell cell = new Cell(engine, library, workload);
                    if (results.containsKey(cell)) {
                        chart.add(engine.label, workload.label, library.label, ratio(cell));
                    }
                }
            }
        }
        Optional<String> file = arguments.text("chart");
        if (file.isPresent()) {
            Files.writeString(Path.of(file.get()), chart.toSvg());
        }
    }

    private void measure(Cell cell) {
        results.computeIfAbsent(
                cell,
                key -> Jmh.measure(
                        WorkloadBenchmark.class,
                        arguments,
                        cell.engine(),
                        HEAP,
                        Map.of(
                                "library",
                                cell.library().name(),
                                "workload",
                                cell.workload().name())));
    }

    private Estimate ratio(Cell cell) {
        Estimate time = results.get(cell).micros();
        return cell.library() == Library.JDBC
                ? new Estimate(1, time.error() / time.mean())
                : time.over(results.get(new Cell(
                                cell.engine(), Library.JDBC, cell.workload().baseline()))
                        .micros());
    }

    private String time(Cell cell) {
        return cell.library() == Library.JDBC
                ? results.get(cell).micros().format(1) + " µs"
                : ratio(cell).format(2);
    }

    private void print(Engine engine, String subject, Function<Cell, String> text) {
        MarkdownTable table = new MarkdownTable(
                engine.label + ": " + subject,
                "Contender",
                workloads.stream().map(workload -> workload.label).toList());
        for (Library library : libraries) {
            List<Cell> cells = workloads.stream()
                    .map(workload -> new Cell(engine, library, workload))
                    .toList();
            if (cells.stream().anyMatch(results::containsKey)) {
                table.add(
                        library.label,
                        cells.stream()
                                .map(cell -> results.containsKey(cell) ? text.apply(cell) : "")
                                .toList());
            }
        }
        table.print();
    }

    private record Cell(Engine engine, Library library, Workload workload) {}
}
