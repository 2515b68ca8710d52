package dev.modelorm.internal.state;

/** How a loaded model stands to the identity map. */
public enum Tracking {
    TRACKED,
    /** From a stream: it can be saved, and the map never holds it. */
    UNTRACKED,
    /** From a join: a read-only copy. */
    COPY
}
