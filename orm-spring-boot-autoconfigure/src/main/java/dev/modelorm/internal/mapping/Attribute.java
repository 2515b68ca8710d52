package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Model;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The part of a model that is stored in one column. */
public final class Attribute {

    private final int index;
    private final String owner;
    private final String name;
    private final SqlName column;
    private final ValueType type;
    private final @Nullable Object blank;
    private final Set<Role> roles;
    private final Accessor accessor;

    Attribute(
            int index,
            String owner,
            String name,
            SqlName column,
            ValueType type,
            @Nullable Object blank,
            Set<Role> roles,
            Accessor accessor) {
        this.index = index;
        this.owner = owner;
        this.name = name;
        this.column = column;
        this.type = type;
        this.blank = blank;
        this.roles = roles;
        this.accessor = accessor;
    }

    /** The position among the model's attributes, and in every array of its values. */
    public int index() {
        return index;
    }

    /** The property's name. */
    public String name() {
        return name;
    }

    public SqlName column() {
        return column;
    }

    public ValueType type() {
        return type;
    }

    /** The value of a field that nothing has set: null, or a primitive's zero. */
    public @Nullable Object blank() {
        return blank;
    }

    public boolean isPrimitive() {
        return blank != null;
    }

    public boolean is(Role role) {
        return roles.contains(role);
    }

    /** Whether this is the whole primary key. */
    public boolean isLoneKey() {
        return is(Role.LONE_KEY);
    }

    public boolean isStamp() {
        return is(Role.CREATE_STAMP) || is(Role.SAVE_STAMP) || is(Role.DATABASE_STAMP);
    }

    public @Nullable Object get(Model model) {
        return accessor.get(model);
    }

    public void set(Model model, @Nullable Object value) {
        accessor.set(model, value);
    }

    Accessor accessor() {
        return accessor;
    }

    /** Converts a value that the application gave for the field. */
    public @Nullable Object accept(@Nullable Object value) {
        try {
            return convert(value);
        } catch (UnfitValue e) {
            throw refused(e);
        }
    }

    @Nullable
    Object convert(@Nullable Object value) {
        if (value == null && isPrimitive()) {
            throw new UnfitValue("a value is required");
        }
        return value == null ? null : type.accept(value);
    }

    public InvalidValueException refused(UnfitValue unfit) {
        return new InvalidValueException("The value for " + this + " does not fit: " + unfit.reason() + ".");
    }

    public @Nullable Object snapshot(@Nullable Object value) {
        return value == null ? null : type.snapshot(value);
    }

    public @Nullable Object restore(@Nullable Object snapshot) {
        return snapshot == null || snapshot == Marker.ABSENT ? blank : type.restore(snapshot);
    }

    public boolean matches(@Nullable Object value, @Nullable Object snapshot) {
        if (snapshot == Marker.ABSENT) {
            return Objects.equals(value, blank);
        }
        try {
            return (value == null || snapshot == null)
                    ? (value == null && snapshot == null)
                    : type.matches(value, snapshot);
        } catch (UnfitValue e) {
            throw refused(e);
        }
    }

    @Override
    public String toString() {
        return owner + "." + name;
    }
}
