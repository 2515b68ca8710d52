package dev.modelorm.benchmark;

import dev.modelorm.benchmark.growth.GrowthSuite;
import dev.modelorm.benchmark.growth.HeapSuite;
import dev.modelorm.benchmark.harness.Arguments;
import dev.modelorm.benchmark.http.HttpSuite;
import dev.modelorm.benchmark.startup.StartupSuite;
import dev.modelorm.benchmark.workload.WorkloadSuite;
import java.io.IOException;
import java.sql.SQLException;

/** Runs the benchmarks. Tables go to standard output and progress to standard error; see docs/performance.md. */
public final class Benchmarks {

    private enum Suite {
        WORKLOADS,
        HTTP,
        GROWTH,
        HEAP,
        STARTUP
    }

    private Benchmarks() {}

    public static void main(String[] args) throws IOException, SQLException, InterruptedException {
        Arguments arguments = new Arguments(args);
        if (arguments.has("help")) {
            System.out.println(Arguments.USAGE);
            return;
        }
        System.out.printf(
                "Java %s, %s on %s, %d processors%n",
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors());
        for (Suite suite : arguments.choices("suites", Suite.class)) {
            switch (suite) {
                case WORKLOADS -> new WorkloadSuite(arguments).run();
                case HTTP -> new HttpSuite(arguments).run();
                case GROWTH -> GrowthSuite.run(arguments);
                case HEAP -> HeapSuite.run();
                case STARTUP -> StartupSuite.run(arguments);
            }
        }
    }
}
