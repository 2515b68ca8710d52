package dev.modelorm.benchmark.startup;

import dev.modelorm.benchmark.harness.Arguments;
import dev.modelorm.benchmark.harness.MarkdownTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Times fresh JVMs from their launch to the answer of their first query. */
public final class StartupSuite {

    private StartupSuite() {}

    public static void run(Arguments arguments) throws IOException, InterruptedException {
        ApplicationBuilder builder = new ApplicationBuilder();
        Map<Application, ProcessBuilder> commands = new LinkedHashMap<>();
        for (Application application : arguments.choices("applications", Application.class)) {
            String name = Arguments.spelling(application);
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString()));
            command.addAll(arguments.jvmFlags("startup-" + name));
            command.addAll(List.of("-cp", builder.build(application), ApplicationSources.MAIN_CLASS));
            commands.put(
                    application,
                    new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(
                                    builder.folder().resolve(name + ".log").toFile()));
        }
        Map<Application, List<Double>> seconds = new LinkedHashMap<>();
        // In turns, so that a slow spell of the machine falls on all alike.
        for (int round = 0; round < arguments.number("starts", 15); round++) {
            for (var command : commands.entrySet()) {
                seconds.computeIfAbsent(command.getKey(), key -> new ArrayList<>())
                        .add(time(command.getValue(), arguments.has("verbose")));
            }
        }
        MarkdownTable table = new MarkdownTable(
                "Seconds from launch to the first query's answer",
                "Application",
                List.of("Median", "Fastest", "Slowest"));
        seconds.forEach((application, times) -> table.add(application.label, summary(times)));
        table.print();
    }

    private static double time(ProcessBuilder command, boolean verbose) throws IOException, InterruptedException {
        long start = System.nanoTime();
        int status = command.start().waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        Path log = command.redirectOutput().file().toPath();
        if (status != 0) {
            throw new IllegalStateException("The application failed; see " + log);
        }
        if (verbose) {
            Files.copy(log, System.err);
        }
        return seconds;
    }

    private static List<String> summary(List<Double> times) {
        List<Double> sorted = times.stream().sorted().toList();
        int last = sorted.size() - 1;
        double median = (sorted.get(last / 2) + sorted.get((last + 1) / 2)) / 2;
        return Stream.of(median, sorted.get(0), sorted.get(last))
                .map(time -> MarkdownTable.format("%.2f", time))
                .toList();
    }
}
