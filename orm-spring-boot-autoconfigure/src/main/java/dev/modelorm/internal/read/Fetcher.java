package dev.modelorm.internal.read;

import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.jdbc.Telemetry;
import dev.modelorm.internal.scope.QueryCache;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.sql.Sql;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Runs a plan for its plain values, through the query cache where the query asks for it. Thread-safe. */
public final class Fetcher {

    /** Rows of plain values, or if they are decoded, of a model's. */
    record Fetched(List<@Nullable Object[]> rows, boolean fromCache, boolean decoded) {}

    private final Transactions transactions;
    private final Telemetry telemetry;
    private final int mostCachedRows;

    public Fetcher(Transactions transactions, Telemetry telemetry, int mostCachedRows) {
        this.transactions = transactions;
        this.telemetry = telemetry;
        this.mostCachedRows = mostCachedRows;
    }

    Fetched fetch(Plan plan, QuerySpec spec) {
        JdbcDatabase database = plan.table().database();
        Sql sql = plan.table().render(plan.select());
        if (!spec.cached || spec.lock != RowLock.NONE) {
            TableMapping mapping = plan.table().mapping();
            boolean whole = plan.columns() == mapping.columns() && plan.terms().isEmpty() && spec.joins.isEmpty();
            return new Fetched(
                    database.runner().query(call(plan, sql, spec), whole ? mapping.wholeReader() : plan.reader()),
                    false,
                    whole);
        }
        try (ThreadContext context = transactions.enter(database)) {
            QueryCache cache = context.scope().cache();
            List<@Nullable Object[]> known = cache.get(database, sql);
            (known == null ? telemetry.cacheMisses : telemetry.cacheHits).increment();
            if (known != null) {
                return new Fetched(known, true, false);
            }
            List<@Nullable Object[]> rows = database.runner().query(call(plan, sql, spec), plan.reader());
            cache.put(database, sql, rows, mostCachedRows);
            return new Fetched(rows, false, false);
        }
    }

    /** The decoded terms of each row. */
    List<@Nullable Object[]> values(Plan plan, QuerySpec spec) {
        return fetch(plan, spec).rows().stream().map(plan::decodeTerms).toList();
    }

    void each(Plan plan, QuerySpec spec, Consumer<@Nullable Object[]> sink) {
        plan.table().database().runner().stream(
                call(plan, plan.table().render(plan.select()), spec), plan.reader(), sink);
    }

    private Call call(Plan plan, Sql sql, QuerySpec spec) {
        ModelTable table = plan.table();
        if (spec.lock != RowLock.NONE && transactions.current(table.database()) == null) {
            throw new InvalidDataAccessApiUsageException(
                    "forUpdate() on " + table.type() + " needs a transaction on the database '"
                            + table.database().name()
                            + "', or the lock would end at once. Use @Transactional or Database.transaction.");
        }
        return Call.of(table, spec.replica ? Call.Mode.READ_ANYWHERE : Call.Mode.READ, sql);
    }
}
