package dev.modelorm.internal.scope;

import dev.modelorm.internal.mapping.ModelState;
import org.jspecify.annotations.Nullable;

/** Takes back what one write did to one model. */
public abstract class UndoStep {

    protected final ModelState state;

    long position;

    @Nullable
    Object previous;

    protected UndoStep(ModelState state) {
        this.state = state;
    }

    /** Safe to call more than once. */
    public abstract void undo();
}
