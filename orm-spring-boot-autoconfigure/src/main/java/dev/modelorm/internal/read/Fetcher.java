package dev.modelorm.internal.read;

import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.ReplicatedDataSource;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.jdbc.Telemetry;
import dev.modelorm.internal.scope.QueryCache;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.Freshness;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Runs a plan for its plain values, through the query cache where the query asks for it. Thread-safe. */
public final class Fetcher {

    /**
     * Rows of plain values, or if they are decoded, of a model's.
     *
     * @param cachedAt when they were read, if the cache has them
     */
    record Fetched(List<@Nullable Object[]> rows, @Nullable Freshness cachedAt, boolean decoded) {}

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
                    null,
                    whole);
        }
        return cached(plan, spec, sql, read -> database.runner().query(call(plan, sql, spec), plan.reader()));
    }

    /** The same by a statement with joins. The cache takes only the plan's own rows, as it never answers for relations. */
    Fetched fetch(Plan plan, QuerySpec spec, FetchStatement joined, Freshness read) {
        return spec.cached
                ? cached(plan, spec, plan.table().render(plan.select()), joined::run)
                : new Fetched(joined.run(read), null, false);
    }

    private Fetched cached(Plan plan, QuerySpec spec, Sql sql, Function<Freshness, List<@Nullable Object[]>> query) {
        JdbcDatabase database = plan.table().database();
        try (ThreadContext context = transactions.enter(database)) {
            QueryCache cache = context.scope().cache();
            QueryCache.Result known = cache.get(database, sql);
            (known == null ? telemetry.cacheMisses : telemetry.cacheHits).increment();
            if (known != null) {
                return new Fetched(known.rows(), known.read(), false);
            }
            Freshness read = stamp(context.scope(), plan, spec);
            List<@Nullable Object[]> rows = query.apply(read);
            cache.put(database, sql, rows, read, mostCachedRows);
            return new Fetched(rows, read, false);
        }
    }

    /** The stamp for a read of the plan that begins now. */
    Freshness stamp(Scope scope, Plan plan, QuerySpec spec) {
        JdbcDatabase database = plan.table().database();
        Freshness now = scope.identities().now();
        return spec.replica
                        && database.dataSource() instanceof ReplicatedDataSource
                        && transactions.current(database) == null
                        && !transactions.hasWritten(database.dataSource())
                ? now.fromReplica()
                : now;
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
