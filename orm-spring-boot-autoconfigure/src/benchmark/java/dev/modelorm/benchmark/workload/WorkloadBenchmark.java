package dev.modelorm.benchmark.workload;

import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.harness.Turns;
import java.io.IOException;
import java.sql.SQLException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.IterationParams;

/** One contender and hand-written JDBC, doing one workload on one engine in turns. */
@State(Scope.Benchmark)
public class WorkloadBenchmark {

    @Param
    public Engine engine;

    @Param
    public Library library;

    @Param
    public Workload workload;

    private final Turns turns = new Turns();
    private Trial baseline;
    private Trial contender;
    private Trial current;

    @Setup(Level.Trial)
    public void start() throws SQLException, IOException {
        baseline = new Trial(engine, Library.JDBC, workload.baseline());
        contender = new Trial(engine, library, workload);
    }

    @Setup(Level.Iteration)
    public void takeTurns(IterationParams iteration) throws SQLException {
        current = turns.nextIsBaseline(iteration) ? baseline : contender;
        current.cleanUp();
    }

    @TearDown(Level.Trial)
    public void stop() {
        contender.close();
        baseline.close();
    }

    @Benchmark
    public Object run() throws SQLException {
        return current.run();
    }
}
