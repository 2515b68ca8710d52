package dev.modelorm.internal.state;

import dev.modelorm.model.Model;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * The undo steps of one transaction, in order. It holds them weakly, and each model holds its own, so that saving a
 * stream of models takes no memory for those that are gone.
 */
public final class Journal {

    private static final int FIRST_SWEEP = 4096;

    private final List<WeakReference<UndoStep>> steps = new ArrayList<>();
    private final long thread = Thread.currentThread().getId();
    private final long begunAt;
    private long position;
    private int nextSweep = FIRST_SWEEP;

    public Journal(long begunAt) {
        this.begunAt = begunAt;
    }

    /** Returns the next position, by which undo steps, savepoints and events are ordered. */
    public long advance() {
        return ++position;
    }

    public void commit() {
        while (!steps.isEmpty()) {
            pop();
        }
    }

    /** Undoes the steps after a position, latest first, and returns the models whose writes that took back. */
    public List<Model> rollBackTo(long kept) {
        List<Model> unwritten = new ArrayList<>();
        while (!steps.isEmpty()) {
            UndoStep last = steps.get(steps.size() - 1).get();
            if (last != null && last.position <= kept) {
                break;
            }
            pop();
            if (last != null) {
                if (last.isWrite()) {
                    unwritten.add(last.model);
                }
                last.takeBack();
            }
        }
        return unwritten;
    }

    long begunAt() {
        return begunAt;
    }

    boolean isOfAnotherThread() {
        return thread != Thread.currentThread().getId();
    }

    void add(UndoStep step) {
        if (step.journal != null) {
            return;
        }
        step.journal = this;
        step.position = advance();
        step.previous = step.state.lastStep();
        step.state.setLastStep(step);
        steps.add(new WeakReference<>(step));
        if (steps.size() >= nextSweep) {
            steps.removeIf(reference -> reference.refersTo(null));
            nextSweep = Math.max(FIRST_SWEEP, steps.size() * 2);
        }
    }

    /**
     * Drops the last step. Its model's chain may also hold steps of another database's transaction, which must stay.
     */
    private void pop() {
        UndoStep step = steps.remove(steps.size() - 1).get();
        if (step == null) {
            return;
        }
        step.journal = null;
        UndoStep last = step.state.lastStep();
        while (last != null && last.journal == null) {
            last = last.previous;
        }
        step.state.setLastStep(last);
    }
}
