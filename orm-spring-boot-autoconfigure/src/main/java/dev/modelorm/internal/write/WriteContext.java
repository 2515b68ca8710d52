package dev.modelorm.internal.write;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.read.RowFilters;
import dev.modelorm.internal.scope.Boundaries;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transaction;
import dev.modelorm.internal.scope.Transactions;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.function.SingletonSupplier;

/** What saving and deleting share. */
public record WriteContext(
        Tables tables,
        Transactions transactions,
        Boundaries boundaries,
        RowFilters filters,
        Notifier notifier,
        Supplier<Clock> clock) {

    /** Far beyond real chains of hooks, and well within the stack. */
    private static final int DEEPEST_WRITE = 50;

    /** How much of a write must stand or fall together. */
    enum Extent {
        ONE_STATEMENT,
        ONE_ROW,
        SEVERAL_ROWS
    }

    /** One reading of the clock, taken when first asked for. */
    Supplier<ZonedDateTime> now() {
        return SingletonSupplier.of(() -> ZonedDateTime.now(clock.get()));
    }

    /** Runs the writes' work whole or not at all, and leaves the models telling the truth either way. */
    void perform(List<RowWrite> writes, Extent extent, Consumer<Scope> work) {
        List<JdbcDatabase> databases = writes.size() == 1
                ? List.of(writes.get(0).table.database())
                : writes.stream()
                        .map(write -> write.table.database())
                        .distinct()
                        .toList();
        try (ThreadContext context = transactions.enter(databases.get(0))) {
            if (context.writeDepth >= DEEPEST_WRITE) {
                throw new InvalidDataAccessApiUsageException("Hooks and listeners of " + writes.get(0).type
                        + " start writes within writes more than " + DEEPEST_WRITE
                        + " deep. One of them probably changes and saves the model each time that it is saved.");
            }
            context.writeDepth++;
            try {
                enclose(databases, extent, () -> work.accept(context.scope()));
            } catch (RuntimeException | Error e) {
                writes.stream().filter(write -> !write.applied).forEach(write -> write.revision.undo());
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
            boundaries.atomically(databases.get(0), extent == Extent.SEVERAL_ROWS, () -> {
                transactions.enter(databases.get(0)).close();
                enclose(databases.subList(1, databases.size()), extent, work);
            });
        }
    }

    /** Has a rollback take back what the write did to its model. */
    void journal(RowWrite write) {
        Transaction transaction = transactions.current(write.table.database());
        if (transaction != null) {
            transaction.record(write.revision);
        }
    }
}
