package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fault;
import dev.modelorm.internal.dialect.UntypedText;
import io.micrometer.observation.Observation;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Types;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.support.JdbcUtils;

/** Runs every statement of one database, so that the log, the guard and error translation see them all. */
public final class StatementRunner {

    private final JdbcDatabase database;
    private final StatementGuard guard;
    private final Telemetry telemetry;
    private final int timeoutSeconds;
    private final Connections connections;

    StatementRunner(JdbcDatabase database, StatementGuard guard, Telemetry telemetry, Duration timeout) {
        this.telemetry = telemetry;
        this.database = database;
        this.guard = guard;
        // JDBC counts whole seconds, and takes 0 for no limit.
        this.timeoutSeconds = timeout.isZero()
                ? -1
                : (int) Math.min(
                        Integer.MAX_VALUE, timeout.plusNanos(999_999_999).toSeconds());
        this.connections = new Connections(database, guard, timeoutSeconds);
    }

    /** Runs the call once for each of its rows of values, and reads all results. */
    public <T extends @Nullable Object> List<T> query(Call call, RowReader<T> reader) {
        try {
            return queryOnce(call, reader);
        } catch (DataAccessResourceFailureException e) {
            if (!connections.usesReplica(call)) {
                throw e;
            }
            // The replica went down between giving a connection and answering.
            return queryOnce(new Call(call.table(), Call.Mode.READ, call.sql(), call.rows(), call.columns()), reader);
        }
    }

    /** Passes each row on as the driver reads it, without holding the result in memory. */
    public <T> void stream(Call call, RowReader<T> reader, Consumer<T> sink) {
        run(call, connection -> {
            boolean ownTransaction = database.dialect().streamsOnlyInTransaction() && connection.getAutoCommit();
            if (ownTransaction) {
                connection.setAutoCommit(false);
            }
            try (PreparedStatement statement = withTimeout(connection.prepareStatement(call.sql()))) {
                statement.setFetchSize(database.dialect().streamingFetchSize(connection));
                bind(statement, call.rows().get(0));
                try (ResultSet result = statement.executeQuery()) {
                    while (result.next()) {
                        sink.accept(reader.read(result));
                    }
                }
                return true;
            } finally {
                if (ownTransaction && !connection.isClosed()) {
                    connection.setAutoCommit(true);
                }
            }
        });
    }

    private <T extends @Nullable Object> List<T> queryOnce(Call call, RowReader<T> reader) {
        return run(call, connection -> {
            try (PreparedStatement statement = withTimeout(connection.prepareStatement(call.sql()))) {
                List<T> results = new ArrayList<>();
                for (List<@Nullable Object> values : call.rows()) {
                    bind(statement, values);
                    // Drivers refuse executeQuery for a write that returns rows, and for raw SQL that gives none.
                    if (!call.write() && call.table() != null) {
                        readAll(statement.executeQuery(), reader, results);
                    } else if (statement.execute()) {
                        readAll(statement.getResultSet(), reader, results);
                    }
                }
                return results;
            }
        });
    }

    /** Runs a single statement, and returns the number of rows that it changed. */
    public long update(Call call) {
        return run(call, connection -> {
            try (PreparedStatement statement = withTimeout(connection.prepareStatement(call.sql()))) {
                bind(statement, call.rows().get(0));
                return statement.execute()
                        ? (long) readAll(statement.getResultSet(), row -> true, new ArrayList<>())
                                .size()
                        : Math.max(0, statement.getUpdateCount());
            }
        });
    }

    /** Runs the call as a batch, and returns the driver's count for each row of values. */
    public int[] batch(Call call) {
        return run(call, connection -> {
            try (PreparedStatement statement = withTimeout(connection.prepareStatement(call.sql()))) {
                return executeAll(statement, call);
            }
        });
    }

