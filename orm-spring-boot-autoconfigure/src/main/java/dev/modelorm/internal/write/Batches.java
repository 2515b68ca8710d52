package dev.modelorm.internal.write;

import dev.modelorm.internal.scope.Scope;
import java.util.ArrayList;
import java.util.List;

/** Runs planned writes, batching neighbours of one shape only, so that the outcome is that of running them in turn. */
final class Batches {

    /** More would gain no speed, and keep their values in memory, here and in the driver. */
    private static final int MOST_ROWS = 2000;

    private final WriteContext context;
    private final Scope scope;
    private final String action;
    private final List<RowWrite> batch = new ArrayList<>();

    Batches(WriteContext context, Scope scope, String action) {
        this.context = context;
        this.scope = scope;
        this.action = action;
    }

    void add(RowWrite write) {
        if (batch.size() == MOST_ROWS || (!batch.isEmpty() && !write.hasShapeOf(batch.get(0)))) {
            flush();
        }
        batch.add(write);
    }

    void flush() {
        if (batch.isEmpty()) {
            return;
        }
        if (batch.get(0).insert) {
            context.runner.insert(batch);
        } else {
            RowWrite missed = context.runner.update(batch);
            if (missed != null) {
                missed.revision.conflicted();
                throw missed.conflict(action);
            }
        }
        context.applied(batch, scope);
        batch.clear();
    }
}
