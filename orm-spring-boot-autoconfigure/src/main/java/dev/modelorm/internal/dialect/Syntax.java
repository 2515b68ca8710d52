package dev.modelorm.internal.dialect;

/**
 * Each engine's rules for quotes and comments, which decide whether a {@code ?} or {@code :name} in raw SQL is a
 * parameter.
 */
public enum Syntax {
    H2,
    POSTGRES,
    MYSQL,
    SQLITE;

    public boolean backslashEscapes() {
        return this == MYSQL;
    }

    /** {@code E'...'} strings, and {@code ??} for an operator that is a question mark. */
    public boolean escapeStrings() {
        return this == POSTGRES;
    }

    public boolean dollarQuotes() {
        return this == POSTGRES || this == H2;
    }

    public boolean bracketNames() {
        return this == SQLITE;
    }

    /** Whether the engine itself takes {@code :name} for a parameter, and would read an unbound one as NULL. */
    public boolean bindsNamedMarks() {
        return this == SQLITE;
    }

    public boolean startsLineComment(String sql, int at) {
        if (this == MYSQL) {
            return sql.charAt(at) == '#'
                    || (sql.startsWith("--", at) && (at + 2 == sql.length() || sql.charAt(at + 2) <= ' '));
        }
        return sql.startsWith("--", at) || (this == H2 && sql.startsWith("//", at));
    }
}