    /** Runs the call as a batch, adds the named columns of each written row to the results, and returns the counts. */
    public <T> int[] batch(Call call, List<String> columns, RowReader<T> reader, List<T> results) {
        return run(call, connection -> {
            try (PreparedStatement statement =
                    withTimeout(connection.prepareStatement(call.sql(), columns.toArray(String[]::new)))) {
                int[] counts = executeAll(statement, call);
                readAll(statement.getGeneratedKeys(), reader, results);
                return counts;
            }
        });
    }

    /** Work that is not a statement of the application's, such as reading the catalog. It is not logged. */
    public <T extends @Nullable Object> T withConnection(String task, ConnectionWork<T> work) {
        try {
            return connections.use(Call.NO_STATEMENT, work);
        } catch (SQLException e) {
            throw translate(task, Call.NO_STATEMENT, e);
        }
    }

    /**
     * Reads within a transaction, and leaves it free to lock rows that change afterwards. MariaDB drops the snapshot of a
     * transaction's first read when it rolls back to a savepoint from before it.
     */
    public <T> T glance(Supplier<T> read) {
        if (!database.dialect().isolatesSnapshots()) {
            return read.get();
        }
        Savepoint before = withConnection("Setting a savepoint", Connection::setSavepoint);
        T result = read.get();
        return withConnection("Rolling back to a savepoint", connection -> {
            connection.rollback(before);
            connection.releaseSavepoint(before);
            return result;
        });
    }

    Dialect detectDialect() {
        return connections.detectDialect();
    }

    private <T> T run(Call call, ConnectionWork<T> work) {
        long start = System.nanoTime();
        Observation observation = telemetry.start(database, call);
        Throwable failure = null;
        try {
            telemetry.ran(call, guard.count(call.sql()));
            return connections.use(call, work);
        } catch (SQLException e) {
            ModelTable table = call.table();
            RuntimeException translated = translate(
                    (call.write() ? "Writing " : "Reading ")
                            + (table == null ? "rows" : table.type().name()),
                    call,
                    e);
            failure = translated;
            throw translated;
        } catch (RuntimeException | Error e) {
            failure = e;
            throw e;
        } finally {
            telemetry.finish(observation, database, call, start, failure);
        }
    }

    private RuntimeException translate(String task, Call call, SQLException failure) {
        SqlErrors errors = new SqlErrors(database, call, failure);
        guard.failed(database, errors.fault());
        if (errors.fault() == Fault.TABLE_CHANGED) {
            database.forgetTables();
        }
        return errors.translate(task);
    }

    private PreparedStatement withTimeout(PreparedStatement statement) throws SQLException {
        try {
            DataSourceUtils.applyTimeout(statement, database.dataSource(), timeoutSeconds);
            return statement;
        } catch (SQLException | RuntimeException e) {
            JdbcUtils.closeStatement(statement);
            throw e;
        }
    }

    private static int[] executeAll(PreparedStatement statement, Call call) throws SQLException {
        if (call.rows().size() == 1) {
            bind(statement, call.rows().get(0));
            return new int[] {statement.executeUpdate()};
        }
        for (List<@Nullable Object> values : call.rows()) {
            bind(statement, values);
            statement.addBatch();
        }
        return statement.executeBatch();
    }

    private static <T extends @Nullable Object> List<T> readAll(ResultSet result, RowReader<T> reader, List<T> into)
            throws SQLException {
        try (result) {
            reader.begin(result);
            while (result.next()) {
                into.add(reader.read(result));
            }
        }
        return into;
    }

    private static void bind(PreparedStatement statement, List<@Nullable Object> values) throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (value == null) {
                statement.setNull(i + 1, Types.NULL);
            } else if (value instanceof String text) {
                statement.setString(i + 1, text);
            } else if (value instanceof Integer number) {
                statement.setInt(i + 1, number);
            } else if (value instanceof Long number) {
                statement.setLong(i + 1, number);
            } else if (value instanceof BigDecimal decimal) {
                statement.setBigDecimal(i + 1, decimal);
            } else if (value instanceof UntypedText untyped) {
                statement.setObject(i + 1, untyped.text(), Types.OTHER);
            } else {
                statement.setObject(i + 1, value);
            }
        }
    }
}
