package dev.modelorm.internal.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement's text, with a driver value for each of its marks. */
public record Sql(String text, List<@Nullable Object> values) {

    public static Sql of(String text) {
        return new Sql(text, List.of());
    }
}
