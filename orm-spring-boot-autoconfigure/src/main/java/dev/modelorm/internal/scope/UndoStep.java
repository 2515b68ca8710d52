package dev.modelorm.internal.scope;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelState;
import dev.modelorm.model.Model;
import org.jspecify.annotations.Nullable;

/** Takes back what one write did to one model. */
public abstract class UndoStep {

    protected final ModelState state;

    @Nullable
    Transaction transaction;

    long position;

    @Nullable
    Object previous;

    protected UndoStep(ModelState state) {
        this.state = state;
    }

    /** A step that runs the action at most once. */
    public static UndoStep of(Model model, Runnable action) {
        return new UndoStep(ModelAccess.state(model)) {
            private boolean done;

            @Override
            public void undo() {
                if (!done) {
                    done = true;
                    action.run();
                }
            }
        };
    }

    /** Whether this step waits for another of the database's transactions. */
    public boolean belongsToOtherThan(@Nullable Transaction current, JdbcDatabase database) {
        return transaction != null
                && transaction != current
                && transaction.database() == database
                && !transaction.isFinished();
    }

    /** Safe to call more than once. */
    public abstract void undo();
}
