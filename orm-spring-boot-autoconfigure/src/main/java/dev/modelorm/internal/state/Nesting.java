package dev.modelorm.internal.state;

import dev.modelorm.model.Model;

/** What a save, and the saves that its hooks start, must know of each other about one model. */
public enum Nesting {
    NONE,

    /** An inner save was given the model and passed over it, so the outer one must write it. */
    LEFT_TO_OUTER_SAVE,

    /** The same, where a parent's relation no longer shows the model as an edit, after an inner save or a reload. */
    LEFT_BY_PARENT,

    /** The outer save is deleting it as an orphan, so an inner one must not. */
    BEING_DELETED;

    public void applyTo(Model model) {
        ModelState.of(model).setNesting(this);
    }
}
