package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.type.NumberType;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Converts a primary key between its three forms: as users give it, as a list of values in the key's order, and as an
 * identity for hash maps.
 */
public final class Keys {

    public static final String NEW_MODEL_FOR_STORED_ROW =
            "A new model is inserted even if it has a key: to write over a stored row use upsert, and to point at one use Ref.setKey.";

    private Keys() {}

    /**
     * The key's values in the types of its fields. Empty for a number that the field cannot hold, which therefore
     * finds no row.
     */
    public static Optional<List<Object>> parse(ModelType type, @Nullable Object key) {
        List<Attribute> attributes = type.key();
        if (attributes.isEmpty()) {
            throw new InvalidQueryException(
                    type + " has no primary key to find it by. Use a query, or mark the key with @Id.");
        }
        if (key == null) {
            throw new InvalidValueException(
                    "The key to find " + type + " by is null. A new model has no key until it is saved.");
        }
        List<Object> given = key instanceof Key composite ? composite.parts() : List.of(key);
        if (given.size() != attributes.size()) {
            throw new InvalidValueException("The key of " + type + " is " + Attribute.names(attributes) + ", but "
                    + given.size() + (given.size() == 1 ? " part was" : " parts were")
                    + " given. Pass a composite key as Key.of(...), in that order.");
        }
        List<Object> values = new ArrayList<>(given.size());
        for (int i = 0; i < given.size(); i++) {
            Attribute attribute = attributes.get(i);
            try {
                Object part = given.get(i);
                values.add(attribute
                        .type()
                        .accept(part instanceof Model ? requireNonNullElse(attribute.share(part), part) : part));
            } catch (UnfitValue e) {
                if (attribute.type() instanceof NumberType && isNumber(given.get(i))) {
                    return Optional.empty();
                }
                throw attribute.refused(e);
            }
        }
        return Optional.of(values);
    }

    private static boolean isNumber(Object value) {
        try {
            NumberType.decimal(value);
            return true;
        } catch (UnfitValue e) {
            return false;
        }
    }

    /** The values of these attributes in a row of snapshots; null if one is missing. */
    public static @Nullable List<Object> values(List<Attribute> attributes, @Nullable Object[] stored) {
        List<Object> values = new ArrayList<>(attributes.size());
        for (Attribute attribute : attributes) {
            Object snapshot = stored[attribute.index()];
            if (snapshot == null || snapshot == Marker.ABSENT) {
                return null;
            }
            values.add(attribute.type().restore(snapshot));
        }
        return values.isEmpty() ? null : values;
    }

    /** The identity of these attributes in a row of snapshots; null if one is missing. */
    public static @Nullable Object identity(List<Attribute> attributes, @Nullable Object[] stored) {
        if (attributes.size() == 1) {
            Attribute attribute = attributes.get(0);
            Object snapshot = stored[attribute.index()];
            return snapshot == null || snapshot == Marker.ABSENT
                    ? null
                    : attribute.type().identity(snapshot);
        }
        List<Object> values = values(attributes, stored);
        return values == null ? null : identity(attributes, values);
    }

    public static Object identity(List<Attribute> attributes, List<Object> values) {
        Object[] parts = new Object[values.size()];
        for (int i = 0; i < parts.length; i++) {
            ValueType type = attributes.get(i).type();
            parts[i] = type.identity(type.snapshot(values.get(i)));
        }
        return parts.length == 1 ? parts[0] : Arrays.asList(parts);
    }

    /** The form that users see: the value itself, or a {@link Key}. */
    public static @Nullable Object toUserKey(@Nullable List<Object> values) {
        if (values == null) {
            return null;
        }
        return values.size() == 1 ? values.get(0) : Key.of(values.toArray());
    }

    /** Names a row in a message. A key that is no number may be a secret, such as a token, and is left out. */
    public static String describe(ModelType type, @Nullable List<Object> values) {
        return values != null && values.stream().allMatch(Number.class::isInstance)
                ? type + " " + toUserKey(values)
                : type.name();
    }
}
