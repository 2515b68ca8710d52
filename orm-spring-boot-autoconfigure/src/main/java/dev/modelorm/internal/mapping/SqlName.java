package dev.modelorm.internal.mapping;

/**
 * The name of a table or column, before a database's naming convention applies.
 *
 * @param verbatim whether it was given in an annotation, and so is used as written
 */
public record SqlName(String text, boolean verbatim) {

    public static SqlName of(String given, String javaName) {
        return given.isEmpty() ? new SqlName(javaName, false) : new SqlName(given, true);
    }

    public String under(Naming naming) {
        return verbatim ? text : naming.apply(text);
    }
}
