package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.RawSql;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What all parts of one statement share while it is built. */
final class Compilation {

    /** Deeper than any real query. It stops global scopes that refer to each other from recursing for ever. */
    private static final int DEEPEST = 24;

    final RowFilters filters;
    final JdbcDatabase database;
    /** Counts the pieces of the user's SQL, whose names another table in the statement could make ambiguous. */
    int rawParts;

    /** Counts the user's subqueries, whose SQL may depend on where in the statement they stand. */
    int subqueries;

    private int aliases;
    private int depth;

    /** Set while the statement is compiled to be reused. */
    private @Nullable Recording recording;

    private record Recording(Gaps gaps, ModelTable root, List<Criterion.Test> tests) {}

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
        dependOn(table);
        return table;
    }

    /** From here on, what differs between the runs of a query goes into gaps. The tests are in their shape's order. */
    void record(Gaps gaps, ModelTable root, List<Criterion.Test> tests) {
        recording = new Recording(gaps, root, tests);
    }

    /** Builds the condition for one of the query's tests, and leaves a gap for the next run's values. */
    Expr testGap(Criterion.Test test, Function<Criterion.Test, Expr> condition) {
        Expr content = condition.apply(test);
        Recording now = recording;
        if (now == null) {
            return content;
        }
        int[] positions = IntStream.range(0, now.tests().size())
                .filter(i -> now.tests().get(i) == test)
                .toArray();
        // One condition that stands in two places could be two different ones next time.
        if (positions.length != 1) {
            now.gaps().preventReuse();
            return content;
        }
        int position = positions[0];
        return now.gaps().add(content, run -> condition.apply(run.tests().get(position)));
    }

    /** Builds the condition for these keys, and leaves a gap for the next run's keys. */
    Expr keyGap(List<Attribute> by, ModelTable table, List<List<Object>> keys) {
        Expr content = KeyCondition.matching(table.mapping(), by, keys);
        return recording == null
                ? content
                : recording.gaps().add(content, run -> KeyCondition.matching(table.mapping(), by, run.keys()));
    }

    /** A part that depends on the tenant, on a global scope, or on the forms that a column has been seen to hold. */
    Expr gap(Function<Compilation, Expr> part) {
        Recording now = recording;
        if (now == null) {
            return part.apply(this);
        }
        int aliasesBefore = aliases;
        int subqueriesBefore = subqueries;
        recording = null;
        Expr content;
        try {
            content = part.apply(this);
        } finally {
            recording = now;
        }
        if (aliases != aliasesBefore || subqueries != subqueriesBefore) {
            now.gaps().preventReuse();
        }
        return now.gaps().add(content, run -> part.apply(run.compilation()));
    }

    /** Notes that the statement fits a later run only if the model's rows are then in this same table. */
    void dependOn(ModelTable table) {
        if (recording != null) {
            recording.gaps().dependOn(recording.root(), table);
        }
    }

    /** Prevents reuse if the SQL for one of these columns depends on the stored forms that it has been seen to hold. */
    void dependOn(List<MappedColumn> columns) {
        if (recording != null
                && !columns.stream().allMatch(column -> column.codec().isPlain())) {
            preventReuse();
        }
    }

    void preventReuse() {
        if (recording != null) {
            recording.gaps().preventReuse();
        }
    }

    boolean hasPartsThatNoGapTakes() {
        return aliases > 0 || subqueries > 0 || rawParts > 0;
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
