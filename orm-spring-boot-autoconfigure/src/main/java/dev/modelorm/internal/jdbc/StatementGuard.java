package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.Fault;

/** Lets the layer that tracks transactions see every statement. */
public interface StatementGuard {

    /** Where a statement stands in its database's transaction. */
    enum Standing {
        OUTSIDE,
        INSIDE,
        NEEDS_WRITE_LOCK
    }

    /** Refuses a write that could escape a rollback. */
    Standing before(JdbcDatabase database, boolean write);

    void lockedForWriting(JdbcDatabase database);

    void written(JdbcDatabase database);

    /** After a write that no model knows of, every model of the database is read again when next asked for. */
    void afterBulkWrite(JdbcDatabase database);

    /** Counts a statement, and returns how often the scope has run this one. */
    int count(String sql);

    void failed(JdbcDatabase database, Fault fault);

    /** Whether the thread still has the connection of a transaction that has ended, while its listeners run. */
    boolean hasLeftover(JdbcDatabase database);
}
