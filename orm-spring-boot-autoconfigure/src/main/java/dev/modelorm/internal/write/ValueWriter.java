package dev.modelorm.internal.write;

import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.StatementRunner;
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
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.sql.Connection;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.OptimisticLockingFailureException;

/**
 * Writes the difference of value collections to their tables. It runs once their owners' rows are written, and so locked.
 * Thread-safe.
 */
final class ValueWriter {

    /** A statement, and the number of rows that it must meet. */
    private record Step(RowWrite write, Sql sql, int rows) {}

    /** One owner's entries: those that were read, the application's, those as the columns hold them, and what to do. */
    private record Plan(
            RowWrite write, List<Entry> present, List<Entry> wanted, List<Entry> rounded, ValueDifference difference) {}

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
        List<Model> stored = writes.stream()
                .filter(write -> !write.insert)
                .map(write -> write.model)
                .toList();
        List<Plan> plans = plan(table, writes, ValueReader.read(table, stored));
        // Edits need no lock, since each statement checks its row. A replacement also concerns rows that it has not
        // seen.
        List<Plan> replacing = table.database().dialect().locksPastSnapshot()
                ? Lists.filter(
                        plans,
                        plan -> !plan.write().insert
                                && ValueContents.base(plan.write().model, table.collection()) == null)
                : List.of();
        if (replacing.isEmpty()) {
            runOrConflict(table, plans);
        } else if (!runConfirmed(table, plans, replacing)) {
            plans = plan(table, writes, ValueReader.readLocked(table, stored));
            runOrConflict(table, plans);
        }
        plans.forEach(plan -> settle(table, plan, scope));
    }

    private static List<Plan> plan(ValueTable table, List<RowWrite> writes, List<List<Entry>> rows) {
        Iterator<List<Entry>> stored = rows.iterator();
        List<Plan> plans = new ArrayList<>(writes.size());
        for (RowWrite write : writes) {
            List<Entry> present = write.insert ? List.of() : stored.next();
            List<Entry> wanted = ValueContents.entries(write.model, table.collection());
            List<Entry> rounded = fitted(table, wanted);
            plans.add(new Plan(
                    write,
                    present,
                    wanted,
                    rounded,
                    new ValueDifference(table, present, baseOf(table, write, present), rounded)));
        }
        return plans;
    }

    /**
     * Runs plans that may come from an old snapshot, and takes them back unless a locking read shows the expected rows.
     * That read comes last because it locks the gaps between owners: two saves that locked one gap and then inserted
     * into it would deadlock.
     */
    private static boolean runConfirmed(ValueTable table, List<Plan> plans, List<Plan> replacing) {
        StatementRunner runner = table.database().runner();
        Savepoint before = runner.withConnection("Setting a savepoint", Connection::setSavepoint);
        boolean confirmed = runsAsPlanned(table, plans, replacing);
        return runner.withConnection("Ending a savepoint", connection -> {
            if (!confirmed) {
                connection.rollback(before);
            }
            connection.releaseSavepoint(before);
            return confirmed;
        });
    }

    private static boolean runsAsPlanned(ValueTable table, List<Plan> plans, List<Plan> replacing) {
        try {
            if (run(table, plans) != null) {
                return false;
            }
        } catch (DuplicateKeyException newerThanTheSnapshot) {
            return false;
        }
        List<List<Entry>> latest = ValueReader.readLocked(
                table, replacing.stream().map(plan -> plan.write().model).toList());
        return IntStream.range(0, latest.size())
                .allMatch(i -> table.collection()
                        .isSame(latest.get(i), replacing.get(i).difference().result));
    }

    private static void runOrConflict(ValueTable table, List<Plan> plans) {
        RowWrite missed = run(table, plans);
        if (missed != null) {
            throw conflict(table, missed);
        }
    }

    /** Returns the first write of which a statement did not meet its rows, if there is one. */
    private static @Nullable RowWrite run(ValueTable table, List<Plan> plans) {
        List<Step> removals = new ArrayList<>();
        List<Step> others = new ArrayList<>();
        for (Plan plan : plans) {
            RowWrite write = plan.write();
            ValueDifference difference = plan.difference();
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
        }
        RowWrite missed = runSteps(table, removals);
        return missed != null ? missed : runSteps(table, others);
    }

    private void settle(ValueTable table, Plan plan, Scope scope) {
        ValueCollection collection = table.collection();
        RowWrite write = plan.write();
        write.changed(collection, plan.present(), plan.difference().result);
        boolean exact = collection.isSame(plan.difference().result, plan.wanted())
                && table.element().stream()
                        .noneMatch(column -> column.codec().pairing().isRewritten());
        ValueContents.round(write.model, collection, plan.rounded());
        ValueRevision.written(
                write.model,
                collection,
                plan.present(),
                exact,
                scope.identities().now(),
                context.transactions.journal(table.database()));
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

    private static @Nullable RowWrite runSteps(ValueTable table, List<Step> steps) {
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
                    return batch.get(i).write();
                }
            }
        }
        return null;
    }

    private static OptimisticLockingFailureException conflict(ValueTable table, RowWrite write) {
        write.revision.conflicted();
        return new OptimisticLockingFailureException(
                "Cannot save " + table.collection() + " of " + Keys.describe(write.type, write.storedKey())
                        + ": its values were changed since they were read. Load it again and repeat the change.");
    }
}
