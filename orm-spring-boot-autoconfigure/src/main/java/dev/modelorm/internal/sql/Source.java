package dev.modelorm.internal.sql;

import org.jspecify.annotations.Nullable;

/** Where a statement's rows come from. */
public sealed interface Source {

    /**
     * A table, with the filter that the renderer adds wherever the table is used.
     *
     * @param name the quoted name
     * @param alias the quoted alias, or null where the table goes by its own name
     */
    record Stored(String name, @Nullable String alias, Expr filter) implements Source {}

    record Derived(Select select, String alias) implements Source {}
}
