package dev.modelorm.benchmark.harness;

import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** Shares a fork's iterations between a contender and its baseline, so that a slow spell of the machine falls on both. */
public final class Turns {

    private int warmUps;
    private int measured;

    /** Whether the iteration that begins is the baseline's. It has less code to compile, so it gets less of the warm-up. */
    public boolean nextIsBaseline(IterationParams iteration) {
        return iteration.getType() == IterationType.WARMUP ? warmUps++ % 4 == 1 : isBaseline(measured++);
    }

    /** Each pair of measured iterations has one of each, and they take turns at going first. */
    static boolean isBaseline(int iteration) {
        return iteration % 4 == 0 || iteration % 4 == 3;
    }
}
