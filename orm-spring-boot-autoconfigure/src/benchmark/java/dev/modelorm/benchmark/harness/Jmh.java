package dev.modelorm.benchmark.harness;

import dev.modelorm.benchmark.data.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs one benchmark with one set of parameters in forks of its own. */
public final class Jmh {

    private Jmh() {}

    public static Measurement measure(
            Class<?> benchmark, Arguments arguments, Engine engine, List<String> heap, Map<String, String> parameters) {
        String name = (engine + "-" + String.join("-", new TreeMap<>(parameters).values()))
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
        List<String> flags = new ArrayList<>(heap);
        flags.addAll(arguments.jvmFlags(name));
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName()))
                .param("engine", engine.name())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(arguments.number("forks", 1))
                // H2 is Java code that the JIT has to compile as well.
                .warmupIterations(arguments.number("warmups", engine == Engine.H2 ? 7 : 2))
                .warmupTime(TimeValue.milliseconds(arguments.number("warmup-ms", 1000)))
                .measurementIterations(arguments.number("iterations", 6))
                .measurementTime(TimeValue.milliseconds(arguments.number("iteration-ms", 250)))
                .jvmArgs(flags.toArray(String[]::new))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(arguments.has("verbose") ? VerboseMode.NORMAL : VerboseMode.SILENT);
        parameters.forEach(options::param);
        try {
            RunResult result = new Runner(options.build()).runSingle();
            Statistics time = result.getPrimaryResult().getStatistics();
            Estimate micros = new Estimate(time.getMean(), time.getMeanErrorAt(0.95));
            System.err.println(name + ": " + micros.format(1) + " us");
            // The median, because the last iteration is charged with what closing the contender allocates.
            Statistics bytes =
                    result.getSecondaryResults().get("gc.alloc.rate.norm").getStatistics();
            return new Measurement(micros, bytes.getPercentile(50));
        } catch (RunnerException e) {
            throw new IllegalStateException(name + " failed; --verbose shows its output", e);
        }
    }
}
