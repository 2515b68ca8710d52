package dev.modelorm.internal.scope;

import dev.modelorm.error.CommitOutcomeUnknownException;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.Leftovers;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A transaction that the library began or joined through the database's transaction manager. */
final class OpenedTransaction {

    private final JdbcDatabase database;
    private final TransactionStatus status;
    private final @Nullable ConnectionHolder displaced;

    private final @Nullable Transaction followed;

    private OpenedTransaction(
            Transactions transactions,
            JdbcDatabase database,
            TransactionStatus status,
            @Nullable ConnectionHolder displaced) {
        this.database = database;
        this.status = status;
        this.followed = transactions.current(database);
        this.displaced = displaced;
    }

    static OpenedTransaction begin(
            Transactions transactions, JdbcDatabase database, DefaultTransactionDefinition definition) {
        transactions.followAll();
        PlatformTransactionManager manager = database.transactionManager();
        ConnectionHolder leftover = transactions.leftover(database);
        if (leftover == null) {
            return new OpenedTransaction(transactions, database, manager.getTransaction(definition), null);
        }
        // In an after-commit listener, Spring would join the transaction that has ended, and never commit.
        if (!(manager instanceof DataSourceTransactionManager) || !reuse(database, leftover)) {
            DefaultTransactionDefinition separate = new DefaultTransactionDefinition(definition);
            separate.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
            return new OpenedTransaction(transactions, database, manager.getTransaction(separate), null);
        }
        // Waiting for a second connection while holding one could deadlock a busy pool, so use the same again.
        rebind(database, new ConnectionHolder(leftover.getConnection()));
        try {
            return new OpenedTransaction(transactions, database, manager.getTransaction(definition), leftover);
        } catch (RuntimeException e) {
            rebind(database, leftover);
            throw e;
        }
    }

    /** Readies the connection of a transaction that has ended for another, and tells whether it will do. */
    private static boolean reuse(JdbcDatabase database, ConnectionHolder leftover) {
        try {
            if (Leftovers.isOnReplica(database)) {
                return false;
            }
            Leftovers.allowWrites(database, leftover.getConnection());
            return true;
        } catch (SQLException e) {
            throw new CannotCreateTransactionException(
                    "Cannot begin a transaction on the database '" + database.name() + "'.", e);
        }
    }

    JdbcDatabase database() {
        return database;
    }

    boolean isDoomed() {
        return status.isRollbackOnly();
    }

    void commit() {
        try {
            database.transactionManager().commit(status);
        } catch (RuntimeException e) {
            if (followed != null && followed.isInDoubt(e)) {
                throw new CommitOutcomeUnknownException(
                        "The database '" + database.name()
                                + "' did not answer a commit, so the transaction may or may not be stored. It was not retried. Read its rows before doing the work again.",
                        e);
            }
            throw e;
        } finally {
            restore();
        }
    }

    void rollBackAfter(Throwable cause) {
        try {
            database.transactionManager().rollback(status);
        } catch (RuntimeException e) {
            cause.addSuppressed(e);
        } finally {
            restore();
        }
    }

    private void restore() {
        if (displaced != null) {
            rebind(database, displaced);
        }
    }

    private static void rebind(JdbcDatabase database, ConnectionHolder holder) {
        TransactionSynchronizationManager.unbindResourceIfPossible(database.dataSource());
        TransactionSynchronizationManager.bindResource(database.dataSource(), holder);
    }
}
