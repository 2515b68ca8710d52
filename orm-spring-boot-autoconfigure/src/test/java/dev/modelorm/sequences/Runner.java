package dev.modelorm.sequences;

import java.util.List;

/** Carries out one sequence of steps, and throws at the first difference from its reference. */
interface Runner<K> {

    void run(List<Step<K>> steps);

    /** What has been done so far, in words. */
    List<String> log();
}
