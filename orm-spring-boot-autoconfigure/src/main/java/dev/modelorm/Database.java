package dev.modelorm;

import dev.modelorm.error.CommitOutcomeUnknownException;
import dev.modelorm.model.Row;
import dev.modelorm.query.Query;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** One configured database. Thread-safe, and not meant to be implemented by applications. */
public interface Database {

    /** The name under {@code orm.databases}. */
    String name();

    /**
     * Runs the work in a transaction on this database, joining one that is open. An exception rolls back, and restores
     * the models that were written.
     */
    <R extends @Nullable Object> R transaction(Supplier<R> work);

    /** {@link #transaction(Supplier)} without a result. */
    void transaction(Runnable work);

    /**
     * {@link #transaction(Supplier)} with an isolation, as read-only, or with retries.
     *
     * @throws CommitOutcomeUnknownException if the database did not answer the commit
     */
    <R extends @Nullable Object> R transaction(TransactionOptions options, Supplier<R> work);

    /** {@link #transaction(TransactionOptions, Supplier)} without a result. */
    void transaction(TransactionOptions options, Runnable work);

    /**
     * Runs a statement and returns the number of rows it changed. The arguments fill {@code ?} marks, or one
     * {@link Map} fills {@code :name} marks. Models in the scope are read again when next asked for.
     */
    long execute(String sql, @Nullable Object... args);

    /** Runs a statement that gives rows, which are read-only. The arguments are as for {@link #execute}. */
    List<Row> rows(String sql, @Nullable Object... args);

    /** Starts a query on a table that needs no model. Tenants and soft delete do not apply. */
    Query<Row> table(String name);

    /** A fresh row to fill and save. Columns that are not set get their defaults. */
    Row newRow(String table);

    /** The time on the database's clock. */
    Instant now();

    /** Plain JDBC in the same transactions. Its updates count as {@link #execute}, but are neither logged nor observed. */
    JdbcClient jdbc();

    /** The connection pool. */
    DataSource dataSource();
}
