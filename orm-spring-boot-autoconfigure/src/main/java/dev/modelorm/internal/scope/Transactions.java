package dev.modelorm.internal.scope;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.Fault;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.StatementGuard;
import dev.modelorm.internal.mapping.Placement;
import dev.modelorm.internal.state.Journal;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Knows which transactions the current thread is in, and keeps writes from escaping them. Thread-safe. */
public final class Transactions implements StatementGuard {

    private final Scopes scopes;
    private final List<JdbcDatabase> databases = new CopyOnWriteArrayList<>();

    private final FinishedHolders finished = new FinishedHolders();
    private final Map<JdbcDatabase, Probe> probes = new ConcurrentHashMap<>();

    public Transactions(Scopes scopes) {
        this.scopes = scopes;
    }

    public Scopes scopes() {
        return scopes;
    }

    public void watch(JdbcDatabase database) {
        databases.add(database);
    }

    /** Joins or opens the thread's scope for work on this database. */
    public ThreadContext enter(JdbcDatabase database) {
        // A transaction that began unnoticed must be followed first, since following it expires what the scope has
        // read.
        current(database);
        return scopes.enter();
    }

    /** The database's open transaction on this thread, followed from now on if it is new. */
    public @Nullable Transaction current(JdbcDatabase database) {
        // Asked a dozen times for one write, and Spring's own look-up is slow.
        ThreadContext context = scopes.peek();
        for (int i = 0; context != null && i < context.transactions.size(); i++) {
            Transaction transaction = context.transactions.get(i);
            if (transaction.database() == database && transaction.isInnermost()) {
                return transaction;
            }
        }
        return bound(database);
    }

