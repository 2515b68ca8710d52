package dev.modelorm.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an engine's connections, transactions and locks need, and how they fail. A part of each {@link Dialect}. */
public interface SessionHabits {

    /** The locking clause; the qualifier names the table to lock, where the statement joins others. */
    default String lock(RowLock lock, @Nullable String qualifier) {
        return " FOR UPDATE" + lock.suffix;
    }

    /** Whether a locking read gives the latest row even where the transaction's plain reads give an older one. */
    default boolean locksPastSnapshot() {
        return false;
    }

    /** Whether a locking query can leave the rows of joined tables unlocked. */
    default boolean locksOneTable() {
        return true;
    }

    /** Sets up what a statement needs on its connection, such as a function or a time zone. */
    default void prepare(Connection connection, String sql) throws SQLException {}

    /** Takes back what {@link #prepare} did for one statement only. */
    default void restore(Connection connection, String sql) throws SQLException {}

    /** Sets a time limit for the connection's next statement where the driver's own is not enough, or with 0 lifts it. */
    default void limitTime(Connection connection, int seconds) throws SQLException {}

    /** The fetch size with which the driver reads a result piece by piece. */
    default int streamingFetchSize(Connection connection) throws SQLException {
        return 1000;
    }

    default boolean streamsOnlyInTransaction() {
        return false;
    }

    /** Whether a transaction that has read is rolled back when it locks a row that has changed since. */
    default boolean isolatesSnapshots() {
        return false;
    }

    /** Whether a failed statement makes the engine discard its transaction at commit, without an error. */
    default boolean abortsTransactionOnError() {
        return false;
    }

    /** Whether {@link #beginWriting} has anything to do. */
    default boolean locksToWrite() {
        return false;
    }

    /** Prepares a transaction that may write, before its first statement. */
    default void beginWriting(Connection connection) throws SQLException {}

    /**
     * Whether the driver knows that a statement has failed in this transaction, including one that the library did not
     * run.
     */
    default boolean hasFailed(Connection connection) {
        return false;
    }

    /** Whether the engine may have ended the whole transaction by itself, so that later statements would run outside it. */
    default boolean rollsBackAfter(Fault fault) {
        return fault == Fault.CONFLICT && !abortsTransactionOnError();
    }

    /** Whether a statement's failure has ended the connection's transaction, where its {@link Fault} does not tell. */
    default boolean hasRolledBack(Connection connection, SQLException failure) {
        return false;
    }

    default Fault faultOf(SQLException failure) {
        Fault fault = Fault.ofSqlState(failure.getSQLState());
        return fault == Fault.OTHER && failure instanceof SQLTimeoutException ? Fault.TIMEOUT : fault;
    }

    /** Finds the constraint or columns in the message of a data fault: its groups hold names, and never values. */
    Pattern culprit();
}
