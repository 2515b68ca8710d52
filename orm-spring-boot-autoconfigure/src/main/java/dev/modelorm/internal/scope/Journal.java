package dev.modelorm.internal.scope;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * The undo steps of one transaction, in order. It holds them weakly, and each model holds its own, so that saving a
 * stream of models takes no memory for those that are gone.
 */
final class Journal {

    private static final int FIRST_SWEEP = 4096;

    private final List<WeakReference<UndoStep>> steps = new ArrayList<>();
    private long position;
    private int nextSweep = FIRST_SWEEP;

    /** Numbers an occurrence; later ones get higher numbers. */
    long advance() {
        return ++position;
    }

    void add(UndoStep step) {
        step.position = advance();
        step.previous = step.state.undoSteps();
        step.state.setUndoSteps(step);
        steps.add(new WeakReference<>(step));
        if (steps.size() >= nextSweep) {
            steps.removeIf(reference -> reference.refersTo(null));
            nextSweep = Math.max(FIRST_SWEEP, steps.size() * 2);
        }
    }

    /** Drops the steps after a position, latest first, undoing them or not. */
    void unwind(long after, boolean undo) {
        while (!steps.isEmpty()) {
            UndoStep step = steps.get(steps.size() - 1).get();
            if (step != null && step.position <= after) {
                return;
            }
            steps.remove(steps.size() - 1);
            if (step != null) {
                if (step.state.undoSteps() == step) {
                    step.state.setUndoSteps(step.previous);
                }
                if (undo) {
                    step.undo();
                }
            }
        }
    }
}