    private @Nullable Transaction bound(JdbcDatabase database) {
        if (!(TransactionSynchronizationManager.getResource(database.dataSource())
                instanceof ConnectionHolder holder)) {
            return null;
        }
        Transaction known = following(holder);
        if (known != null) {
            return known.isFinished() ? null : known;
        }
        if (finished.contains(holder) || !isTransactional(database, holder)) {
            return null;
        }
        if (TransactionSynchronizationManager.isSynchronizationActive()) {
            return follow(database, holder);
        }
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            finished.add(holder);
            return null;
        }
        throw new InvalidDataAccessApiUsageException("The transaction on the database '" + database.name()
                + "' has synchronization switched off, so a rollback could not restore models. Leave it on.");
    }

    /** The undo steps of the database's open transaction, if there is one. */
    public @Nullable Journal journal(JdbcDatabase database) {
        Transaction transaction = current(database);
        return transaction == null ? null : transaction.journal();
    }

    /** Whether the database's open transaction reads from a replica. */
    public boolean isOnReplica(JdbcDatabase database) {
        Transaction transaction = current(database);
        return transaction != null && transaction.isOnReplica();
    }

    /** The connection of a transaction that has ended, while its listeners run. */
    @Nullable
    ConnectionHolder leftover(JdbcDatabase database) {
        if (!(TransactionSynchronizationManager.getResource(database.dataSource())
                instanceof ConnectionHolder holder)) {
            return null;
        }
        Transaction known = following(holder);
        return (known != null ? known.isFinished() : finished.contains(holder)) ? holder : null;
    }

    @Override
    public boolean hasLeftover(JdbcDatabase database) {
        return leftover(database) != null;
    }

    /** The transaction that a write to the database belongs in, or null if it may stand alone. */
    @Nullable
    Transaction forWrite(JdbcDatabase database) {
        Transaction own = current(database);
        if (own != null && own.isReadOnly()) {
            throw new InvalidDataAccessApiUsageException("Cannot write to the database '" + database.name()
                    + "' in a read-only transaction. Remove readOnly = true, or write in a REQUIRES_NEW transaction.");
        }
        if (own != null || databases.size() == 1 || leftover(database) != null) {
            return own;
        }
        ImplicitUnit unit = null;
        for (JdbcDatabase other : databases) {
            Transaction open = current(other);
            if (open != null && !open.isImplicit()) {
                throw escapes(database, other);
            }
            if (open != null) {
                unit = requireNonNull(scopes.peek()).unit;
            }
        }
        return unit == null ? null : unit.enlist(database);
    }

    /** Follows transactions from their start, so that each is tied to its own callbacks before another nests in it. */
    public TransactionExecutionListener listenerFor(@Nullable Object resource) {
        return new TransactionExecutionListener() {
            @Override
            public void beforeBegin(TransactionExecution execution) {
                ThreadContext context = scopes.peek();
                if (context != null
                        && execution.isNested()
                        && resource != null
                        && TransactionSynchronizationManager.getResource(resource) instanceof ConnectionHolder holder) {
                    context.nextSavepointOwner = following(holder);
                }
            }

            @Override
            public void afterBegin(TransactionExecution execution, @Nullable Throwable failure) {
                ThreadContext context = scopes.peek();
                if (context != null) {
                    context.nextSavepointOwner = null;
                }
                if (failure == null && TransactionSynchronizationManager.isSynchronizationActive()) {
                    followAll();
                }
            }
        };
    }

    void followAll() {
        for (JdbcDatabase database : databases) {
            current(database);
        }
    }

    @Override
    public Standing before(JdbcDatabase database, boolean write) {
        Transaction transaction = write ? forWrite(database) : current(database);
        if (transaction == null) {
            return Standing.OUTSIDE;
        }
        if (write) {
            transaction.requireAlive();
        }
        return !database.dialect().locksToWrite() || transaction.isReadOnly() || transaction.lockedForWriting
                ? Standing.INSIDE
                : Standing.NEEDS_WRITE_LOCK;
    }

    @Override
    public void lockedForWriting(JdbcDatabase database) {
        requireNonNull(current(database)).lockedForWriting = true;
    }

    @Override
    public void written(JdbcDatabase database) {
        Transaction transaction = current(database);
        if (transaction != null) {
            transaction.writes++;
        }
        ThreadContext context = scopes.peek();
        if (context != null) {
            context.scope().written(database);
        }
    }

    @Override
    public void failed(JdbcDatabase database, Fault fault) {
        Transaction transaction = current(database);
        if (transaction != null) {
            transaction.failed(fault);
        }
    }

    @Override
    public int count(String sql) {
        ThreadContext context = scopes.peek();
        return context == null ? 1 : context.scope.count(sql);
    }

    /** Whether an open transaction of this thread has written. */
    public boolean hasUncommittedWrites() {
        ThreadContext context = scopes.peek();
        return context != null && Lists.any(context.transactions, open -> open.hasWritten() && !open.isFinished());
    }

    /** Whether the current scope has written to the database behind this data source. */
    public boolean hasWritten(DataSource dataSource) {
        ThreadContext context = scopes.peek();
        return context != null
                && databases.stream()
                        .anyMatch(
                                database -> database.dataSource() == dataSource && context.scope.hasWritten(database));
    }

    @Override
    public void afterBulkWrite(JdbcDatabase database) {
        Transaction transaction = current(database);
        if (transaction != null) {
            transaction.hadBulkWrite = true;
        }

        ThreadContext context = scopes.peek();
        if (context != null) {
            context.scope().overwritten(database);
        }
    }

    private @Nullable Transaction following(ConnectionHolder holder) {
        ThreadContext context = scopes.peek();
        for (int i = 0; context != null && i < context.transactions.size(); i++) {
            Transaction transaction = context.transactions.get(i);
            if (transaction.holder() == holder) {
                return transaction;
            }
        }
        return null;
    }

    private Transaction follow(JdbcDatabase database, ConnectionHolder holder) {
        ThreadContext context = scopes.enterForApplication();
        Transaction transaction = new Transaction(database, holder, context, finished);
        context.transactions.add(transaction);
        database.routes().begun();
        TransactionSynchronizationManager.registerSynchronization(transaction);
        return transaction;
    }

    /**
     * Whether the bound connection is in a transaction. Spring also binds one that was merely used during another
     * database's transaction, and marks it as synchronized. JPA's manager binds its transaction's without that mark.
     */
    private boolean isTransactional(JdbcDatabase database, ConnectionHolder holder) {
        return !holder.isSynchronizedWithTransaction()
                || probes.computeIfAbsent(database, unused -> new Probe(database.dataSource()))
                        .seesTransaction();
    }

    private static InvalidDataAccessApiUsageException escapes(JdbcDatabase target, JdbcDatabase open) {
        String annotation = target.name().equals(Placement.DEFAULT_DATABASE)
                ? "@Transactional"
                : "@Transactional(\"" + target.name() + "\")";
        return new InvalidDataAccessApiUsageException(
                "Cannot write to the database '" + target.name() + "', which has no transaction, while '" + open.name()
                        + "' has one: its rollback would leave this write in place. Nest the transactions with models.database(\""
                        + target.name()
                        + "\").transaction(() -> ...) or a " + annotation
                        + " method, or write from a @TransactionalEventListener.");
    }

    /** Only a transaction manager may ask whether a bound connection is in a transaction. */
    private static final class Probe extends DataSourceTransactionManager {

        Probe(DataSource dataSource) {
            super(dataSource);
        }

        boolean seesTransaction() {
            return isExistingTransaction(doGetTransaction());
        }
    }
}
