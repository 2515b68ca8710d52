package dev.modelorm.form;

import org.jspecify.annotations.Nullable;

/**
 * How many options may be chosen. A field with no value counts as none chosen. Immutable and thread-safe.
 *
 * @param min the fewest, or null for no minimum
 * @param max the most, or null for no maximum
 */
public record Limit(@Nullable Integer min, @Nullable Integer max) {

    /** Refuses a negative bound, and a minimum above the maximum. */
    public Limit {
        int fewest = min == null ? 0 : min;
        if (fewest < 0 || (max != null && max < fewest)) {
            throw new IllegalArgumentException(
                    "A limit needs 0 <= min <= max, but min is " + min + " and max is " + max);
        }
    }

    /** Exactly that many. */
    public static Limit exactly(int count) {
        return new Limit(count, count);
    }

    /** That many or more. */
    public static Limit atLeast(int min) {
        return new Limit(min, null);
    }

    /** That many or fewer. */
    public static Limit atMost(int max) {
        return new Limit(null, max);
    }
}
