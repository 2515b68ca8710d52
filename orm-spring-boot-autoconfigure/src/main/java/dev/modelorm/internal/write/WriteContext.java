package dev.modelorm.internal.write;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.LinkReader;
import dev.modelorm.internal.read.OwnRows;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.read.RowFilters;
import dev.modelorm.internal.relation.OriginCheck;
import dev.modelorm.internal.scope.Boundaries;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transaction;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.state.Attacher;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.Revision;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.Model;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** What saving and deleting share. Thread-safe. */
public final class WriteContext {

    /** Far beyond real chains of hooks, and well within the stack. */
    private static final int DEEPEST_WRITE = 50;

    /** How much of a write must stand or fall together. */
    enum Extent {
        ONE_STATEMENT,
        ONE_ROW,
        SEVERAL_ROWS
    }

    final Tables tables;
    final Attacher attacher;
    final Transactions transactions;
    final Boundaries boundaries;
    final RowFilters filters;
    final Tenancy tenancy;
    final ManagedValues managed;
    final ChangeTracker changes;
    final Notifier notifier;
    final WritePlanner planner;
    final BatchRunner runner;
    private final OriginCheck origins;
    private final Supplier<Clock> clock;

    public WriteContext(
            Transactions transactions,
            RowFilters filters,
            Reader reader,
            ManagedValues managed,
            Notifier notifier,
            Supplier<Clock> clock) {
        this.origins = new OriginCheck(reader);
        this.changes = new ChangeTracker(this, new OwnRows(reader), new LinkWriter(this, new LinkReader(reader)));
        this.managed = managed;
        this.tables = filters.tables();
        this.attacher = new Attacher(tables);
        this.transactions = transactions;
        this.boundaries = new Boundaries(transactions);
        this.filters = filters;
        this.tenancy = filters.tenancy();
        this.notifier = notifier;
        this.clock = clock;
        this.planner = new WritePlanner(filters);
        this.runner = new BatchRunner(filters, boundaries);
    }

    /** One reading of the clock, taken when first asked for. */
    Supplier<ZonedDateTime> now() {
        return Memo.of(() -> ZonedDateTime.now(clock.get()));
    }

    /** Starts a write, if the model may be written at all, and by the current tenant. */
    RowWrite begin(Model model, String action) {
        RowWrite write = beginOnAnyRoute(model, action);
        origins.require(model, write.table, action);
        return write;
    }

    /** For an upsert, which may copy a row to where there is none. */
    RowWrite beginOnAnyRoute(Model model, String action) {
        ModelTable table = attacher.tableOf(model);
        ModelState.of(model).requireWritable(action);
        tenancy.requireOwn(model, table, action);

        RowWrite write = new RowWrite(model, table);
        if (!write.insert && write.type.key().isEmpty()) {
            throw new InvalidDataAccessApiUsageException("Cannot " + action + " a row of " + write.type
                    + ", which has no primary key. Use update() or delete() on a query.");
        }
        return write;
    }

    static List<JdbcDatabase> databasesOf(List<RowWrite> writes) {
        List<JdbcDatabase> databases = new ArrayList<>(1);
        for (RowWrite write : writes) {
            if (!databases.contains(write.table.database())) {
                databases.add(write.table.database());
            }
        }
        return databases;
    }

    void perform(List<RowWrite> writes, Extent extent, Consumer<Scope> work) {
        perform(databasesOf(writes), writes, extent, work);
    }

    /**
     * Runs the work whole or not at all. On a failure, it takes back what the library assigned to models that were not
     * written. The work may add to {@code writes}.
     */
    void perform(List<JdbcDatabase> databases, List<RowWrite> writes, Extent extent, Consumer<Scope> work) {
        try (ThreadContext context = transactions.enter(databases.get(0))) {
            if (context.writeDepth >= DEEPEST_WRITE) {
                throw new InvalidDataAccessApiUsageException(
                        "Hooks and listeners" + (writes.isEmpty() ? "" : " of " + writes.get(0).type)
                                + " start writes within writes more than " + DEEPEST_WRITE
                                + " deep. One of them probably changes and saves the model each time that it is saved.");
            }
            context.writeDepth++;
            try {
                enclose(databases, extent, () -> work.accept(context.scope()));
            } catch (RuntimeException | Error e) {
                writes.stream().filter(write -> !write.applied).forEach(write -> write.revision.undo());
                // A lone statement that failed leaves its model as it was, and still the instance of its row.
                if (e instanceof ConcurrencyFailureException
                        || (writes.size() > 1 && writes.stream().anyMatch(RowWrite::wasPlanned))) {
                    context.scope()
                            .conflicted(
                                    databases,
                                    writes.stream().map(write -> write.model).toList());
                }
                throw e;
            } finally {
                context.writeDepth--;
            }
        }
    }

    private void enclose(List<JdbcDatabase> databases, Extent extent, Runnable work) {
        if (databases.isEmpty()) {
            work.run();
        } else if (extent == Extent.ONE_STATEMENT) {
            boundaries.requireWritable(databases.get(0));
            work.run();
        } else {
            Runnable rest = () -> enclose(databases.subList(1, databases.size()), extent, work);
            if (extent == Extent.SEVERAL_ROWS) {
                boundaries.atomicallyWithSavepoint(databases.get(0), rest);
            } else {
                boundaries.atomically(databases.get(0), rest);
            }
        }
    }

    /** Makes the models of one statement equal to their rows, until a rollback takes that back. */
    void applied(List<RowWrite> writes, Scope scope) {
        RowWrite first = writes.get(0);
        ModelTable table = first.table;
        List<Attribute> columns = new ArrayList<>(first.written.size() + first.wanted.size());
        first.written.forEach(column -> columns.add(column.attribute()));
        first.wanted.forEach(column -> columns.add(column.attribute()));
        // Only the database can tell whether a row is still within its global scope.
        Revision.Batch batch = new Revision.Batch(
                scope.identities(table),
                scope.identities().now(),
                transactions.journal(table.database()),
                columns,
                !filters.hasGlobalScope(table.type()));
        boolean regrouping = false;
        for (RowWrite write : writes) {
            regrouping = regrouping || write.regroups();
            write.apply(batch);
        }
        // The database may carry a new key on to the rows that refer to it.
        for (MappedColumn column : first.written) {
            if (!first.insert && column.attribute().is(Role.KEY)) {
                scope.overwritten(table.database());
            }
        }
        scope.identities().written(table, regrouping);
    }

    /**
     * Runs the after-hooks and events of writes. Their transactional listeners run as the write's tenant, and only if
     * it commits.
     */
    void announce(List<RowWrite> writes, Predicate<RowWrite> heard, Consumer<RowWrite> announcement) {
        for (int from = 0, to = 1; from < writes.size(); to++) {
            RowWrite first = writes.get(from);
            if (to < writes.size() && writes.get(to).table == first.table) {
                continue;
            }
            List<RowWrite> run = writes.subList(from, to);
            Transaction transaction = heard.test(first) ? transactions.current(first.table.database()) : null;
            if (transaction == null) {
                run.forEach(announcement);
            } else {
                transaction.publish(() -> run.forEach(announcement), tenancy, tenancy.viewOfWrite(first.type));
            }
            from = to;
        }
    }
}
