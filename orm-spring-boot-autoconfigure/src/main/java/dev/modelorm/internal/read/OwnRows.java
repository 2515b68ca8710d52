package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transaction;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.state.IdentityMap;
import dev.modelorm.internal.state.Loading;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.Model;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads the rows of models that are already in hand, deleted or not, whatever the global scope. Thread-safe. */
public final class OwnRows {

    private final Reader reader;

    public OwnRows(Reader reader) {
        this.reader = reader;
    }

    /** Reads a stored model's own row into it, deleted or not, and drops its edits. Tells whether the row is there. */
    public boolean reload(Model model, ModelTable table) {
        return reread(
                model,
                table,
                reader.holdsLock(model, table),
                (loading, row) -> loading.reload(model, row, !reader.hasGlobalScope(table)));
    }

    /** Reads a stored model's own row into it, and keeps its edits. In a transaction it locks the row. */
    public boolean refresh(Model model, ModelTable table) {
        return reread(
                model,
                table,
                mayLock(table),
                (loading, row) -> loading.refresh(model, row, !reader.hasGlobalScope(table)));
    }

    /** Takes a row that {@link #storedRows} has just given into its model, and keeps that one's edits. */
    public void refresh(Model model, ModelTable table, @Nullable Object[] row, boolean locked) {
        try (ThreadContext context = reader.transactions.enter(table.database())) {
            IdentityMap identities = context.scope().identities(table);
            reader.loading(table, identities, context.scope().identities().now())
                    .refresh(model, row, !reader.hasGlobalScope(table));
            if (locked) {
                reader.locked(model, table, identities);
            }
        }
    }

    /** Whether a transaction is open in which rows can be locked. */
    public boolean mayLock(ModelTable table) {
        Transaction transaction = reader.transactions.current(table.database());
        return transaction != null && !transaction.isReadOnly();
    }

    /** The present values of the row that these snapshots are of, read without a lock. */
    public Optional<@Nullable Object[]> peekRow(ModelTable table, @Nullable Object[] stored) {
        return storedRow(table, stored, /* locking= */ false);
    }

    /** The latest values of the row that these snapshots are of, which stays locked until the transaction ends. */
    Optional<@Nullable Object[]> lockRow(ModelTable table, @Nullable Object[] stored) {
        return storedRow(table, stored, /* locking= */ true);
    }

    /** Locks the rows of these models, and gives the values of those that are there. */
    public IdentityHashMap<Model, @Nullable Object[]> lockRows(ModelTable table, List<Model> models) {
        return storedRows(table, models, /* locking= */ true);
    }

    /** The present values of the row that these snapshots are of, deleted or not, without touching any model. */
    public Optional<@Nullable Object[]> storedRow(ModelTable table, @Nullable Object[] stored, boolean locking) {
        return rowsWhere(table, reader.filters.identifying(table, stored), locking).stream()
                .findFirst();
    }

    /**
     * The present values of many stored models' rows, without touching the models. One whose row is gone is left out.
     */
    public IdentityHashMap<Model, @Nullable Object[]> storedRows(
            ModelTable table, List<Model> models, boolean locking) {
        List<Attribute> by = table.type().identifying();
        List<List<Object>> keys = models.stream()
                .map(model ->
                        Keys.values(by, requireNonNull(ModelState.of(model).stored())))
                .filter(Objects::nonNull)
                .toList();
        Map<@Nullable Object, @Nullable Object[]> rows = new HashMap<>();
        for (List<List<Object>> batch : KeyedLoader.batches(by, keys)) {
            rowsWhere(table, KeyCondition.matching(table.mapping(), by, batch), locking)
                    .forEach(row -> rows.put(Keys.identity(by, row), row));
        }
        // The database may spell a key otherwise than the model does.
        boolean mayBeSpeltOtherwise = by.stream().anyMatch(part -> part.type().naturalKind() != ColumnKind.INTEGER);
        IdentityHashMap<Model, @Nullable Object[]> found = new IdentityHashMap<>();
        for (Model model : models) {
            @Nullable Object[] stored = requireNonNull(ModelState.of(model).stored());
            Object identity = Keys.identity(by, stored);
            Optional.ofNullable(rows.get(identity))
                    .or(() -> mayBeSpeltOtherwise || identity == null
                            ? storedRow(table, stored, locking)
                            : Optional.empty())
                    .ifPresent(row -> found.put(model, row));
        }
        return found;
    }

    private boolean reread(
            Model model, ModelTable table, boolean locking, BiConsumer<Loading, @Nullable Object[]> taking) {
        try (ThreadContext context = reader.transactions.enter(table.database())) {
            IdentityMap identities = context.scope().identities(table);
            Loading loading = reader.loading(
                    table, identities, context.scope().identities().now());
            Optional<@Nullable Object[]> row =
                    storedRow(table, requireNonNull(ModelState.of(model).stored()), locking);
            row.ifPresentOrElse(values -> taking.accept(loading, values), () -> loading.missed(model));
            if (locking) {
                reader.locked(model, table, identities);
            }
            return row.isPresent();
        }
    }

    private List<@Nullable Object[]> rowsWhere(ModelTable table, Expr condition, boolean locking) {
        TableMapping mapping = table.mapping();
        Select select = new Select(
                mapping.columns().stream().map(MappedColumn::qualified).toList(),
                reader.filters.source(table, Visibility.ALL));
        select.where = condition;
        select.lock = locking ? table.database().dialect().lock(RowLock.WAIT, null) : "";
        return table.database().runner().query(Call.read(table, table.render(select)), mapping.wholeReader());
    }
}
