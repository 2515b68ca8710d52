package dev.modelorm.internal.scope;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.options.TransactionPlan;
import dev.modelorm.internal.state.Checkpoint;
import java.sql.Connection;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.DefaultTransactionDefinition;

/** Runs a transaction again after the database gave it up in a conflict. Thread-safe. */
public final class Retries {

    private static final int MOST_DOUBLINGS = 6;

    private final Transactions transactions;
    private final Boundaries boundaries;

    public Retries(Transactions transactions, Boundaries boundaries) {
        this.transactions = transactions;
        this.boundaries = boundaries;
    }

    public <R extends @Nullable Object> R run(JdbcDatabase database, TransactionPlan plan, Supplier<R> work) {
        DefaultTransactionDefinition definition = new DefaultTransactionDefinition();
        definition.setIsolationLevel(plan.isolation());
        definition.setReadOnly(plan.readOnly());
        Transaction open = transactions.current(database);
        if (open != null) {
            requireIsolation(database, plan);
            Supplier<R> joined = () -> boundaries.transaction(database, definition, work);
            return plan.readOnly() ? open.refusingWrites(joined) : joined.get();
        }
        ThreadContext outer = transactions.scopes().peek();
        for (int attempt = 0; ; attempt++) {
            Checkpoint start = outer == null || attempt == plan.retries()
                    ? null
                    : Checkpoint.forRetry(outer.scope().identities());
            long writesElsewhere = writesElsewhere(outer);
            AtomicReference<@Nullable Transaction> begun = new AtomicReference<>();
            try {
                return boundaries.transaction(database, definition, () -> {
                    begun.set(transactions.current(database));
                    return work.get();
                });
            } catch (RuntimeException e) {
                Transaction transaction = begun.get();
                // A listener may fail after the commit, and another database's transaction would keep this attempt's
                // writes.
                if (attempt == plan.retries()
                        || transaction == null
                        || !transaction.mayBeRepeated(e)
                        || writesElsewhere(outer) != writesElsewhere) {
                    throw e;
                }
                if (start != null && !start.restore()) {
                    e.addSuppressed(
                            new InvalidDataAccessApiUsageException(
                                    "The transaction was not retried: it edited a model that was loaded before it, in a scope too large to tell those edits from earlier ones. Load inside the work, or call models.clear() now and then."));
                    throw e;
                }
                pause(plan.backOff().multipliedBy(1L << Math.min(attempt, MOST_DOUBLINGS)), e);
            } finally {
                if (start != null) {
                    start.close();
                }
            }
        }
    }

    private static void requireIsolation(JdbcDatabase database, TransactionPlan plan) {
        if (plan.isolation() != TransactionDefinition.ISOLATION_DEFAULT
                && database.runner().withConnection("Reading the isolation", Connection::getTransactionIsolation)
                        != plan.isolation()) {
            throw new InvalidDataAccessApiUsageException("The open transaction on the database '" + database.name()
                    + "' has another isolation than this work asks for. Set it where that transaction begins.");
        }
    }

    private static long writesElsewhere(@Nullable ThreadContext context) {
        return context == null
                ? 0
                : context.transactions.stream()
                        .mapToLong(transaction -> transaction.writes)
                        .sum();
    }

    /** The wait is random, so that two transactions that met do not meet again. */
    private static void pause(Duration about, RuntimeException failure) {
        try {
            TimeUnit.NANOSECONDS.sleep(
                    (long) (about.toNanos() * ThreadLocalRandom.current().nextDouble(0.5, 1.5)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure;
        }
    }
}
