package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transaction;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.Demand;
import dev.modelorm.internal.state.IdentityMap;
import dev.modelorm.internal.state.Journal;
import dev.modelorm.internal.state.Loading;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Runs queries for their models. Thread-safe. */
public final class Reader {

    /** Models, each with the values of the plan's other terms. */
    record Loaded(List<Model> models, List<@Nullable Object[]> extras) {}

    final Transactions transactions;
    final RowFilters filters;
    final Fetcher fetcher;
    final CompiledQueries queries;
    final ReachedScopes reachedScopes;

    public Reader(Transactions transactions, RowFilters filters, Fetcher fetcher) {
        this.transactions = transactions;
        this.filters = filters;
        this.fetcher = fetcher;
        this.queries = new CompiledQueries(filters);
        this.reachedScopes = new ReachedScopes(filters);
    }

    public List<Model> list(QuerySpec spec) {
        return load(queries.prepare(spec, QueryShape.Purpose.MODELS), spec).models();
    }

    /** The scope's own instances for a query's rows, each once, even if it has joins. */
    public List<Model> writable(QuerySpec spec) {
        return Lists.distinctInstances(load(compile(spec).models(List.of()), spec.with(copy -> copy.joins = List.of()))
                .models());
    }

    public String toSql(QuerySpec spec) {
        return statement(compile(spec)).text();
    }

    public String explain(QuerySpec spec) {
        QueryCompiler compiler = compile(spec);
        Sql query = statement(compiler);
        Dialect dialect = compiler.compilation.dialect();
        Sql explaining = new Sql(dialect.explain() + query.text(), query.values());
        return String.join(
                "\n", compiler.table().database().runner().query(Call.read(null, explaining), Reader::planLine));
    }

    private static Sql statement(QueryCompiler compiler) {
        Plan plan = compiler.selection.labelled.isEmpty() ? compiler.models(List.of()) : compiler.projection(List.of());
        FetchStatement joined = FetchStatement.of(plan, compiler.spec.forOneRun());
        return compiler.table().render(joined == null ? plan.select() : joined.select());
    }

    /** Some engines give a table, and others lines of text. */
    private static String planLine(ResultSet row) throws SQLException {
        int columns = row.getMetaData().getColumnCount();
        StringJoiner line = new StringJoiner(", ");
        for (int i = 1; i <= columns; i++) {
            String cell = row.getString(i);
            if (cell != null) {
                line.add(columns == 1 ? cell : row.getMetaData().getColumnLabel(i) + ": " + cell);
            }
        }
        return line.toString();
    }

    QueryCompiler compile(QuerySpec spec) {
        return QueryCompiler.of(filters, spec);
    }

    Loaded load(Plan plan, QuerySpec spec) {
        return load(Prepared.of(plan, spec), spec);
    }

    Loaded load(Prepared query, QuerySpec spec) {
        try (ThreadContext context = transactions.enter(query.table().database())) {
            Scope scope = context.scope();
            if (spec.demand == null) {
                reachedScopes.check(query.table().type(), scope.identities());
            }
            if (!spec.unscoped) {
                // A change of the global scope must come before the stamp, or it would expire these very rows.
                identities(query.table(), scope);
            }
            if (query.joined() != null) {
                query.joined().result().tables().forEach(table -> identities(table, scope));
            }
            ReadStamp read = fetcher.stamp(scope, query.table(), spec);
            Fetcher.Fetched fetched =
                    query.joined() == null ? fetcher.fetch(query, spec) : fetcher.fetchJoined(query, spec, read);
            List<@Nullable Object[]> extras =
                    query.layout().terms.isEmpty() ? List.of() : Lists.map(fetched.rows(), query.layout()::decodeTerms);
            return new Loaded(
                    materialize(query.layout(), spec, fetched, scope, requireNonNullElse(fetched.cachedAt(), read)),
                    extras);
        }
    }

