package dev.modelorm.internal.dialect;

/** What a query does about locking its rows. */
public enum RowLock {
    NONE(""),
    WAIT(""),
    SKIP_LOCKED(" SKIP LOCKED"),
    NO_WAIT(" NOWAIT");

    final String suffix;

    RowLock(String suffix) {
        this.suffix = suffix;
    }
}
