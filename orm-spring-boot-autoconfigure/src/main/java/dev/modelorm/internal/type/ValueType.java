package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One Java type: what converts to it, how it is stored, and how a change to it is noticed. No method takes null, and
 * each throws {@link UnfitValue} rather than change a value's meaning.
 */
public abstract class ValueType {

    private final Class<?> javaType;

    protected ValueType(Class<?> javaType) {
        this.javaType = javaType;
    }

    /** The class of values; a wrapper in place of a primitive. */
    public final Class<?> javaType() {
        return javaType;
    }

    /** Takes a value that the application gave, converting text and related types. */
    public Object accept(Object value) {
        return javaType.isInstance(value) ? value : convert(value);
    }

    /** Converts a value of another class. */
    protected abstract Object convert(Object other);

    /** Takes what a dialect read from the column. Only JSON's own null gives null. */
    public @Nullable Object fromColumn(Object stored, ColumnInfo column) {
        return accept(stored);
    }

    /** The plain JDK value that a dialect stores in the column. */
    public Object toColumn(Object value, ColumnInfo column) {
        return value;
    }

    /** The value that the column will give back for this one. */
    public Object fit(Object value, ColumnInfo column, Dialect dialect) {
        return value;
    }

    /** The kind of column that suits this type when there is no column to ask. */
    public abstract ColumnKind naturalKind();

    /** Whether a column of this kind can hold the type's values. */
    public boolean suits(ColumnKind kind) {
        return kind == naturalKind() || kind.isText() || kind == ColumnKind.OTHER;
    }

    /** An immutable record of the value, made of serializable types. */
    public Object snapshot(Object value) {
        return value;
    }

    /** A value like the one that the snapshot was taken of. */
    public Object restore(Object snapshot) {
        return snapshot;
    }

    public boolean matches(Object value, Object snapshot) {
        return value.equals(snapshot);
    }

    /** What stands for a snapshot in a hash map of keys. */
    public Object identity(Object snapshot) {
        return snapshot;
    }

    /** Whether empty text from a form is a value of this type, as opposed to no value. */
    public boolean takesEmptyText() {
        return false;
    }

    /** Whether a value differs from its snapshot, because it can be edited in place or has another form. */
    public boolean isMutable() {
        return false;
    }

    /** The type that is really stored, which for a converter is not this one. */
    public ValueType storage() {
        return this;
    }

    /** This value as one of the {@link #storage()}. */
    Object toStorage(Object value) {
        return value;
    }

    Object fromStorage(Object stored) {
        return stored;
    }

    /** Applies {@code fit} to the value's stored form and converts back. Gives the same instance if nothing changed. */
    Object fitted(Object value, UnaryOperator<Object> fit) {
        return fit.apply(value);
    }

    /** The class of column values that {@link #fromColumn} gives back as they are, or {@code Void}. */
    public Class<?> unconvertedClass() {
        return Void.class;
    }
}
