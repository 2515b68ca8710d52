package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelState;
import dev.modelorm.internal.mapping.Tracking;
import dev.modelorm.internal.scope.IdentityMap;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs queries for their models. Thread-safe. */
public final class Reader {

    /** Models, each with the values of the plan's other terms. */
    record Loaded(List<Model> models, List<@Nullable Object[]> extras) {}

    final Transactions transactions;
    final RowFilters filters;
    final Fetcher fetcher;
    private final Hydrator hydrator;

    public Reader(Transactions transactions, RowFilters filters, Fetcher fetcher) {
        this.transactions = transactions;
        this.filters = filters;
        this.fetcher = fetcher;
        this.hydrator = new Hydrator(transactions);
    }

    public List<Model> list(QuerySpec spec) {
        return load(compile(spec).listing(List.of()), spec).models();
    }

    /** The scope's own instances for a query's rows, each once, even if it has joins. */
    public List<Model> writable(QuerySpec spec) {
        return Lists.distinctInstances(load(compile(spec).models(List.of()), spec.with(copy -> copy.joins = List.of()))
                .models());
    }

    public String toSql(QuerySpec spec) {
        QueryCompiler compiler = compile(spec);
        return compiler.table()
                .render((compiler.selection.labelled.isEmpty()
                                ? compiler.models(List.of())
                                : compiler.projection(List.of()))
                        .select())
                .text();
    }

    QueryCompiler compile(QuerySpec spec) {
        return QueryCompiler.of(filters, spec);
    }

    Loaded load(Plan plan, QuerySpec spec) {
        try (ThreadContext context = transactions.enter(plan.table().database())) {
            Fetcher.Fetched fetched = fetcher.fetch(plan, spec);
            List<@Nullable Object[]> extras = plan.terms().isEmpty()
                    ? List.of()
                    : fetched.rows().stream().map(plan::decodeTerms).toList();
            return new Loaded(materialize(plan, spec, fetched, context.scope(), null), extras);
        }
    }

    /** The predicate, if any, tells which known models may be newer than these rows. */
    List<Model> materialize(
            Plan plan, QuerySpec spec, Fetcher.Fetched fetched, Scope scope, @Nullable Predicate<Model> newer) {
        ModelTable table = plan.table();
        List<@Nullable Object[]> rows = fetched.rows();
        if (plan.columns().isEmpty()) {
            return new ArrayList<>(ResultRows.of(
                    table.persistence(),
                    plan.labels(),
                    rows.stream().map(plan::decodeTerms).toList()));
        }
        if (!spec.joins.isEmpty()
                && rows.stream()
                        .anyMatch(row ->
                                Arrays.stream(row, 0, plan.columns().size()).allMatch(Objects::isNull))) {
            throw new InvalidQueryException("A right or full join gave a row with no " + table.type()
                    + ". Read it with select() and maps(), rows() or listAs().");
        }
        TableMapping mapping = table.mapping();
        if (!fetched.decoded()) {
            rows.replaceAll(row -> mapping.decode(plan.columns(), row));
        }
        IdentityMap identities = spec.unscoped ? scope.identities(table) : identities(table, scope);
        return hydrator.models(
                table,
                rows,
                identities,
                new Hydrator.Origin(
                        spec.joins.isEmpty() ? spec.tracking : Tracking.COPY,
                        plan.columns().size() == mapping.columns().size(),
                        plan.select().joins.isEmpty()
                                && plan.select().from instanceof Source.Stored
                                && mapping.hasUniqueKey(),
                        spec.unscoped && isScoped(table),
                        newer != null ? newer : fetched.fromCache() ? identities::isCurrent : null));
    }

    /** Takes in whole rows that were read with all filters. */
    List<Model> materialize(ModelTable table, List<@Nullable Object[]> rows, IdentityMap identities) {
        return hydrator.models(table, rows, identities, Hydrator.Origin.USUAL);
    }

    /** Takes in rows that whole SQL gave, which no filter has seen. */
    List<Model> materialize(ModelTable table, List<@Nullable Object[]> rows, boolean whole) {
        try (ThreadContext context = transactions.enter(table.database())) {
            return hydrator.models(
                    table,
                    rows,
                    context.scope().identities(table),
                    new Hydrator.Origin(Tracking.TRACKED, whole, false, isScoped(table), null));
        }
    }

    /** A model that passed one global scope says nothing about another. */
    IdentityMap identities(ModelTable table, Scope scope) {
        IdentityMap identities = scope.identities(table);
        identities.useUnder(filters.globalScopesOf(table.type()));
        return identities;
    }

    /** Reads a stored model's own row into it, deleted or not, and tells whether it is still there. */
    public boolean reread(Model model, ModelTable table, boolean keepEdits, boolean locking) {
        ModelState state = ModelAccess.state(model);
        try (ThreadContext context = transactions.enter(table.database())) {
            Optional<@Nullable Object[]> row = storedRow(table, requireNonNull(state.stored), locking);
            state.readAt = null;
            if (row.isEmpty()) {
                return false;
            }
            state.gone = false;
            IdentityMap identities = context.scope().identities(table);
            identities.offer(model);
            if (!isScoped(table)) {
                identities.markCurrent(state);
            }
            hydrator.reread(model, table, row.get(), keepEdits);
            return true;
        }
    }

    /** The present values of the row that these snapshots are of, deleted or not, without touching any model. */
    public Optional<@Nullable Object[]> storedRow(ModelTable table, @Nullable Object[] stored, boolean locking) {
        TableMapping mapping = table.mapping();
        Select select = new Select(
                mapping.columns().stream().map(MappedColumn::qualified).toList(),
                filters.source(table, Visibility.ALL));
        select.where = filters.identifying(table, stored);
        select.lock = locking ? table.database().dialect().lock(RowLock.WAIT, null) : "";
        return table.database().runner().query(Call.read(table, table.render(select)), mapping.wholeReader()).stream()
                .findFirst();
    }

    boolean isScoped(ModelTable table) {
        return filters.hasGlobalScope(table.type());
    }
}
