package dev.modelorm.internal.scope;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.CommitOutcomeUnknownException;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fault;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ReplicatedDataSource;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.Checkpoint;
import dev.modelorm.internal.state.Identities;
import dev.modelorm.internal.state.Journal;
import dev.modelorm.model.Model;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Follows one of Spring's transactions on one database, and restores its models if it rolls back. */
public final class Transaction implements TransactionSynchronization {

    /**
     * A point to roll back to.
     *
     * @param edits null where the library set it for a write of its own, around which the application edits nothing
     */
    record Mark(
            Transaction owner,
            long position,
            long tick,
            long writes,
            @Nullable Checkpoint edits) {}

    private final JdbcDatabase database;
    private final ConnectionHolder holder;
    private final ThreadContext context;
    private final FinishedHolders finishedHolders;
    private final boolean readOnly = TransactionSynchronizationManager.isCurrentTransactionReadOnly();
    private final Identities identities;
    private final Journal journal;
    private final Mark start;
    private final TransactionalListeners listeners = new TransactionalListeners();
    private Map<Object, Mark> savepoints = Map.of();
    private final boolean implicit;
    private boolean finished;
    private int readOnlyBlocks;
    private boolean commitAsked;
    private boolean commitSent;
    private boolean committed;
    private boolean hadConflict;
    private boolean suspended;
    private int savepointCount;
    private boolean hadFailure;
    private boolean lost;

    /** Null until a read has asked. */
    private @Nullable Boolean onReplica;

    boolean lockedForWriting;
    boolean hadBulkWrite;
    long writes;

    Transaction(
            JdbcDatabase database, ConnectionHolder holder, ThreadContext context, FinishedHolders finishedHolders) {
        this.database = database;
        this.holder = holder;
        this.context = context;
        this.finishedHolders = finishedHolders;
        this.implicit = context.beginsImplicitly;
        Scope scope = context.scope();
        if (!implicit) {
            // What was read before a transaction is not trusted in it.
            scope.expire(database);
        }
        this.identities = scope.identities();
        long now = identities.now().tick();
        this.journal = new Journal(now);
        this.start = new Mark(this, 0, now, 0, implicit ? null : Checkpoint.of(identities));
    }

    JdbcDatabase database() {
        return database;
    }

    ConnectionHolder holder() {
        return holder;
    }

    public boolean isReadOnly() {
        return readOnly || readOnlyBlocks > 0;
    }

    /** Runs work that asked to be read-only, and joined this transaction. */
    <R extends @Nullable Object> R refusingWrites(Supplier<R> work) {
        readOnlyBlocks++;
        try {
            return work.get();
        } finally {
            readOnlyBlocks--;
        }
    }

    /** Whether the library opened it for one write, without the application asking. */
    boolean isImplicit() {
        return implicit;
    }

    boolean isFinished() {
        return finished;
    }

    /** Spring suspends a transaction's callbacks before it begins or leaves any other. */
    boolean isInnermost() {
        return !suspended && !finished;
    }

    /**
     * Whether another transaction on the same database has suspended it, as {@code REQUIRES_NEW} does. One on another
     * database suspends only its callbacks, which does not count.
     */
    boolean isDisplaced() {
        return suspended && !finished && TransactionSynchronizationManager.getResource(database.dataSource()) != holder;
    }

    public Journal journal() {
        return journal;
    }

    /** Whether its plain reads keep showing the rows as they were at its first one. */
    public boolean readsFromSnapshot() {
        return database.runner().withConnection("Reading the isolation", Connection::getTransactionIsolation)
                >= Connection.TRANSACTION_REPEATABLE_READ;
    }

    /** Whether its connection, which this takes if need be, is a replica's. */
    public boolean isOnReplica() {
        if (onReplica == null) {
            onReplica = readOnly
                    && database.dataSource() instanceof ReplicatedDataSource replicated
                    && database.runner().withConnection("Connecting to a replica", replicated::leadsToReplica);
        }
        return onReplica;
    }

    /** Takes no connection to find out. */
    private boolean mayHaveReadAReplica() {
        return requireNonNullElse(onReplica, readOnly && database.dataSource() instanceof ReplicatedDataSource);
    }

    /** Whether it has written rows without knowing which. */
    public boolean hadBulkWrite() {
        return hadBulkWrite;
    }

    public boolean hasWritten() {
        return writes > 0;
    }

    /**
     * Publishes events so that their transactional listeners run only if the writes behind them are committed.
     *
     * @param view the tenant of the writes, as whom the listeners run
     */
    public void publish(Runnable publication, Tenancy tenancy, Tenancy.@Nullable View view) {
        if (!suspended && savepointCount == 0 && view == null) {
            publication.run();
            return;
        }
        try {
            listeners.takeFromSpring(
                    publication,
                    new TransactionalListeners.Circumstances(savepointCount, suspended, tenancy, view),
                    journal.advance());
        } finally {
            if (!suspended) {
                listeners.register();
            }
        }
    }

