package dev.modelorm.internal.migration;

import java.util.List;

/**
 * One step of a migration.
 *
 * @param notes what its reader must know, a line each
 */
record Step(Effect effect, String title, List<String> notes, List<String> statements) {

    enum Effect {
        ADDS,
        CHANGES,
        /** It could lose data, or cannot run yet, so it is written as a comment. */
        WITHHELD,
        /**
         * An optional step, written as a comment. It does not count as a difference, since a model may leave columns
         * out.
         */
        OFFERED
    }

    /** Where a step stands in the script. Columns change under their old names, which the engine's definitions have. */
    enum Phase {
        UNLINK,
        CHANGE,
        RELINK,
        RENAME,
        COLUMNS,
        INDEXES,
        TABLES,
        FOREIGN_KEYS,
        COMMENTS
    }

    boolean runs() {
        return effect == Effect.ADDS || effect == Effect.CHANGES;
    }
}
