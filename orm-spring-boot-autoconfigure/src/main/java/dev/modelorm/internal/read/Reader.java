package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.scope.IdentityMap;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Ordering;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.data.domain.Sort;

/** Runs queries. Thread-safe. */
public final class Reader {

    private final Transactions transactions;
    private final RowFilters filters;
    private final Hydrator hydrator;

    public Reader(Transactions transactions, RowFilters filters) {
        this.transactions = transactions;
        this.filters = filters;
        this.hydrator = new Hydrator(transactions);
    }

    public List<Model> list(QuerySpec spec) {
        return load(spec, select -> {});
    }

    /** Loads models, after the caller has had its say about the statement. */
    List<Model> load(QuerySpec spec, Consumer<Select> adjust) {
        ModelTable table = spec.table;
        try (ThreadContext context = transactions.enter(table.database())) {
            if (spec.locking && transactions.current(table.database()) == null) {
                throw new InvalidDataAccessApiUsageException(
                        "forUpdate() on " + table.type() + " needs a transaction on the database '"
                                + table.database().name()
                                + "', or the lock would end at once. Use @Transactional or Database.transaction.");
            }
            return hydrator.models(table, rows(spec, adjust), context.scope());
        }
    }

    public Optional<Model> first(QuerySpec spec) {
        return list(stable(spec).slice(0, 1)).stream().findFirst();
    }

    public Optional<Model> last(QuerySpec spec) {
        if (spec.isSliced()) {
            long rows = count(spec);
            return rows == 0 ? Optional.empty() : first(spec.slice(rows - 1, 1));
        }
        return load(
                        stable(spec).slice(0, 1),
                        select -> select.order =
                                select.order.stream().map(Ordering::reversed).toList())
                .stream()
                .findFirst();
    }

    /** Adds the key to the order, so that ties fall the same way every time. */
    public QuerySpec stable(QuerySpec spec) {
        ModelType type = spec.table.type();
        List<Sort.Order> order = new ArrayList<>(spec.order);
        for (Attribute attribute : type.key().isEmpty() ? type.attributes() : type.key()) {
            if (spec.order.stream()
                    .noneMatch(term -> !term.isIgnoreCase() && type.attribute(term.getProperty()) == attribute)) {
                order.add(Sort.Order.asc(attribute.name()));
            }
        }
        return spec.with(copy -> copy.order = order);
    }

    public long count(QuerySpec spec) {
        Select select = new QueryCompiler(filters, spec)
                .unordered(List.of(new Expr.Text(spec.isSliced() ? "1 AS one" : "COUNT(*)")));
        if (spec.isSliced()) {
            select = new Select(List.of(new Expr.Text("COUNT(*)")), new Source.Derived(select, "counted"));
        }
        return run(spec.table, select, row -> row.getLong(1)).get(0);
    }

    public boolean exists(QuerySpec spec) {
        return !run(
                        spec.table,
                        new QueryCompiler(filters, spec.slice(0, 1)).unordered(List.of(new Expr.Text("1"))),
                        row -> true)
                .isEmpty();
    }

    public String toSql(QuerySpec spec) {
        return spec.table.render(new QueryCompiler(filters, spec).rows()).text();
    }

    /** Reads a stored model's own row into it, deleted or not, and tells whether it is still there. */
    public boolean reread(Model model, ModelTable table, boolean keepEdits, boolean locking) {
        List<Object> key =
                requireNonNull(Keys.values(table.type().key(), requireNonNull(ModelAccess.state(model).stored)));
        try (ThreadContext context = transactions.enter(table.database())) {
            Optional<@Nullable Object[]> row = storedRow(table, key, locking);
            if (row.isEmpty()) {
                ModelAccess.state(model).readAt = null;
                return false;
            }
            ModelAccess.state(model).gone = false;
            IdentityMap identities = context.scope().identities(table);
            identities.offer(model);
            identities.markCurrent(ModelAccess.state(model));
            hydrator.reread(model, table, row.get(), keepEdits);
            return true;
        }
    }

    /** The values of one row, deleted or not, without touching any model. */
    public Optional<@Nullable Object[]> storedRow(ModelTable table, List<Object> key, boolean locking) {
        QuerySpec spec = new QuerySpec(table);
        spec.visibility = Visibility.ALL;
        spec.locking = locking;
        return rows(
                        spec,
                        select -> select.where =
                                table.mapping().matching(table.type().key(), key))
                .stream()
                .findFirst();
    }

    private List<@Nullable Object[]> rows(QuerySpec spec, Consumer<Select> adjust) {
        Select select = new QueryCompiler(filters, spec).rows();
        adjust.accept(select);
        TableMapping mapping = spec.table.mapping();
        return run(spec.table, select, mapping.reader(mapping.columns()));
    }

    <T> List<T> run(ModelTable table, Select select, RowReader<T> reader) {
        return table.database().runner().query(Call.read(table, table.render(select)), reader);
    }

    RowFilters filters() {
        return filters;
    }
}
