package dev.modelorm.internal.dialect;

/** What sets a column apart from the others of its {@link ColumnKind}. */
public enum Trait {
    NONE,
    /** One of its labels, which sort as they were declared. */
    ENUM,
    /** Any of its labels, with commas between. */
    SET,
    BITS,
    YEAR,
    INTERVAL,
    TIME_WITH_ZONE,
    MONEY,
    /** Text of a type of its own, which ignores letter case. */
    CASELESS,
    GEOMETRY,
    /** A moment that is read and written in the session's zone. */
    SESSION_TIME,
    /** A time that may be negative, or longer than a day. */
    SPAN,
    /** A type with no equality or order, or one that goes by a measure such as area. */
    UNORDERED,
    /** Any other type of the engine's own that is more than a word, such as a range. */
    STRUCTURED,
    /**
     * A decimal that is rounded to tens, hundreds and so on. Its negative scale is real, and does not mean unlimited.
     */
    COARSE
}
