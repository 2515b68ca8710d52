package dev.modelorm.internal.state;

import dev.modelorm.model.Model;
import org.jspecify.annotations.Nullable;

/** Takes back one thing that the library did to one model. */
abstract class UndoStep {

    final Model model;
    final ModelState state;

    @Nullable
    Journal journal;

    long position;

    @Nullable
    UndoStep previous;

    UndoStep(Model model) {
        this.model = model;
        this.state = ModelState.of(model);
    }

    /** Whether it wrote the model's edits, as opposed to reading values into it. */
    abstract boolean isWrite();

    /** Safe to call more than once. */
    abstract void takeBack();
}
