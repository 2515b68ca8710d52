package dev.modelorm.internal.write;

import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.ReadBack;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.scope.Boundaries;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.JdbcUpdateAffectedIncorrectNumberOfRowsException;

/**
 * Inserts many rows with few statements. No engine promises the order in which it returns what it generated, so each
 * returned row also carries values that were written, and belongs to the model that had them. Used once.
 */
final class MultiRowInsert {

    private static final int FEWEST_ROWS = 20;
    private static final int ROWS_PER_STATEMENT = 100;
    private static final int MOST_COLUMNS = 200;

    /** Longer rows gain nothing from sharing a statement. */
    private static final int LONGEST_ROW = 10_000;

    private final List<RowWrite> batch;
    private final RowWrite first;
    private final JdbcDatabase database;

    private MultiRowInsert(List<RowWrite> batch) {
        this.batch = batch;
        this.first = batch.get(0);
        this.database = first.table.database();
    }

    /** Tells whether it inserted the rows. If not, nothing has changed. */
    static boolean attempt(List<RowWrite> batch, Boundaries boundaries) {
        return batch.size() >= FEWEST_ROWS && new MultiRowInsert(batch).attempt(boundaries);
    }

    private boolean attempt(Boundaries boundaries) {
        if (!isPossible()) {
            return false;
        }
        if (first.wanted.isEmpty()) {
            calls("").forEach(call -> requireAll(call, database.runner().batch(call)));
            return true;
        }
        // One column whose values all differ is enough. Rows that agree in every column can stand for each other.
        for (MappedColumn column : cheapestFirst(first.written)) {
            Map<Object, Object> writes = isWitness(column) ? indexIfDistinct(List.of(column)) : null;
            if (writes != null) {
                return insert(List.of(column), writes, boundaries);
            }
        }
        return first.written.stream().allMatch(MultiRowInsert::isWitness)
                && insert(first.written, indexInQueues(first.written), boundaries);
    }

    /** Whole numbers cost the least to send back and to look up. */
    private static List<MappedColumn> cheapestFirst(List<MappedColumn> columns) {
        return columns.stream()
                .sorted(Comparator.comparing(column -> column.info().kind() != ColumnKind.INTEGER))
                .toList();
    }

