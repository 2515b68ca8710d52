package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Row;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The part of a model that is stored in one column: a {@link Property}, or a part of one. */
public final class Attribute {

    private final int index;
    private final String owner;
    private final String name;
    private final SqlName column;
    private final ValueType type;
    private final @Nullable Object blank;
    private final int roles;
    private final @Nullable Relation relation;
    private final @Nullable EmbeddedField embedded;
    private final boolean managed;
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
        this.roles = roles.stream().mapToInt(Role::bit).sum();
        this.accessor = accessor;
        this.relation = accessor.relation();
        this.embedded = accessor.embedded();
        boolean generated =
                roles.contains(Role.LONE_KEY) && (type.javaType() == UUID.class || type.javaType() == String.class);
        this.managed = roles.contains(Role.TENANT)
                || roles.contains(Role.GENERATED)
                || (!roles.contains(Role.DATABASE_DEFAULT)
                        && (generated
                                || !Collections.disjoint(
                                        roles,
                                        List.of(Role.VERSION, Role.SOFT_DELETE, Role.CREATE_STAMP, Role.SAVE_STAMP))));
    }

    public static Set<String> names(Collection<Attribute> attributes) {
        Set<String> names = new LinkedHashSet<>();
        attributes.forEach(attribute -> names.add(attribute.name()));
        return Collections.unmodifiableSet(names);
    }

    /** The position among the model's attributes, and in every array of its values. */
    public int index() {
        return index;
    }

    /** The name of its model. */
    public String owner() {
        return owner;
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
        return (roles & role.bit()) != 0;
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

    /** Reads as the application would: through the getter, if there is one. */
    public @Nullable Object callGetter(Model model) {
        return accessor.callGetter(model);
    }

    /** Writes as the application would: through the setter, if there is one. */
    public void callSetter(Model model, @Nullable Object value) {
        accessor.callSetter(model, value);
    }

    /** Null for a column of a {@link Row}. */
    public @Nullable Field field() {
        return accessor.field();
    }

    /** The field's annotation of this type. */
    public <A extends Annotation> Optional<A> mark(Class<A> type) {
        Field field = field();
        return Optional.ofNullable(field == null ? null : field.getAnnotation(type));
    }

    /** The to-one whose key this holds, or a part of it. */
    public @Nullable Relation relation() {
        return relation;
    }

    /** The field that holds the embedded value which this column belongs to, if there is one. */
    public @Nullable EmbeddedField embedded() {
        return embedded;
    }

    /** Whether this is a leaf of an embedded value that the model has. */
    public boolean isInPresentValue(Model model) {
        return embedded != null && embedded.isPresent(model);
    }

    /** Whether this refers to a model that has no row yet. */
    public boolean awaitsTarget(Model model) {
        return relation != null && accessor.awaitsTarget(model);
    }

    /** Whether the application set this to null, as opposed to never setting it. Only a {@link Row} can tell. */
    public boolean isSetToNull(Model model) {
        return accessor.isSetToNull(model);
    }

    public void forgetNull(Model model) {
        accessor.forgetNull(model);
    }

    /**
     * For a reference, the part of the given model's or key's value that goes into this column. Otherwise the value
     * itself.
     */
    public @Nullable Object share(@Nullable Object given) {
        return accessor instanceof RefAccessor ref ? ref.valueOf(given) : given;
    }

    /** Whether the library gives this a value on insert, when it has none. */
    public boolean isManaged() {
        return managed;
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

    /** Like {@link #accept}, but throws {@link UnfitValue}, for callers that word the error themselves. */
    public @Nullable Object convert(@Nullable Object value) {
        if (value == null && isPrimitive()) {
            throw new UnfitValue("a value is required");
        }
        Object plain = value instanceof Model || value instanceof Ref<?> ? share(value) : value;
        return plain == null ? null : type.accept(plain);
    }

    public InvalidValueException refused(UnfitValue unfit) {
        return new InvalidValueException("The value for " + this + " does not fit: " + unfit.reason() + ".");
    }

    public void requireUpdatable() {
        if (is(Role.INSERT_ONLY)) {
            throw new InvalidValueException(
                    this + " is @Column(updatable = false), so a stored row keeps its value. Undo the change.");
        }
    }

    public @Nullable Object snapshot(@Nullable Object value) {
        try {
            return value == null ? null : type.snapshot(value);
        } catch (UnfitValue e) {
            throw refused(e);
        }
    }

    public @Nullable Object restore(@Nullable Object snapshot) {
        return snapshot == null || snapshot == Marker.ABSENT ? blank : type.restore(snapshot);
    }

    /** Whether the model's field matches the snapshot. */
    public boolean holds(Model model, @Nullable Object snapshot) {
        return (blank != null && accessor.holdsNumber(model, snapshot)) || matches(get(model), snapshot);
    }

    public boolean matches(@Nullable Object value, @Nullable Object snapshot) {
        if (snapshot == Marker.ABSENT) {
            return Objects.equals(value, blank);
        }
        if (value == snapshot) {
            return true;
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
