package dev.modelorm.internal.sql;

import java.util.List;

/** A whole statement, not yet in any engine's syntax. */
public sealed interface Command permits Select, Command.Insert, Command.Update, Command.Delete {

    /** A quoted column and its new value. */
    record Assignment(String column, Expr value) {}

    record Insert(String table, List<Assignment> values) implements Command {}

    record Update(Source.Stored table, List<Assignment> values, Expr where) implements Command {}

    record Delete(Source.Stored table, Expr where) implements Command {}
}
