package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ReadBack;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.KeyCondition;
import dev.modelorm.internal.read.KeyedLoader;
import dev.modelorm.internal.read.RowFilters;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.scope.Boundaries;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataRetrievalFailureException;
import org.springframework.dao.support.DataAccessUtils;
import org.springframework.jdbc.JdbcUpdateAffectedIncorrectNumberOfRowsException;

/** Runs planned writes of one shape, and gathers the values that the database made for each. */
final class BatchRunner {

    private final RowFilters filters;
    private final Boundaries boundaries;

    /** Databases whose driver was seen to give no counts for a batch. */
    private final Set<JdbcDatabase> uncounted = ConcurrentHashMap.newKeySet();

    BatchRunner(RowFilters filters, Boundaries boundaries) {
        this.filters = filters;
        this.boundaries = boundaries;
    }

    static String returning(List<MappedColumn> columns) {
        return columns.stream().map(MappedColumn::returned).collect(Collectors.joining(", ", " RETURNING ", ""));
    }

    void insert(List<RowWrite> batch) {
        if (RoutedInsert.isNeededFor(batch.get(0).table)) {
            batch.forEach(write ->
                    RoutedInsert.run(write, one -> select(one.table, one.wanted, List.of(one.newKey()))));
            return;
        }
        if (MultiRowInsert.attempt(batch, boundaries)) {
            return;
        }
        RowWrite first = batch.get(0);
        List<MappedColumn> key = Lists.filter(
                first.wanted,
                column -> column.attribute().is(Role.KEY)
                        && (!first.written.contains(column)
                                || !column.codec().pairing().isRewritten()));
        ReadBack readBack = first.table.database().dialect().afterInsert(infos(first.wanted), infos(key), batch.size());
        if (readBack == ReadBack.SELECT && first.type.key().isEmpty()) {
            // There is nothing to find the row by.
            first.wanted = List.of();
        }
        if (run(batch, readBack, key) != null) {
            throw new JdbcUpdateAffectedIncorrectNumberOfRowsException(first.sql.text(), 1, 0);
        }
    }

    /** Returns a write that matched no row, if there is one. */
    @Nullable
    RowWrite update(List<RowWrite> batch) {

        if (batch.get(0).table.mapping().info().inserts() == TableInfo.Inserts.UNCOUNTED) {
            return runUncounted(batch);
        }
        return run(batch, batch.get(0).table.database().dialect().afterUpdate(), List.of());
    }

    /** Returns the driver's count for each write. */
    int[] delete(List<RowWrite> batch) {

        RowWrite first = batch.get(0);
        boolean uncountable = first.table.mapping().info().inserts() == TableInfo.Inserts.UNCOUNTED;
        int[] present = uncountable
                ? batch.stream().mapToInt(write -> exists(write) ? 1 : 0).toArray()
                : null;
        int[] counts = first.table.database().runner().batch(RowWrite.call(batch, ""));
        for (int count : counts) {
            requireSingleRows(first, count > 1);
        }
        return present != null ? present : counts;
    }

    /**
     * Updates where the driver reports no counts. The transaction locks the whole database, so checking first that the
     * row exists is safe.
     */
    private @Nullable RowWrite runUncounted(List<RowWrite> batch) {
        for (RowWrite write : batch) {
            if (!exists(write)) {
                return write;
            }
            write.table.database().runner().update(RowWrite.call(List.of(write), ""));
        }
        if (!batch.get(0).wanted.isEmpty()) {
            selectWanted(batch);
        }
        return null;
    }

    /** A key that no index keeps unique may be that of several rows. The failure takes the write back. */
    private static void requireSingleRows(RowWrite first, boolean several) {
        if (several && !first.insert && !first.table.mapping().hasUniqueKey()) {
            throw first.table.mapping().repeatedKey();
        }
    }

    private @Nullable RowWrite run(List<RowWrite> batch, ReadBack readBack, List<MappedColumn> generatedKey) {
        RowWrite first = batch.get(0);
        if (first.wanted.isEmpty()) {
            return runCounting(batch);
        }
        boolean selects = readBack == ReadBack.SELECT || first.wantsHiddenTriggerResults();
        List<MappedColumn> direct = selects ? generatedKey : first.wanted;
        RowWrite missed = direct.isEmpty()
                ? runCounting(batch)
                : readBack == ReadBack.RETURNING
                                || (!selects && first.table.mapping().returnsLoosely(direct))
                        ? runReturning(batch, direct)
                        : runWithKeys(batch, direct);
        if (missed == null && selects) {
            selectWanted(batch);
        }
        return missed;
    }

    private @Nullable RowWrite runCounting(List<RowWrite> batch) {
        RowWrite first = batch.get(0);
        JdbcDatabase database = first.table.database();
        boolean doubtful = !first.insert && database.dialect().hasDoubtfulCounts();
        int[] counts = doubtful && batch.size() > 1
                ? countEach(batch)
                : database.runner().batch(RowWrite.call(batch, ""));
        for (int i = 0; i < counts.length; i++) {
            requireSingleRows(first, counts[i] > 1);
            // Where the driver counts changed rows, writing equal values gives 0. A version always changes.
            if (counts[i] == 0 && !(doubtful && first.type.version() == null && exists(batch.get(i)))) {
                return batch.get(i);
            }
        }
        return null;
    }

