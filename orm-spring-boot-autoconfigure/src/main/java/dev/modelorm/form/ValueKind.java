package dev.modelorm.form;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a field accepts, and how a JSON value becomes its Java type.
 *
 * @param expected ends the message "must be ..."
 * @param reader answers null for a value of another kind
 */
record ValueKind<T>(String expected, Function<Object, @Nullable T> reader) {

    /** From here on a double no longer tells neighbouring whole numbers apart. */
    private static final double EXACT_DOUBLES = 0x1p53;

    static final ValueKind<Boolean> BOOLEAN =
            new ValueKind<>("true or false", value -> value instanceof Boolean flag ? flag : null);
    static final ValueKind<Long> INTEGER = new ValueKind<>("a whole number of at most 64 bits", ValueKind::whole);
    static final ValueKind<Double> FLOAT =
            new ValueKind<>("a number", value -> value instanceof Number number ? number.doubleValue() : null);
    static final ValueKind<String> TEXT = new ValueKind<>("text", value -> value instanceof String text ? text : null);
    static final ValueKind<List<String>> TEXTS = new ValueKind<>("a list of text values", ValueKind::texts);
    static final ValueKind<Object> ANY = new ValueKind<>("a JSON value", value -> value);

    @Nullable
    T read(@Nullable Object value) {
        return value == null ? null : reader.apply(value);
    }

    boolean accepts(@Nullable Object value) {
        return value == null || read(value) != null;
    }

    private static @Nullable Long whole(Object value) {
        if (value instanceof Double number && number % 1 == 0 && Math.abs(number) < EXACT_DOUBLES) {
            return number.longValue();
        }
        return value instanceof Long number ? number : null;
    }

    private static @Nullable List<String> texts(Object value) {
        if (value instanceof List<?> items && items.stream().allMatch(String.class::isInstance)) {
            return items.stream().map(String.class::cast).toList();
        }
        return null;
    }
}