    void failed(Fault fault) {
        hadFailure = true;
        hadConflict |= fault == Fault.CONFLICT;
        // Where the engine has already rolled back, later statements would start a new transaction unnoticed.
        if (database.dialect().rollsBackAfter(fault)) {
            holder.setRollbackOnly();
            lost = true;
        }
    }

    boolean isLost() {
        return lost;
    }

    /** Refuses a further write once the database has rolled the transaction back. */
    void requireAlive() {
        if (lost) {
            throw new UnexpectedRollbackException(
                    "The database '" + database.name()
                            + "' has rolled this transaction back, after a conflict or a time-out. Let that exception end the transaction, and start over.");
        }
    }

    /** For a savepoint around a write of the library's. */
    Mark mark() {
        return mark(null);
    }

    private Mark mark(@Nullable Checkpoint edits) {
        savepointCount++;
        return new Mark(this, journal.advance(), identities.now().tick(), writes, edits);
    }

    void rollBackTo(Mark mark) {
        List<Model> unwritten = journal.rollBackTo(mark.position());
        listeners.rollBackTo(mark.position());
        identities.rolledBack(database, mark.tick(), writes != mark.writes(), unwritten, mark.edits());
        Scope scope = context.scope();
        scope.dropCached(database);
        if (scope.identities() != identities) {
            scope.overwritten(database);
        }
    }

    /** Runs before the application's callbacks, so that they find the models restored. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public void suspend() {
        suspended = true;
    }

    @Override
    public void resume() {
        suspended = false;
        // Ends the identity maps of the work that ran meanwhile.
        context.scope();
        listeners.register();
    }

    @Override
    public void savepoint(Object savepoint) {
        Transaction owner = requireNonNullElse(context.nextSavepointOwner, this);
        savepoints = savepoints.isEmpty() ? new WeakHashMap<>(2) : savepoints;
        savepoints.put(savepoint, owner.mark(Checkpoint.of(owner.identities)));
    }

    @Override
    public void savepointRollback(Object savepoint) {
        // An unknown savepoint was set before this began to follow the transaction.
        Mark mark = savepoints.getOrDefault(savepoint, start);
        mark.owner().rollBackTo(mark);
    }

    @Override
    public void beforeCommit(boolean readOnlyCommit) {

        // Plain JDBC may run on an engine that has no dialect.
        if (!readOnly
                && database.knownDialect()
                        .filter(Dialect::abortsTransactionOnError)
                        .isPresent()
                && (hadFailure || (writes > 0 && database.dialect().hasFailed(holder.getConnection())))) {
            try {
                database.runner().query(Call.read(null, Sql.of("SELECT 1")), row -> true);
            } catch (DataAccessException aborted) {
                throw new InvalidDataAccessApiUsageException(
                        "The transaction on the database '" + database.name()
                                + "' was rolled back: one of its statements failed, after which "
                                + database.dialect().name()
                                + " commits nothing. Let the first exception end the transaction, or run that statement in a NESTED one.",
                        aborted);
            }
        }
        commitAsked = true;
    }

    @Override
    public void beforeCompletion() {
        commitSent = commitAsked && !holder.isRollbackOnly();
    }

    @Override
    public void afterCommit() {
        finished = true;
        committed = true;
    }

    /** Whether a commit went out, and failed in a way that does not say what became of it. */
    boolean isInDoubt(Throwable failure) {
        return commitSent
                && !committed
                && !readOnly
                && faultsIn(failure)
                        .findFirst()
                        .filter(fault -> fault == Fault.CONNECTION || fault == Fault.TIMEOUT || fault == Fault.OTHER)
                        .isPresent();
    }

    /** Whether the database gave this transaction up in a conflict, so that nothing of it is stored. */
    boolean mayBeRepeated(Throwable failure) {
        return !committed
                && !(failure instanceof CommitOutcomeUnknownException)
                && (hadConflict
                        || (commitSent && faultsIn(failure).anyMatch(Fault.CONFLICT::equals))
                        || (failure instanceof PessimisticLockingFailureException
                                && faultsIn(failure).anyMatch(Fault.CONFLICT::equals)));
    }

    private Stream<Fault> faultsIn(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .filter(SQLException.class::isInstance)
                .map(cause -> database.dialect().faultOf((SQLException) cause));
    }

    @Override
    public void afterCompletion(int status) {
        finished = true;
        finishedHolders.add(holder);
        context.transactions.remove(this);
        try (context) {
            if (status == STATUS_COMMITTED) {
                journal.commit();
                if (mayHaveReadAReplica()) {
                    // What a replica showed must not answer for the primary.
                    identities.overwritten(database);
                    context.scope().dropCached(database);
                }
            } else {
                rollBackTo(start);
            }
        }
    }
}
