package dev.modelorm.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;

/**
 * Interrupts a statement that runs too long. The driver's own query time-out only limits the wait for locks. Loaded
 * only if that driver is present.
 */
final class SqliteDeadline extends org.sqlite.ProgressHandler {

    private static final int STEPS_BETWEEN_CHECKS = 10_000;

    private final long deadline;

    private SqliteDeadline(int seconds) {
        this.deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    }

    static void set(Connection connection, int seconds) throws SQLException {
        Connection physical = connection.unwrap(org.sqlite.SQLiteConnection.class);
        if (seconds > 0) {
            setHandler(physical, STEPS_BETWEEN_CHECKS, new SqliteDeadline(seconds));
        } else {
            clearHandler(physical);
        }
    }

    @Override
    protected int progress() {
        return System.nanoTime() - deadline > 0 ? 1 : 0;
    }
}
