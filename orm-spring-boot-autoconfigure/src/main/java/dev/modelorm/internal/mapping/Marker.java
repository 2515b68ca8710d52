package dev.modelorm.internal.mapping;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fills a slot in an array of values that has no value, as opposed to the value null. */
public enum Marker {
    /** The column was not loaded, or the hook has not seen the value. */
    ABSENT;

    public static @Nullable Object[] allAbsent(int length) {
        @Nullable Object[] values = new Object[length];
        Arrays.fill(values, ABSENT);
        return values;
    }
}
