package dev.modelorm.internal.scope;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.StatementRunner;
import java.sql.Connection;
import java.sql.Savepoint;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.DefaultTransactionDefinition;

/** Runs work so that it is stored whole or not at all. Thread-safe. */
public final class Boundaries {

    private final Transactions transactions;

    public Boundaries(Transactions transactions) {
        this.transactions = transactions;
    }

    /** A transaction that the application asked for. */
    public <R extends @Nullable Object> R transaction(JdbcDatabase database, Supplier<R> work) {
        return transaction(database, new DefaultTransactionDefinition(), work);
    }

    <R extends @Nullable Object> R transaction(
            JdbcDatabase database, DefaultTransactionDefinition definition, Supplier<R> work) {
        OpenedTransaction opened = OpenedTransaction.begin(transactions, database, definition);
        R result;
        try {
            // Takes SQLite's write lock now, in case the work first reads through plain JDBC.
            if (database.dialect().locksToWrite()) {
                database.runner().withConnection("Beginning a transaction", connection -> true);
            }
            result = work.get();
        } catch (Throwable e) {
            opened.rollBackAfter(e);
            throw e;
        }
        opened.commit();
        return result;
    }

    /**
     * Runs a write of the library's in the open transaction, or else in one of its own. A failure after the first
     * statement dooms an open transaction, since no savepoint is set; that saves two round trips.
     */
    public void atomically(JdbcDatabase database, Runnable work) {
        Transaction transaction = transactions.forWrite(database);
        if (transaction == null) {
            implicitly(database, work);
        } else {
            joining(transaction, work);
        }
    }

    /** Runs a write of the library's such that, if it fails, only it is undone and an open transaction can go on. */
    public void atomicallyWithSavepoint(JdbcDatabase database, Runnable work) {
        Transaction transaction = transactions.forWrite(database);
        if (transaction == null) {
            implicitly(database, work);
        } else {
            underSavepoint(transaction, work);
        }
    }

    /** Throws now what the first statement of a write would. */
    public void requireWritable(JdbcDatabase database) {
        transactions.forWrite(database);
    }

    private void implicitly(JdbcDatabase database, Runnable work) {
        try (ThreadContext context = transactions.scopes().enter()) {
            ImplicitUnit outer = context.unit;
            ImplicitUnit unit = new ImplicitUnit(transactions);
            context.unit = unit;
            try {
                unit.enlist(database);
                work.run();
                unit.commit();
            } catch (Throwable e) {
                unit.rollBackAfter(e);
                throw e;
            } finally {
                context.unit = outer;
            }
        }
    }

    private static void joining(Transaction transaction, Runnable work) {
        long writes = transaction.writes;
        try {
            work.run();
        } catch (Throwable e) {
            if (transaction.writes != writes) {
                transaction.holder().setRollbackOnly();
            }
            throw e;
        }
    }

    private static void underSavepoint(Transaction transaction, Runnable work) {
        StatementRunner runner = transaction.database().runner();
        Savepoint savepoint = runner.withConnection("Setting a savepoint", Connection::setSavepoint);
        Transaction.Mark mark = transaction.mark();
        boolean doomed = transaction.holder().isRollbackOnly();
        try {
            work.run();
        } catch (Throwable e) {
            try {
                runner.withConnection("Rolling back to a savepoint", connection -> {
                    connection.rollback(savepoint);
                    connection.releaseSavepoint(savepoint);
                    return true;
                });
                // A write that failed half-way since the savepoint is undone now, and need doom nothing.
                if (!doomed && !transaction.isLost()) {
                    transaction.holder().resetRollbackOnly();
                }
            } catch (RuntimeException lost) {
                transaction.holder().setRollbackOnly();
                e.addSuppressed(lost);
            }
            transaction.rollBackTo(mark);
            throw e;
        }
        runner.withConnection("Releasing a savepoint", connection -> {
            connection.releaseSavepoint(savepoint);
            return true;
        });
    }
}
