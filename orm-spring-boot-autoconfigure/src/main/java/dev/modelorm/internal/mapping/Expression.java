package dev.modelorm.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SQL that the next save writes to a column. */
public record Expression(String sql, List<@Nullable Object> args) {

    /** A null array is what Java passes for one null argument. */
    public static Expression of(String sql, @Nullable Object @Nullable [] args) {
        return new Expression(
                sql, args == null ? Collections.singletonList(null) : new ArrayList<>(Arrays.asList(args)));
    }
}
