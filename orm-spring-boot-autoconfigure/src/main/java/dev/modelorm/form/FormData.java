package dev.modelorm.form;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonSerialize;

/**
 * The values of a form, read by dot path: {@code data.getString("auth.login")}. Jackson reads and writes it as a plain
 * JSON object.
 *
 * <p>A value is null, a {@code String}, {@code Boolean}, {@code Long} or {@code Double}, or a list or map of these;
 * other numbers are converted. Data nests at most 32 levels deep and a path has at most 32 parts, none of them empty.
 * Anything else is refused with an {@link IllegalArgumentException}, as is a typed read of a value of another type.
 * Every read answers null where there is no value.
 *
 * <p>It is immutable and thread-safe.
 */
@JsonSerialize(using = FormSerializer.class)
public final class FormData {

    private static final FormData EMPTY = new FormData(Map.of());
    private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
    private static final Object ABSENT = new Object();

    private final Map<String, @Nullable Object> values;

    private FormData(Map<?, ?> values) {
        this.values = JsonValues.copyObject(values, 0);
    }

    /** Returns data with no values. */
    public static FormData empty() {
        return EMPTY;
    }

    /**
     * Returns a deep copy of nested maps. The keys are taken as they are, not as paths.
     *
     * @throws IllegalArgumentException if a value is not one that JSON can hold, or nests too deeply
     */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static FormData of(Map<String, ? extends @Nullable Object> values) {
        return new FormData(requireNonNull(values, "values"));
    }

    /** Returns whether the path is present, even with the value null. */
    public boolean has(String path) {
        return !ABSENT.equals(find(path));
    }

    /** Returns the value at the path. A part made of digits picks an item of a list, counting from 0. */
    public @Nullable Object get(String path) {
        Object value = find(path);
        return ABSENT.equals(value) ? null : value;
    }

    /**
     * Returns the text at the path.
     *
     * @throws IllegalArgumentException if the value has another type
     */
    public @Nullable String getString(String path) {
        return read(path, ValueKind.TEXT);
    }

    /**
     * Returns the boolean at the path.
     *
     * @throws IllegalArgumentException if the value has another type
     */
    public @Nullable Boolean getBoolean(String path) {
        return read(path, ValueKind.BOOLEAN);
    }

    /**
     * Returns the whole number at the path.
     *
     * @throws IllegalArgumentException if the value has another type
     */
    public @Nullable Long getLong(String path) {
        return read(path, ValueKind.INTEGER);
    }

    /**
     * Returns the number at the path.
     *
     * @throws IllegalArgumentException if the value has another type
     */
    public @Nullable Double getDouble(String path) {
        return read(path, ValueKind.FLOAT);
    }

    /**
     * Returns the list of text at the path, such as the chosen options of a field.
     *
     * @throws IllegalArgumentException if the value has another type
     */
    public @Nullable List<String> getStrings(String path) {
        return read(path, ValueKind.TEXTS);
    }

    /**
     * Returns a copy with the value at the path. Missing maps along the path are created.
     *
     * @throws IllegalArgumentException if the path leads through a value that is not a map
     */
    public FormData with(String path, @Nullable Object value) {
        return new FormData(put(values, split(path), 0, value));
    }

    /** Returns the values as unmodifiable nested maps, in their original order. */
    public Map<String, @Nullable Object> asMap() {
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FormData data && values.equals(data.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    /** Names the top-level keys only, because a value may be a password. */
    @Override
    public String toString() {
        return "FormData" + values.keySet();
    }

    private <T> @Nullable T read(String path, ValueKind<T> kind) {
        Object value = get(path);
        if (!kind.accepts(value)) {
            throw new IllegalArgumentException("The value at " + JsonValues.quote(path) + " is not " + kind.expected());
        }
        return kind.read(value);
    }

    private @Nullable Object find(String path) {
        Object current = values;
        for (String part : split(path)) {
            if (current instanceof Map<?, ?> object && object.containsKey(part)) {
                current = object.get(part);
            } else if (current instanceof List<?> items
                    && INDEX.matcher(part).matches()
                    && Integer.parseInt(part) < items.size()) {
                current = items.get(Integer.parseInt(part));
            } else {
                return ABSENT;
            }
        }
        return current;
    }

    private static Map<?, ?> put(Map<?, ?> object, List<String> parts, int at, @Nullable Object value) {
        Map<Object, @Nullable Object> copy = new LinkedHashMap<>(object);
        String key = parts.get(at);
        if (at == parts.size() - 1) {
            copy.put(key, value);
        } else if (requireNonNullElse(copy.get(key), Map.of()) instanceof Map<?, ?> inner) {
            copy.put(key, put(inner, parts, at + 1, value));
        } else {
            throw new IllegalArgumentException("Cannot set " + JsonValues.quote(String.join(".", parts)) + ": "
                    + JsonValues.quote(key) + " holds a value that is not a map");
        }
        return copy;
    }

    private static List<String> split(String path) {
        List<String> parts = List.of(path.split("\\.", JsonValues.MAX_DEPTH + 1));
        if (parts.size() > JsonValues.MAX_DEPTH) {
            throw new IllegalArgumentException(
                    "The path " + JsonValues.quote(path) + " has more than " + JsonValues.MAX_DEPTH + " parts");
        }
        if (parts.contains("")) {
            throw new IllegalArgumentException("The path " + JsonValues.quote(path) + " has an empty part");
        }
        return parts;
    }
}
