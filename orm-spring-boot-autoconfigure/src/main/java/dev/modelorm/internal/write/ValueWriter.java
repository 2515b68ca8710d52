package dev.modelorm.internal.write;

import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.internal.read.KeyedLoader;
import dev.modelorm.internal.read.ValueReader;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.sql.Command;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.internal.state.ValueRevision;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;

/**
 * Writes the difference of value collections to their tables. It runs once their owners' rows are written, and so locked.
 * Thread-safe.
 */
final class ValueWriter {

    /** A statement, and the number of rows that it must meet. */
    private record Step(RowWrite write, Sql sql, int rows) {}

    private final WriteContext context;

    ValueWriter(WriteContext context) {
        this.context = context;
    }

    void write(List<RowWrite> writes, Scope scope) {
        Map<ValueTable, List<RowWrite>> owners = new LinkedHashMap<>(0);
        for (RowWrite write : writes) {
            for (ValueCollection collection : write.collections) {
                owners.computeIfAbsent(context.tables.values(collection, write.table), unused -> new ArrayList<>())
                        .add(write);
            }
        }
        owners.forEach((table, own) -> write(table, own, scope));
    }

    /** Removes all values of models whose rows are about to go. */
    void removeAll(List<RowWrite> writes) {
        writes.stream()
                .filter(write -> !write.type.collections().isEmpty())
                .collect(Collectors.groupingBy(write -> write.table, LinkedHashMap::new, Collectors.toList()))
                .forEach((owner, own) -> owner.type().collections().forEach(collection -> {
                    ValueTable table = context.tables.values(collection, owner);
                    List<List<Object>> keys = own.stream()
                            .map(write -> ValueReader.keyOf(write.model, table))
                            .toList();
                    for (List<List<Object>> batch :
                            KeyedLoader.batches(owner.type().key(), keys)) {
                        table.database()
                                .runner()
                                .update(Call.write(
                                        null,
                                        table.render(new Command.Delete(
                                                table.source(table.quotedName()), ValueReader.among(table, batch)))));
                    }
                }));
    }

    private void write(ValueTable table, List<RowWrite> writes, Scope scope) {
        ValueCollection collection = table.collection();
        // A locking read would lock the gaps between owners on MariaDB and MySQL. Each statement checks its row
        // instead.
        Iterator<List<Entry>> stored = ValueReader.read(
                        table,
                        writes.stream()
                                .filter(write -> !write.insert)
                                .map(write -> write.model)
                                .toList())
                .iterator();
        List<Step> removals = new ArrayList<>();
        List<Step> others = new ArrayList<>();
        List<Runnable> settlements = new ArrayList<>();
        for (RowWrite write : writes) {
            List<Entry> present = write.insert ? List.of() : stored.next();
            List<Entry> wanted = ValueContents.entries(write.model, collection);
            List<Entry> rounded = fitted(table, wanted);
            ValueDifference difference = new ValueDifference(table, present, baseOf(table, write, present), rounded);
            List<Object> owner = ValueReader.keyOf(write.model, table);
            difference.removals.forEach(gone -> removals.add(new Step(
                    write,
                    table.render(
                            new Command.Delete(table.source(table.quotedName()), matching(table, owner, gone.entry()))),
                    gone.rows())));
            difference.replacements.forEach(change -> others.add(new Step(
                    write,
                    table.render(new Command.Update(
                            table.source(table.quotedName()),
                            assignments(table.element(), change.after().parts()),
                            matching(table, owner, change.before()))),
                    1)));
            difference.additions.forEach(entry -> others.add(new Step(write, insert(table, owner, entry), 1)));
            write.changed(collection, present, difference.result);
            boolean exact = collection.isSame(difference.result, wanted)
                    && table.element().stream()
                            .noneMatch(column -> column.codec().pairing().isRewritten());
            settlements.add(() -> ValueContents.round(write.model, collection, rounded));
            settlements.add(() -> ValueRevision.written(
                    write.model,
                    collection,
                    present,
                    exact,
                    scope.identities().now(),
                    context.transactions.journal(table.database())));
        }
        run(table, removals);
        run(table, others);
        settlements.forEach(Runnable::run);
    }

    /**
     * The entries that the application's edits started from. An ordered list conflicts if others have changed it since,
     * because its positions no longer match.
     */
    private static List<Entry> baseOf(ValueTable table, RowWrite write, List<Entry> present) {
        List<Entry> known = write.insert ? null : ValueContents.base(write.model, table.collection());
        List<Entry> base = known == null ? present : fitted(table, known);
        if (table.key() != null
                && table.collection().kind() == ValueCollection.Kind.LIST
                && !table.collection().isSame(base, present)) {
            throw conflict(table, write);
        }
        return base;
    }

    private static List<Entry> fitted(ValueTable table, List<Entry> entries) {
        MappedColumn key = table.key();
        return entries.stream()
                .map(entry -> new Entry(
                        key == null ? null : key.fit(entry.key()),
                        table.element().stream()
                                .map(column -> column.fit(column.attribute()
                                        .accept(entry.parts()
                                                .get(column.attribute().index()))))
                                .toList()))
                .toList();
    }

    private static Expr matching(ValueTable table, List<Object> owner, Entry entry) {
        Expr row = table.key() == null
                ? table.belongsTo(owner, 0)
                : Expr.and(table.belongsTo(owner, 0), table.holds(table.key(), entry.key()));
        for (MappedColumn column : table.element()) {
            row = Expr.and(
                    row,
                    table.holds(column, entry.parts().get(column.attribute().index())));
        }
        return row;
    }

    private static Sql insert(ValueTable table, List<Object> owner, Entry entry) {
        List<@Nullable Object> values = new ArrayList<>(owner);
        if (table.key() != null) {
            values.add(entry.key());
        }
        values.addAll(entry.parts());
        return table.render(new Command.Insert(table.quotedName(), assignments(table.columns(), values)));
    }

    private static List<Command.Assignment> assignments(List<MappedColumn> columns, List<@Nullable Object> values) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> new Command.Assignment(
                        columns.get(i).quoted(), new Expr.Value(columns.get(i).encodeForWrite(values.get(i)))))
                .toList();
    }

    private static void run(ValueTable table, List<Step> steps) {
        for (List<Step> batch : steps.stream()
                .collect(Collectors.groupingBy(step -> step.sql().text(), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            int[] counts = table.database()
                    .runner()
                    .batch(Call.batch(null, batch.stream().map(Step::sql).toList()));
            for (int i = 0; i < counts.length; i++) {
                if (counts[i] >= 0
                        && counts[i] != batch.get(i).rows()
                        && !batch.get(i).write().insert) {
                    throw conflict(table, batch.get(i).write());
                }
            }
        }
    }

    private static OptimisticLockingFailureException conflict(ValueTable table, RowWrite write) {
        write.revision.conflicted();
        return new OptimisticLockingFailureException(
                "Cannot save " + table.collection() + " of " + Keys.describe(write.type, write.storedKey())
                        + ": its values were changed since they were read. Load it again and repeat the change.");
    }
}
