package dev.modelorm.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Lets one instance at a time change a database's tables. Both calls must come in one transaction. */
public final class SchemaLock {

    private static final int WAIT_SECONDS = 300;
    private static final int H2_TABLE_EXISTS = 42101;
    private static final long POSTGRES_KEY = 0x6f726d5f736368L;
    private static final String MYSQL_NAME = "CONCAT('orm_schema_', LEFT(SHA2(COALESCE(DATABASE(), ''), 256), 32))";

    private SchemaLock() {}

    public static void acquire(Connection connection, Dialect dialect) throws SQLException {
        switch (dialect.syntax()) {
            case POSTGRES -> {
                // An older snapshot would not show what the lock's last holder made.
                PlainSql.execute(connection, "SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
                PlainSql.execute(connection, "SELECT pg_advisory_xact_lock(" + POSTGRES_KEY + ")");
            }
            case MYSQL -> {
                if (!PlainSql.texts(connection, "SELECT GET_LOCK(" + MYSQL_NAME + ", " + WAIT_SECONDS + ")")
                        .contains("1")) {
                    throw new SQLTimeoutException(
                            "Another instance is still updating the tables. Start again when it is done.");
                }
            }
            case SQLITE -> dialect.beginWriting(connection);
            case H2 -> createMarker(connection);
        }
    }

    /** Whether the lock needs a {@link #release}. */
    public static boolean outlivesTransaction(Dialect dialect) {
        return dialect.syntax() == Syntax.MYSQL || dialect.syntax() == Syntax.H2;
    }

    public static void release(Connection connection, Dialect dialect) throws SQLException {
        PlainSql.execute(
                connection,
                dialect.syntax() == Syntax.MYSQL
                        ? "SELECT RELEASE_LOCK(" + MYSQL_NAME + ")"
                        : "DROP TABLE orm_schema_lock");
    }

    /**
     * H2 has no named locks, and its DDL commits and so frees row locks. The lock is therefore a table that only one
     * instance can create.
     */
    private static void createMarker(Connection connection) throws SQLException {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(WAIT_SECONDS);
        while (end - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
            try {
                PlainSql.execute(connection, "CREATE GLOBAL TEMPORARY TABLE orm_schema_lock (held INT)");
                return;
            } catch (SQLException e) {
                if (e.getErrorCode() != H2_TABLE_EXISTS && !(e instanceof SQLTimeoutException)) {
                    throw e;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        }
        throw new SQLTimeoutException(
                "Another instance is still updating the tables. If none is, drop the table orm_schema_lock.");
    }
}
