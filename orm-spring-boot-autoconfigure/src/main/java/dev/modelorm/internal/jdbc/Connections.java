package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fault;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Takes the right connection of one database for each call, readies it, and releases it. Thread-safe. */
final class Connections {

    private final JdbcDatabase database;
    private final StatementGuard guard;

    /** Negative for no limit. */
    private final int timeoutSeconds;

    Connections(JdbcDatabase database, StatementGuard guard, int timeoutSeconds) {
        this.database = database;
        this.guard = guard;
        this.timeoutSeconds = timeoutSeconds;
    }

    /** Runs the work on a connection, and commits it where no transaction and no auto-commit would. */
    <T extends @Nullable Object> T use(Call call, ConnectionWork<T> work) throws SQLException {
        Dialect dialect = database.dialect();
        StatementGuard.Standing standing = guard.before(database, call.write());
        Connection connection = connect(call);
        try {
            if (call.write() && standing == StatementGuard.Standing.OUTSIDE && guard.hasLeftover(database)) {
                Leftovers.allowWrites(database, connection);
            }
            dialect.prepare(connection, call.sql());
            if (standing == StatementGuard.Standing.NEEDS_WRITE_LOCK) {
                dialect.beginWriting(connection);
                guard.lockedForWriting(database);
            }
            T result = standing == StatementGuard.Standing.OUTSIDE && !connection.getAutoCommit()
                    ? runAndCommit(connection, withTimeLimit(work))
                    : withTimeLimit(work).with(connection);
            if (call.write()) {
                guard.written(database);
            }
            return result;
        } catch (SQLException e) {
            if (standing != StatementGuard.Standing.OUTSIDE && dialect.hasRolledBack(connection, e)) {
                guard.failed(database, Fault.ROLLED_BACK);
            }
            throw dialect.faultOf(e) == Fault.OTHER ? detectLostConnection(connection, e) : e;
        } finally {
            release(connection, call);
        }
    }

    boolean usesReplica(Call call) {
        return call.mode() == Call.Mode.READ_ANYWHERE
                && database.dataSource() instanceof ReplicatedDataSource
                && !TransactionSynchronizationManager.hasResource(database.dataSource());
    }

    Dialect detectDialect() {
        Connection connection = connect(Call.NO_STATEMENT);
        try {
            return Dialect.of(connection.getMetaData());
        } catch (SQLException e) {
            throw new CannotGetJdbcConnectionException(
                    "Cannot tell which engine runs the database '" + database.name() + "'.", e);
        } finally {
            DataSourceUtils.releaseConnection(connection, database.dataSource());
        }
    }

    private Connection connect(Call call) {
        DataSource dataSource = database.dataSource();
        DataSource detour = database.routes().detour();
        try {
            if (detour != null) {
                return detour.getConnection();
            }
            if (usesReplica(call)) {
                return ((ReplicatedDataSource) dataSource).forReading();
            }
            // DataSourceUtils would hold a new connection until another database's transaction ends.
            return TransactionSynchronizationManager.hasResource(dataSource) && !isLeftOnReplica()
                    ? DataSourceUtils.doGetConnection(dataSource)
                    : dataSource.getConnection();
        } catch (SQLException e) {
            throw cannotConnect(e);
        } catch (RuntimeException e) {
            if (e.getCause() instanceof SQLException cause) {
                throw cannotConnect(cause);
            }
            throw e;
        }
    }

    private boolean isLeftOnReplica() throws SQLException {
        return database.dataSource() instanceof ReplicatedDataSource
                && guard.hasLeftover(database)
                && Leftovers.isOnReplica(database);
    }

    private CannotGetJdbcConnectionException cannotConnect(SQLException cause) {
        return new CannotGetJdbcConnectionException(
                "Cannot get a connection to the database '" + database.name()
                        + "'. Check that its server runs, that its settings are right, and that its pool is not exhausted.",
                cause);
    }

    private void release(Connection connection, Call call) throws SQLException {
        try {
            database.dialect().restore(connection, call.sql());
        } finally {
            DataSourceUtils.releaseConnection(connection, database.dataSource());
        }
    }

    private <T extends @Nullable Object> ConnectionWork<T> withTimeLimit(ConnectionWork<T> work) {
        return timeoutSeconds < 0
                ? work
                : connection -> {
                    database.dialect().limitTime(connection, timeoutSeconds);
                    try {
                        return work.with(connection);
                    } finally {
                        database.dialect().limitTime(connection, 0);
                    }
                };
    }

    /** MySQL's driver reports some lost connections as any other error. Using one again shows the pool that it is dead. */
    private static SQLException detectLostConnection(Connection connection, SQLException failure) throws SQLException {
        if (!connection.isValid(1)) {
            try (Statement probe = connection.createStatement()) {
                probe.execute("SELECT 1");
            } catch (SQLException lost) {
                return new SQLException(failure.getMessage(), "08006", lost);
            }
        }
        return failure;
    }

    /** Nobody else would commit: the pool has auto-commit off, or this runs in a listener after the commit. */
    private static <T extends @Nullable Object> T runAndCommit(Connection connection, ConnectionWork<T> work)
            throws SQLException {
        try {
            T result = work.with(connection);
            connection.commit();
            return result;
        } catch (SQLException | RuntimeException e) {
            try {
                connection.rollback();
            } catch (SQLException suppressed) {
                e.addSuppressed(suppressed);
            }
            throw e;
        }
    }
}