    private boolean isPossible() {

        if (first.written.isEmpty()
                || first.written.size() > MOST_COLUMNS
                || first.wantsHiddenTriggerResults()
                || first.table.mapping().returnsLoosely(first.wanted)
                || first.table.mapping().facts().altersInsertedValues()
                || (!first.wanted.isEmpty() && database.dialect().afterMultiRowInsert() == ReadBack.SELECT)) {
            return false;
        }
        // A character may take three bytes, and an escaped byte two.
        long longestRow = Math.min(LONGEST_ROW, database.dialect().longestStatement() / ROWS_PER_STATEMENT / 4);
        for (RowWrite write : batch) {
            int length = 0;
            for (Object value : write.sql.values()) {
                length +=
                        value instanceof String text ? text.length() : value instanceof byte[] bytes ? bytes.length : 0;
            }
            if (length > longestRow
                    || write.locksDuplicates
                    || write.state.hasExpressions()
                    || !write.deferred.isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** A witness is a column that gives back exactly what was written, and so can match a returned row to its model. */
    private static boolean isWitness(MappedColumn column) {
        ColumnKind kind = column.info().kind();
        return column.info().details().readable()
                && !column.codec().pairing().isRewritten()
                && !(column.qualified() instanceof Expr.Lossy)
                && !column.attribute().type().isMutable()
                && column.attribute().type().storage() == column.attribute().type()
                && kind != ColumnKind.JSON
                && kind != ColumnKind.SINGLE
                && kind != ColumnKind.DOUBLE;
    }

    /** Maps the witnesses' values to the write that has them; null if two writes have the same. */
    private @Nullable Map<Object, Object> indexIfDistinct(List<MappedColumn> witnesses) {
        Map<Object, Object> writes = new HashMap<>(batch.size() * 2);
        for (RowWrite write : batch) {
            if (writes.put(keyOf(witnesses, attribute -> attribute.get(write.model)), write) != null) {
                return null;
            }
        }
        return writes;
    }

    /** Maps the witnesses' values to a queue of all writes that have them. */
    private Map<Object, Object> indexInQueues(List<MappedColumn> witnesses) {
        Map<Object, Object> writes = new HashMap<>(batch.size() * 2);
        for (RowWrite write : batch) {
            Object key = keyOf(witnesses, attribute -> attribute.get(write.model));
            queue(writes.computeIfAbsent(key, unused -> new ArrayDeque<>(1))).add(write);
        }
        return writes;
    }

    private boolean insert(List<MappedColumn> witnesses, Map<Object, Object> writes, Boundaries boundaries) {
        List<MappedColumn> returned = Lists.concat(first.wanted, witnesses);
        try {
            boundaries.atomicallyWithSavepoint(database, () -> {
                List<@Nullable Object[]> rows = run(returned);
                for (@Nullable Object[] row : rows) {
                    Object key = keyOf(witnesses, attribute -> row[attribute.index()]);
                    Object found = writes.get(key) instanceof Deque<?> waiting ? waiting.poll() : writes.remove(key);
                    if (!(found instanceof RowWrite write)) {
                        throw new Unmatched();
                    }
                    write.returned = row;
                }
                if (rows.size() != batch.size()) {
                    throw new Unmatched();
                }
            });
            return true;
        } catch (Unmatched e) {
            first.table.mapping().facts().noteAlteredInsert();
            return false;
        }
    }

    private List<@Nullable Object[]> run(List<MappedColumn> returned) {
        RowReader<@Nullable Object[]> reader = first.table.mapping().reader(returned);
        List<@Nullable Object[]> rows = new ArrayList<>(batch.size());
        if (database.dialect().afterMultiRowInsert() == ReadBack.RETURNING) {
            calls(BatchRunner.returning(returned))
                    .forEach(call -> rows.addAll(database.runner().query(call, reader)));
        } else {
            calls("")
                    .forEach(call -> database.runner()
                            .batch(
                                    call,
                                    returned.stream()
                                            .map(column -> column.info().name())
                                            .toList(),
                                    reader,
                                    rows));
        }
        return rows;
    }

    /** One call for the full statements, and one for the rest. */
    private List<Call> calls(String suffix) {
        int full = batch.size() / ROWS_PER_STATEMENT * ROWS_PER_STATEMENT;
        return Stream.of(batch.subList(0, full), batch.subList(full, batch.size()))
                .filter(part -> !part.isEmpty())
                .map(part -> {
                    List<List<@Nullable Object>> statements = new ArrayList<>();
                    for (List<RowWrite> chunk : Lists.chunks(part, ROWS_PER_STATEMENT)) {
                        List<@Nullable Object> values = new ArrayList<>(chunk.size() * first.written.size());
                        chunk.forEach(write -> values.addAll(write.sql.values()));
                        statements.add(values);
                    }
                    String more = ", (" + "?, ".repeat(first.written.size() - 1) + "?)";
                    return new Call(
                            first.table,
                            Call.Mode.WRITE,
                            first.sql.text() + more.repeat(Math.min(part.size(), ROWS_PER_STATEMENT) - 1) + suffix,
                            statements,
                            first.written);
                })
                .toList();
    }

    private void requireAll(Call call, int[] counts) {
        int rows = call.rows().get(0).size() / first.written.size();
        for (int count : counts) {
            if (count >= 0 && count < rows) {
                throw new JdbcUpdateAffectedIncorrectNumberOfRowsException(first.sql.text(), rows, count);
            }
        }
    }

    private static Object keyOf(List<MappedColumn> witnesses, Function<Attribute, @Nullable Object> values) {
        if (witnesses.size() == 1) {
            Attribute attribute = witnesses.get(0).attribute();
            Object value = values.apply(attribute);
            return value == null ? Marker.ABSENT : attribute.type().identity(value);
        }
        return witnesses.stream().map(column -> keyOf(List.of(column), values)).toList();
    }

    @SuppressWarnings("unchecked") // only indexInQueues() makes them
    private static Deque<RowWrite> queue(Object held) {
        return (Deque<RowWrite>) held;
    }

    private static final class Unmatched extends RuntimeException {}
}
