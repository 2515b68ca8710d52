package dev.modelorm.internal.dialect;

/** How a write learns the values that the database made. */
public enum ReadBack {
    /** The driver's generated keys, which come in the order of a batch. */
    GENERATED_KEYS,
    /** A RETURNING clause, one row at a time. */
    RETURNING,
    /** A SELECT by key afterwards. */
    SELECT
}
