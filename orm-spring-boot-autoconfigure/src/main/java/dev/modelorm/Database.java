package dev.modelorm;

import dev.modelorm.error.CommitOutcomeUnknownException;
import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.model.Row;
import dev.modelorm.query.Query;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Runs transactions and plain SQL on one configured database. Get it from {@link ModelManager#database()}. It is
 * thread-safe, and not meant to be implemented by applications. A statement that fails throws Spring's
 * {@link DataAccessException}.
 *
 * <pre>{@code
 * Database database = models.database();
 * database.transaction(() -> {
 *     database.execute("update album set title = ? where id = ?", "Coda", 42);
 *     database.newRow("audit").set("action", "rename").save();
 * });
 * }</pre>
 */
public interface Database {

    /** Returns the name under {@code orm.databases}. */
    String name();

    /**
     * Runs the work in a transaction on this database, and returns its result. It joins a transaction that is already
     * open. If the work throws, the transaction rolls back, and the models that it wrote are restored.
     *
     * @throws CommitOutcomeUnknownException if the database did not answer the commit
     */
    <R extends @Nullable Object> R transaction(Supplier<R> work);

    /** Works like {@link #transaction(Supplier)}, for work that has no result. */
    void transaction(Runnable work);

    /**
     * Works like {@link #transaction(Supplier)}, with an isolation level, as read-only, or with retries.
     *
     * @throws InvalidDataAccessApiUsageException if the open transaction has another isolation level than the options
     *     ask for
     * @throws CommitOutcomeUnknownException if the database did not answer the commit
     */
    <R extends @Nullable Object> R transaction(TransactionOptions options, Supplier<R> work);

    /** Works like {@link #transaction(TransactionOptions, Supplier)}, for work that has no result. */
    void transaction(TransactionOptions options, Runnable work);

    /**
     * Runs a statement and returns the number of rows that it changed. The arguments fill {@code ?} marks, or one
     * {@link Map} fills {@code :name} marks. Models in the current scope are read again when they are next asked for,
     * so that they are up to date.
     *
     * @throws InvalidDataAccessApiUsageException if the transaction is read-only
     */
    long execute(String sql, @Nullable Object... args);

    /** Runs a statement that gives rows, which are read-only. The arguments are as for {@link #execute}. */
    List<Row> rows(String sql, @Nullable Object... args);

    /** Starts a query on a table that needs no model. Tenants and soft delete do not apply. */
    Query<Row> table(String name);

    /**
     * Returns a new row to fill and save. Columns that you do not set get their defaults.
     *
     * @throws InvalidQueryException if there is no such table
     */
    Row newRow(String table);

    /** Returns the time on the database's clock. */
    Instant now();

    /**
     * Returns a client for plain JDBC that takes part in the same transactions. Its updates affect loaded models as
     * {@link #execute} does, but are neither logged nor observed.
     */
    JdbcClient jdbc();

    /** Returns the connection pool. */
    DataSource dataSource();
}
