package dev.modelorm.internal.sql;

/** Where a statement's rows come from. */
public sealed interface Source {

    /**
     * A table, with the filter that the renderer adds wherever the table is used.
     *
     * @param name the quoted name
     * @param qualifier what stands before its columns: its alias, or its own name
     */
    record Stored(String name, String qualifier, Expr filter) implements Source {

        boolean isAliased() {
            return !name.equals(qualifier) && !name.endsWith("." + qualifier);
        }
    }

    record Derived(Select select, String alias) implements Source {}

    /** Two tables in an inner join, which are then joined as one. */
    record Pair(Stored first, Stored second, Expr on) implements Source {}

    record Joined(JoinKind kind, Source source, Expr on) {}

    /** The kinds of join. */
    enum JoinKind {
        INNER,
        LEFT,
        RIGHT,
        FULL
    }
}
