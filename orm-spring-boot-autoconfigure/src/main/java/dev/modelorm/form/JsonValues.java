package dev.modelorm.form;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns Java values into deeply immutable JSON values, so that one number or list has one representation. */
final class JsonValues {

    static final int MAX_DEPTH = 32;

    private static final int MAX_QUOTED_LENGTH = 60;

    private JsonValues() {}

    /** Copies a value that lies inside {@code depth} objects or lists. */
    static @Nullable Object copy(@Nullable Object value, int depth) {
        if (value == null || value instanceof String || value instanceof Boolean) {
            return value;
        }
        if (value instanceof Number number) {
            return normalize(number);
        }
        if (value instanceof FormData data) {
            return copyObject(data.asMap(), depth);
        }
        if (value instanceof Map<?, ?> object) {
            return copyObject(object, depth);
        }
        // A mapper may be set to read JSON arrays as Java arrays.
        if (value instanceof Object[] array) {
            return copy(Arrays.asList(array), depth);
        }
        if (value instanceof Collection<?> items) {
            checkDepth(depth);
            List<@Nullable Object> copy = new ArrayList<>(items.size());
            items.forEach(item -> copy.add(copy(item, depth + 1)));
            return Collections.unmodifiableList(copy);
        }
        throw new IllegalArgumentException("Form data cannot hold a "
                + value.getClass().getTypeName() + "; use text, a number, a boolean, a list or a map");
    }

    static Map<String, @Nullable Object> copyObject(Map<?, ?> object, int depth) {
        checkDepth(depth);
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        object.forEach((key, value) -> {
            if (!(key instanceof String name)) {
                throw new IllegalArgumentException("A key in form data must be text, but one is " + key);
            }
            copy.put(name, copy(value, depth + 1));
        });
        return Collections.unmodifiableMap(copy);
    }

    /** Quotes text for a message, shortened because a client may have sent it. */
    static String quote(String text) {
        return "'" + (text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text) + "'";
    }

    private static void checkDepth(int depth) {
        if (depth >= MAX_DEPTH) {
            throw new IllegalArgumentException("Form data is nested more than " + MAX_DEPTH + " levels deep");
        }
    }

    private static Number normalize(Number number) {
        if (number instanceof Long
                || number instanceof Integer
                || number instanceof Short
                || number instanceof Byte
                || (number instanceof BigInteger big && big.bitLength() < Long.SIZE)) {
            return number.longValue();
        }
        // Widening 0.1f would give 0.10000000149011612.
        double value = number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("A number in form data must be finite and fit a double");
        }
        return value;
    }
}