    /**
     * Gets a real count for each write. A driver that rewrites batches may report none; the batch is then rolled back
     * and run row by row.
     */
    private int[] countEach(List<RowWrite> batch) {
        JdbcDatabase database = batch.get(0).table.database();
        int[] counts = new int[batch.size()];
        if (!uncounted.contains(database)) {
            try {
                boundaries.atomicallyWithSavepoint(database, () -> {
                    System.arraycopy(database.runner().batch(RowWrite.call(batch, "")), 0, counts, 0, counts.length);
                    if (Arrays.stream(counts).anyMatch(count -> count < 0)) {
                        throw new NoCounts();
                    }
                });
                return counts;
            } catch (NoCounts e) {
                uncounted.add(database);
            }
        }
        Arrays.setAll(counts, i -> database.runner().batch(RowWrite.call(List.of(batch.get(i)), ""))[0]);
        return counts;
    }

    /** Locks the row, if it is there. */
    boolean exists(RowWrite write) {
        Select select = new Select(List.of(new Expr.Text("1")), filters.source(write.table, write.matches));
        select.where = filters.identifying(write.table, requireNonNull(write.state.stored()));
        Attribute version = write.type.version();
        if (version != null) {
            select.where =
                    Expr.and(select.where, write.table.mapping().column(version).isEqualTo(write.expectedVersion));
        }
        // A plain read could answer from the transaction's old snapshot.
        select.lock = write.table.database().dialect().lock(RowLock.WAIT, null);
        return !write.table
                .database()
                .runner()
                .query(Call.read(write.table, write.table.render(select)), row -> true)
                .isEmpty();
    }

    private static @Nullable RowWrite runReturning(List<RowWrite> batch, List<MappedColumn> columns) {
        RowWrite first = batch.get(0);

        // Each execution writes one row, so the results come in the order of the batch.
        return distribute(
                batch,
                first.table
                        .database()
                        .runner()
                        .query(
                                RowWrite.call(batch, returning(columns)),
                                first.table.mapping().reader(columns)));
    }

    private static @Nullable RowWrite runWithKeys(List<RowWrite> batch, List<MappedColumn> columns) {
        RowWrite first = batch.get(0);
        List<@Nullable Object[]> rows = new ArrayList<>(batch.size());
        int[] counts = first.table
                .database()
                .runner()
                .batch(
                        RowWrite.call(batch, ""),
                        Lists.map(columns, column -> column.info().name()),
                        first.table.mapping().reader(columns),
                        rows);
        requireSingleRows(first, rows.size() > batch.size());
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] == 0) {
                return batch.get(i);
            }
        }
        if (rows.size() != batch.size()) {
            throw new DataRetrievalFailureException("The driver gave generated values for " + rows.size() + " of "
                    + batch.size() + " rows of " + first.type
                    + (columns.get(0).info().filled() == ColumnInfo.Filled.BY_COUNTER && batch.size() > 1
                            ? ", so they cannot be matched. Switch off its rewriting of batches. SQL: "
                            : ". It tells no key but an auto-increment one, so set the key yourself. SQL: ")
                    + first.sql.text());
        }
        return distribute(batch, rows);
    }

    private static @Nullable RowWrite distribute(List<RowWrite> batch, List<@Nullable Object[]> rows) {
        requireSingleRows(batch.get(0), rows.size() > batch.size());
        if (rows.size() != batch.size()) {
            return batch.get(0);
        }
        for (int i = 0; i < rows.size(); i++) {
            batch.get(i).returned = rows.get(i);
        }
        return null;
    }

    private void selectWanted(List<RowWrite> batch) {
        ModelTable table = batch.get(0).table;
        List<Attribute> key = table.type().identifying();
        Function<List<List<Object>>, List<@Nullable Object[]>> read = keys -> select(table, batch.get(0).wanted, keys);
        Map<Object, @Nullable Object[]> rows = new HashMap<>();
        for (List<List<Object>> keys :
                KeyedLoader.batches(key, batch.stream().map(RowWrite::newKey).toList())) {
            for (@Nullable Object[] row : read.apply(keys)) {
                rows.put(
                        Keys.identity(
                                key,
                                key.stream()
                                        .map(attribute -> requireNonNull(row[attribute.index()]))
                                        .toList()),
                        row);
            }
        }
        for (RowWrite write : batch) {
            @Nullable Object[] row = rows.get(Keys.identity(key, write.newKey()));
            // The database may spell a key otherwise than the model does.
            write.returned =
                    row != null ? row : DataAccessUtils.requiredSingleResult(read.apply(List.of(write.newKey())));
        }
    }

    private List<@Nullable Object[]> select(ModelTable table, List<MappedColumn> wanted, List<List<Object>> keys) {
        List<MappedColumn> columns = Stream.concat(
                        table.mapping().columns(table.type().identifying()).stream(), wanted.stream())
                .distinct()
                .toList();
        Select select = new Select(
                columns.stream().map(MappedColumn::qualified).toList(), filters.source(table, Visibility.ALL));
        select.where = KeyCondition.matching(table.mapping(), table.type().identifying(), keys);
        return table.database()
                .runner()
                .query(Call.read(table, table.render(select)), table.mapping().reader(columns));
    }

    private static List<ColumnInfo> infos(List<MappedColumn> columns) {
        return Lists.map(columns, MappedColumn::info);
    }

    private static final class NoCounts extends RuntimeException {}
}
