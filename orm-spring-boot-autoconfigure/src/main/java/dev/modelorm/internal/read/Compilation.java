package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.RawSql;
import java.util.function.Supplier;

/** What all parts of one statement share while it is built. */
final class Compilation {

    /** Past every engine's patience, and the end of global scopes that refer to each other. */
    private static final int DEEPEST = 24;

    final RowFilters filters;
    final JdbcDatabase database;
    /** Counts the pieces of the user's SQL, whose names another table in the statement could make ambiguous. */
    int rawParts;

    private int aliases;
    private int depth;

    Compilation(RowFilters filters, JdbcDatabase database) {
        this.filters = filters;
        this.database = database;
    }

    Dialect dialect() {
        return database.dialect();
    }

    String newAlias() {
        return dialect().alias("orm_" + ++aliases);
    }

    /** Checks that a table can take part in this statement. */
    ModelTable admit(ModelTable table) {
        filters.tenancy().require(table.type());
        requireSame(table.database(), table.type());
        return table;
    }

    void requireSame(JdbcDatabase other, Object what) {
        if (other != database) {
            throw new InvalidQueryException(what + " is in the database '" + other.name()
                    + "', and one statement cannot reach it from '" + database.name()
                    + "'. Query it on its own and pass its keys to in(); relations do load across databases.");
        }
    }

    <R> R nested(Supplier<R> work) {
        if (++depth > DEEPEST) {
            throw new InvalidQueryException(
                    "Subqueries may nest " + DEEPEST + " deep. Check for global scopes that refer to each other.");
        }
        R result = work.get();
        depth--;
        return result;
    }

    Expr raw(Expression sql) {
        rawParts++;
        return RawSql.bracketed(database.prepare(sql), dialect());
    }
}
