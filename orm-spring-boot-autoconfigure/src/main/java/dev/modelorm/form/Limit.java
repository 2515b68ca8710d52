package dev.modelorm.form;

import org.jspecify.annotations.Nullable;

/**
 * How many options may be chosen. A field with no value counts as none chosen. It is immutable and thread-safe.
 *
 * @param min the fewest, or null for no minimum
 * @param max the most, or null for no maximum
 */
public record Limit(@Nullable Integer min, @Nullable Integer max) {

    /**
     * Checks the bounds.
     *
     * @throws IllegalArgumentException if a bound is negative, or the minimum is above the maximum
     */
    public Limit {
        int fewest = min == null ? 0 : min;
        if (fewest < 0 || (max != null && max < fewest)) {
            throw new IllegalArgumentException(
                    "A limit needs 0 <= min <= max, but min is " + min + " and max is " + max);
        }
    }

    /** Requires exactly this many options. */
    public static Limit exactly(int count) {
        return new Limit(count, count);
    }

    /** Requires this many options or more. */
    public static Limit atLeast(int min) {
        return new Limit(min, null);
    }

    /** Allows this many options or fewer. */
    public static Limit atMost(int max) {
        return new Limit(null, max);
    }
}
