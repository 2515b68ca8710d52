package dev.modelorm.internal.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The name of a table or column, before a database's naming convention applies.
 *
 * @param verbatim whether it was given in an annotation, and so is used as written
 * @param fallback the name to try if the database lacks this one
 */
public record SqlName(
        String text, boolean verbatim, @Nullable String fallback) {

    public SqlName(String text, boolean verbatim) {
        this(text, verbatim, null);
    }

    public static SqlName of(String given, String javaName) {
        return given.isEmpty() ? new SqlName(javaName, false) : new SqlName(given, true);
    }

    public String under(Naming naming) {
        return verbatim ? text : naming.apply(text);
    }

    /** This name, then its fallback. */
    public List<SqlName> candidates() {
        return fallback == null ? List.of(this) : List.of(this, new SqlName(fallback, verbatim));
    }
}