    /** The stamp is from before the rows were read. */
    List<Model> materialize(Layout layout, QuerySpec spec, Fetcher.Fetched fetched, Scope scope, ReadStamp read) {
        ModelTable table = layout.table;
        List<@Nullable Object[]> rows = fetched.rows();
        if (layout.columns.isEmpty()) {
            return new ArrayList<>(ResultRows.of(
                    table.persistence(),
                    layout.labels,
                    rows.stream().map(layout::decodeTerms).toList()));
        }
        if (!spec.joins.isEmpty()
                && rows.stream()
                        .anyMatch(row ->
                                Arrays.stream(row, 0, layout.columns.size()).allMatch(Objects::isNull))) {
            throw new InvalidQueryException("A right or full join gave a row with no " + table.type()
                    + ". Read it with select() and maps(), rows() or listAs().");
        }
        TableMapping mapping = table.mapping();
        if (!fetched.decoded()) {
            rows.replaceAll(row -> mapping.decode(layout.columns, row));
        }
        if (spec.joins.isEmpty()) {
            mapping.requireDistinctKeys(rows);
        }
        IdentityMap identities = scope.identities(table);
        boolean locked = spec.lock != RowLock.NONE;
        Loading.Rows kind = new Loading.Rows(
                spec.joins.isEmpty() ? spec.tracking : Tracking.COPY,
                layout.columns.size() == mapping.columns().size(),
                layout.distinctKeys,
                !(spec.unscoped && hasGlobalScope(table)));
        List<Model> models = loading(table, identities, read)
                .models(rows, kind, spec.demand != null ? spec.demand : Demand.ofQuery(read, locked));
        if (locked && kind.tracking() != Tracking.COPY) {
            models.forEach(model -> locked(model, table, identities));
        }
        return models;
    }

    Loading loading(ModelTable table, IdentityMap identities, ReadStamp read) {
        Transaction transaction = transactions.current(table.database());
        return new Loading(
                identities,
                transaction != null && transaction.isOnReplica() ? read.fromReplica() : read,
                transaction == null ? null : new TransactionSnapshot(this, table, transaction),
                model -> rowOnPrimary(model, table));
    }

    private @Nullable Object @Nullable [] rowOnPrimary(Model model, ModelTable table) {
        Tenancy tenancy = filters.tenancy();
        @Nullable Object[] stored = requireNonNull(ModelState.of(model).stored());
        return tenancy.as(
                        tenancy.viewForOwner(model, table.type()),
                        () -> table.database().routes().readAtPrimary(() -> new OwnRows(this).peekRow(table, stored)))
                .orElse(null);
    }

    /**
     * Makes models of rows that whole SQL gave, which passed no filter. For a stream, {@code streamed} is the stamp
     * from before it was read.
     */
    List<Model> materialize(
            ModelTable table,
            List<@Nullable Object[]> rows,
            boolean whole,
            boolean locked,
            @Nullable ReadStamp streamed) {
        try (ThreadContext context = transactions.enter(table.database())) {
            reachedScopes.check(table.type(), context.scope().identities());
            IdentityMap identities = context.scope().identities(table);
            ReadStamp read =
                    streamed != null ? streamed : context.scope().identities().now();
            List<Model> models = loading(table, identities, read)
                    .models(
                            rows,
                            new Loading.Rows(
                                    streamed != null ? Tracking.UNTRACKED : Tracking.TRACKED,
                                    whole,
                                    false,
                                    !hasGlobalScope(table)),
                            Demand.ofQuery(read, locked));
            if (locked) {
                models.forEach(model -> locked(model, table, identities));
            }
            return models;
        }
    }

    /**
     * The table's identity map, expired first if its global scope has changed, since its models may no longer be
     * visible.
     */
    public IdentityMap identities(ModelTable table, Scope scope) {
        IdentityMap identities = scope.identities(table);
        identities.useUnder(filters.globalScopesOf(table.type()));
        return identities;
    }

    /** Notes that the model's row was read under a lock, where a plain read might give older values. */
    public void locked(Model model, ModelTable table, IdentityMap identities) {
        Journal journal =
                table.database().dialect().locksPastSnapshot() ? transactions.journal(table.database()) : null;
        if (journal != null) {
            identities.locked(model, journal);
        }
    }

    boolean holdsLock(Model model, ModelTable table) {
        Journal journal = transactions.journal(table.database());
        return journal != null && ModelState.of(model).isLockedIn(journal);
    }

    boolean hasGlobalScope(ModelTable table) {
        return filters.hasGlobalScope(table.type());
    }
}
