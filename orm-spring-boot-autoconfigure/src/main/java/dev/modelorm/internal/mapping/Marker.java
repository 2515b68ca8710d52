package dev.modelorm.internal.mapping;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Stands in an array of values where there is not even a null. */
public enum Marker {
    /** The column was not loaded, or the hook has not seen the value. */
    ABSENT;

    public static @Nullable Object[] allAbsent(int length) {
        @Nullable Object[] values = new Object[length];
        Arrays.fill(values, ABSENT);
        return values;
    }
}
