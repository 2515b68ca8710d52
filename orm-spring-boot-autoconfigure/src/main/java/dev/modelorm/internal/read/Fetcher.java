package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.ReplicatedDataSource;
import dev.modelorm.internal.jdbc.StatementRunner;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.jdbc.Telemetry;
import dev.modelorm.internal.scope.QueryCache;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transaction;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Runs a query for its plain values, through the query cache where the query asks for it. Thread-safe. */
public final class Fetcher {

    /**
     * The rows of a result: plain values as the driver gave them, or if {@code decoded}, a model's values by attribute.
     *
     * @param cachedAt when they were read, if the cache has them
     */
    record Fetched(List<@Nullable Object[]> rows, @Nullable ReadStamp cachedAt, boolean decoded) {

        static Fetched plain(List<@Nullable Object[]> rows) {
            return new Fetched(rows, null, /* decoded= */ false);
        }

        static Fetched cached(List<@Nullable Object[]> rows, ReadStamp read) {
            return new Fetched(rows, read, /* decoded= */ false);
        }
    }

    private final Transactions transactions;
    private final Telemetry telemetry;
    private final int mostCachedRows;

    public Fetcher(Transactions transactions, Telemetry telemetry, int mostCachedRows) {
        this.transactions = transactions;
        this.telemetry = telemetry;
        this.mostCachedRows = mostCachedRows;
    }

    Fetched fetch(Prepared query, QuerySpec spec) {
        ModelTable table = query.table();
        Layout layout = query.layout();
        Call call = call(table, query.sql(), spec);
        if (spec.cached && spec.lock == RowLock.NONE) {
            return cached(
                    table, spec, query.sql(), read -> table.database().runner().query(call, layout.reader));
        }
        TableMapping mapping = table.mapping();
        boolean whole = layout.columns == mapping.columns() && layout.terms.isEmpty() && spec.joins.isEmpty();
        return new Fetched(
                table.database().runner().query(call, whole ? mapping.wholeReader() : layout.reader), null, whole);
    }

    /**
     * Runs a statement that also reads relations. Only the query's own rows are cached, since the cache never answers
     * for relations.
     */
    Fetched fetchJoined(Prepared query, QuerySpec spec, ReadStamp read) {
        Prepared.Joined joined = requireNonNull(query.joined());
        return spec.cached
                ? cached(query.table(), spec, joined.plainSql().get(), now -> split(query, joined, spec, now))
                : Fetched.plain(split(query, joined, spec, read));
    }

    /** Returns the query's own rows, and leaves those of its relations with its {@link Prefetch}. */
    private static List<@Nullable Object[]> split(
            Prepared query, Prepared.Joined joined, QuerySpec spec, ReadStamp read) {
        StatementRunner runner = query.table().database().runner();
        FetchResult.Splitter splitter = joined.result().new Splitter(query.layout().reader);
        runner.query(Call.read(query.table(), query.sql()), splitter);
        if (splitter.failed) {
            return runner.query(Call.read(query.table(), joined.plainSql().get()), query.layout().reader);
        }
        requireNonNull(spec.prefetch).joined = splitter.relationRows(read);
        return splitter.rows;
    }

    private Fetched cached(
            ModelTable table, QuerySpec spec, Sql sql, Function<ReadStamp, List<@Nullable Object[]>> query) {
        JdbcDatabase database = table.database();
        try (ThreadContext context = transactions.enter(database)) {
            QueryCache cache = context.scope().cache();
            QueryCache.Result held = cache.get(database, sql);
            // A replica may lag, so its rows answer only a query that allows one.
            QueryCache.Result known =
                    held != null && (spec.replica || !held.read().isFromReplica() || transactions.isOnReplica(database))
                            ? held
                            : null;
            (known == null ? telemetry.cacheMisses : telemetry.cacheHits).increment();
            if (known != null) {
                return Fetched.cached(known.rows(), known.read());
            }
            ReadStamp read = stamp(context.scope(), table, spec);
            List<@Nullable Object[]> rows = query.apply(read);
            cache.put(database, sql, rows, read, mostCachedRows);
            return Fetched.cached(rows, read);
        }
    }

    /** The stamp for a read that begins now. */
    ReadStamp stamp(Scope scope, ModelTable table, QuerySpec spec) {
        JdbcDatabase database = table.database();
        ReadStamp now = scope.identities().now();
        if (!(database.dataSource() instanceof ReplicatedDataSource)) {
            return now;
        }
        Transaction transaction = transactions.current(database);
        boolean replica = transaction == null
                ? spec.replica && !transactions.hasWritten(database.dataSource())
                : transaction.isOnReplica();
        return replica ? now.fromReplica() : now;
    }

    /** The decoded terms of each row. */
    List<@Nullable Object[]> values(Prepared query, QuerySpec spec) {
        return Lists.map(fetch(query, spec).rows(), query.layout()::decodeTerms);
    }

    void each(Prepared query, QuerySpec spec, Consumer<@Nullable Object[]> sink) {
        query.table().database().runner().stream(call(query.table(), query.sql(), spec), query.layout().reader, sink);
    }

    private Call call(ModelTable table, Sql sql, QuerySpec spec) {

        if (spec.lock != RowLock.NONE && transactions.current(table.database()) == null) {
            throw new InvalidDataAccessApiUsageException(
                    "forUpdate() on " + table.type() + " needs a transaction on the database '"
                            + table.database().name()
                            + "', or the lock would end at once. Use @Transactional or Database.transaction.");
        }
        return Call.of(table, spec.replica ? Call.Mode.READ_ANYWHERE : Call.Mode.READ, sql);
    }
}
