package dev.modelorm.internal.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The name of a table or column, before a database's naming convention applies.
 *
 * @param verbatim whether it was given in an annotation, and so is used as written
 * @param fallback the name to try if the database lacks this one
 * @param prefix that of the embedded value which the column belongs to
 */
public record SqlName(
        String text,
        boolean verbatim,
        @Nullable String fallback,
        @Nullable SqlName prefix) {

    public SqlName(String text, boolean verbatim) {
        this(text, verbatim, null, null);
    }

    public SqlName(String text, boolean verbatim, @Nullable String fallback) {
        this(text, verbatim, fallback, null);
    }

    /** A name that no naming convention changes. */
    public static SqlName asWritten(String text) {
        return new SqlName(text, true);
    }

    /** A Java name, to which the naming convention applies. */
    public static SqlName derived(String javaName) {
        return new SqlName(javaName, false);
    }

    public static SqlName of(String given, String javaName) {
        return given.isEmpty() ? SqlName.derived(javaName) : SqlName.asWritten(given);
    }

    public String under(Naming naming) {
        String own = verbatim ? text : naming.apply(text);
        String start = prefix == null ? "" : prefix.under(naming);
        if (start.isEmpty() || start.endsWith("_")) {
            return start + own;
        }
        return naming == Naming.SNAKE_CASE ? start + "_" + own : start + (verbatim ? own : StringUtils.capitalize(own));
    }

    /** This name, then its fallback. */
    public List<SqlName> candidates() {
        return fallback == null ? List.of(this) : List.of(this, new SqlName(fallback, verbatim));
    }

    SqlName after(SqlName outer) {
        return outer.text.isEmpty()
                ? this
                : new SqlName(text, verbatim, fallback, prefix == null ? outer : prefix.after(outer));
    }
}
