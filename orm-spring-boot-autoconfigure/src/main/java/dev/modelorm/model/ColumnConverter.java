package dev.modelorm.model;

/**
 * Stores a type of the application's as one that a column can hold. Neither method sees null. It must be thread-safe.
 *
 * <p>{@link Convert} applies one to a field. A bean applies to every field of its type, unless that type is text, a
 * number, a boolean or bytes.
 *
 * @param <J> the field's type
 * @param <S> the stored type
 */
public interface ColumnConverter<J, S> {

    /** Returns the value to store. */
    S toColumn(J value);

    /** Returns the value for the field. */
    J fromColumn(S stored);
}
