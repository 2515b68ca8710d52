package dev.modelorm.internal.schema;

/** What validation says of a model and its table. */
record Finding(Weight weight, String text) {

    enum Weight {
        /** Stops start-up. */
        MISMATCH,
        /** The model reads, but a write would be refused or go astray. An application that only reads it may start. */
        UNWRITABLE,
        /** Works, in part or slowly. */
        CAUTION
    }
}
