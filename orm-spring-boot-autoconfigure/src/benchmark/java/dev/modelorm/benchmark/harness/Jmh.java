package dev.modelorm.benchmark.harness;

import dev.modelorm.benchmark.data.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/** Runs one benchmark with one set of parameters in forks of its own. The benchmark takes {@link Turns}. */
public final class Jmh {

    /** Code that runs once for each query would otherwise take a minute to reach the state that it has in a server. */
    public static final String COMPILE_SOONER = "-XX:CompileThresholdScaling=0.2";

    /** How many pairs of iterations are measured, and how long each iteration lasts. */
    public record Pace(int pairs, int millis) {}

    private Jmh() {}

    public static Comparison compare(
            Class<?> benchmark,
            Arguments arguments,
            Engine engine,
            List<String> jvmFlags,
            Pace pace,
            Map<String, String> parameters) {
        String name = (engine + "-" + String.join("-", new TreeMap<>(parameters).values()))
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
        List<String> flags = new ArrayList<>(jvmFlags);
        flags.add(COMPILE_SOONER);
        flags.addAll(arguments.jvmFlags(name));
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName()))
                .param("engine", engine.name())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(arguments.number("forks", 1))
                .warmupIterations(arguments.number("warmups", 14))
                .warmupTime(TimeValue.milliseconds(arguments.number("warmup-ms", 1000)))
                .measurementIterations(2 * arguments.number("iterations", pace.pairs()))
                .measurementTime(TimeValue.milliseconds(arguments.number("iteration-ms", pace.millis())))
                .jvmArgs(flags.toArray(String[]::new))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(arguments.has("verbose") ? VerboseMode.NORMAL : VerboseMode.SILENT);
        parameters.forEach(options::param);
        try {
            Comparison comparison = pairUp(new Runner(options.build()).runSingle());
            System.err.println(name + ": " + comparison.ratio().format(2));
            return comparison;
        } catch (RunnerException e) {
            throw new IllegalStateException(name + " failed; --verbose shows its output", e);
        }
    }

    private static Comparison pairUp(RunResult result) {
        List<IterationResult> baseline = new ArrayList<>();
        List<IterationResult> contender = new ArrayList<>();
        for (BenchmarkResult fork : result.getBenchmarkResults()) {
            int position = 0;
            for (IterationResult iteration : fork.getIterationResults()) {
                (Turns.isBaseline(position++) ? baseline : contender).add(iteration);
            }
        }
        Estimate ratio = Estimate.of(IntStream.range(0, baseline.size())
                .mapToDouble(i -> micros(contender.get(i)) / micros(baseline.get(i))));
        return new Comparison(summary(baseline), summary(contender), ratio);
    }

    private static Measurement summary(List<IterationResult> iterations) {
        // The median, because the last iteration is charged with what closing the contender allocates.
        double bytes = new ListStatistics(iterations.stream()
                        .mapToDouble(iteration -> iteration
                                .getSecondaryResults()
                                .get("gc.alloc.rate.norm")
                                .getScore())
                        .toArray())
                .getPercentile(50);
        return new Measurement(Estimate.of(iterations.stream().mapToDouble(Jmh::micros)), bytes);
    }

    private static double micros(IterationResult iteration) {
        return iteration.getPrimaryResult().getScore();
    }
}
