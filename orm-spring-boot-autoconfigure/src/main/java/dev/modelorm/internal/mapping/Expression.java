package dev.modelorm.internal.mapping;

import dev.modelorm.internal.criteria.Criterion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SQL that the user wrote, with its arguments. */
public record Expression(String sql, List<@Nullable Object> args) {

    public static Expression of(String sql, @Nullable Object @Nullable [] args) {
        return new Expression(sql, Criterion.raw(sql, args).args());
    }
}
