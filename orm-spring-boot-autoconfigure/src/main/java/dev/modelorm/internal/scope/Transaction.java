package dev.modelorm.internal.scope;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.CommitOutcomeUnknownException;
import dev.modelorm.internal.dialect.Fault;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.sql.Sql;
import java.sql.SQLException;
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

    private record Mark(Transaction owner, long position) {}

    private final JdbcDatabase database;
    private final ConnectionHolder holder;
    private final ThreadContext context;
    private final FinishedHolders finishedHolders;
    private final boolean readOnly = TransactionSynchronizationManager.isCurrentTransactionReadOnly();
    private final Journal journal = new Journal();
    private final AdoptedListeners listeners = new AdoptedListeners();
    private Map<Object, Mark> savepoints = Map.of();
    private boolean implicit;
    private boolean finished;
    private int readOnlyBlocks;
    private boolean commitAsked;
    private boolean commitSent;
    private boolean committed;
    private boolean hadConflict;
    private boolean suspended;
    private boolean hadSavepoint;
    private boolean hadFailure;
    private boolean lost;
    boolean lockedForWriting;
    long writes;

    Transaction(
            JdbcDatabase database, ConnectionHolder holder, ThreadContext context, FinishedHolders finishedHolders) {
        this.database = database;
        this.holder = holder;
        this.context = context;
        this.finishedHolders = finishedHolders;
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

    void markImplicit() {
        implicit = true;
    }

    boolean isFinished() {
        return finished;
    }

    /** Spring suspends a transaction's callbacks before it begins or leaves any other. */
    boolean isInnermost() {
        return !suspended && !finished;
    }

    public void record(UndoStep step) {
        step.transaction = this;
        journal.add(step);
    }

    public boolean hasWritten() {
        return writes > 0;
    }

    /** Publishes an event such that its transactional listeners follow the fate of the write that it tells of. */
    public void publish(Runnable publication) {
        if (suspended || hadSavepoint) {
            listeners.adoptFrom(publication, journal.advance());
        } else {
            publication.run();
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

    void requireAlive() {
        if (lost) {
            throw new UnexpectedRollbackException(
                    "The database '" + database.name()
                            + "' has rolled this transaction back, after a conflict or a time-out. Let that exception end the transaction, and start over.");
        }
    }

    long mark() {
        hadSavepoint = true;
        return journal.advance();
    }

    void rollBackTo(long position) {
        journal.unwind(position, true);
        listeners.rollBackTo(position);
        context.scope.expire(database);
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
        context.scope.useUnder(database, this);
    }

    @Override
    public void savepoint(Object savepoint) {
        Transaction owner = requireNonNullElse(context.nextSavepointOwner, this);
        savepoints = savepoints.isEmpty() ? new WeakHashMap<>(2) : savepoints;
        savepoints.put(savepoint, new Mark(owner, owner.mark()));
    }

    @Override
    public void savepointRollback(Object savepoint) {
        // An unknown savepoint was set before this began to follow the transaction.
        Mark mark = savepoints.getOrDefault(savepoint, new Mark(this, 0));
        mark.owner().rollBackTo(mark.position());
    }

    @Override
    public void beforeCommit(boolean readOnlyCommit) {
        listeners.beforeCommit(readOnlyCommit);
        if (!readOnly
                && database.dialect().abortsTransactionOnError()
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
                journal.unwind(0, false);
            } else {
                rollBackTo(0);
            }
            listeners.afterCompletion(status);
        }
    }
}
