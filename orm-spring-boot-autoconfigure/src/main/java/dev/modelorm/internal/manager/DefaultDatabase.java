package dev.modelorm.internal.manager;

import static java.util.Objects.requireNonNull;

import dev.modelorm.Database;
import dev.modelorm.TransactionOptions;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.options.TransactionPlan;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.scope.Retries;
import dev.modelorm.internal.sql.RawSql;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.Attacher;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.ValueTypes;
import dev.modelorm.model.Row;
import dev.modelorm.query.Query;
import java.lang.invoke.VarHandle;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A {@link Database}. */
final class DefaultDatabase implements Database {

    private static final VarHandle PLAN = ModelAccess.field(TransactionOptions.class, "plan", TransactionPlan.class);

    private final Orm orm;
    private final JdbcDatabase database;

    DefaultDatabase(Orm orm, JdbcDatabase database) {
        this.orm = orm;
        this.database = database;
    }

    @Override
    public String name() {
        return database.name();
    }

    @Override
    public <R extends @Nullable Object> R transaction(Supplier<R> work) {
        return orm.boundaries.transaction(database, work);
    }

    @Override
    public void transaction(Runnable work) {
        transaction(DefaultModelManager.withoutResult(work));
    }

    @Override
    public <R extends @Nullable Object> R transaction(TransactionOptions options, Supplier<R> work) {
        return new Retries(orm.transactions, orm.boundaries).run(database, (TransactionPlan) PLAN.get(options), work);
    }

    @Override
    public void transaction(TransactionOptions options, Runnable work) {
        transaction(options, DefaultModelManager.withoutResult(work));
    }

    @Override
    public long execute(String sql, @Nullable Object... args) {
        return orm.raw.execute(
                database, sql, RawSql.statement(database.prepare(Expression.of(sql, args)), database.dialect()));
    }

    @Override
    public List<Row> rows(String sql, @Nullable Object... args) {
        return orm.raw.rows(database, Expression.of(sql, args));
    }

    @Override
    public Query<Row> table(String name) {
        QuerySpec spec = new QuerySpec(() -> orm.tables.bare(database, name));
        spec.cached = orm.caching.always();
        return new ModelQuery<>(orm, spec, null);
    }

    @Override
    public Row newRow(String table) {
        return (Row) Attacher.newModel(orm.tables.bare(database, table));
    }

    @Override
    public Instant now() {
        Codec codec = new Codec(ValueTypes.of(Instant.class), ColumnInfo.of(ColumnKind.TIMESTAMP), database.dialect());
        return (Instant) database.runner()
                .query(Call.read(null, Sql.of(database.dialect().utcNow())), row -> requireNonNull(codec.read(row, 1)))
                .get(0);
    }

    @Override
    public JdbcClient jdbc() {
        return database.jdbc();
    }

    @Override
    public DataSource dataSource() {
        return database.dataSource();
    }
}
