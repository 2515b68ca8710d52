package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.TypeCatalog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.PlatformTransactionManager;

/** One database: its pool, and what is learnt about it on first use. Thread-safe. */
public final class JdbcDatabase {

    /**
     * What the application configured.
     *
     * @param transactionManager asked for on first use, since another mapper's manager may come to life late
     */
    public record Setup(
            String name,
            DataSource dataSource,
            Supplier<PlatformTransactionManager> transactionManager,
            Conventions conventions,
            Duration queryTimeout) {}

    /** A value that is rounded or refused has its table read again. That may be routine, so the rate is limited. */
    private static final int REREADS_AT_ONCE = 10;

    private static final Duration BETWEEN_REREADS = Duration.ofMillis(250);

    private final Setup setup;
    private final StatementRunner runner;
    private final TypeCatalog types;
    private final JdbcClient jdbc;
    private final Routes routes;
    private final Map<TableName, RateLimit> rereads = new ConcurrentHashMap<>();
    private volatile @Nullable Dialect dialect;
    private volatile Map<TableName, TableInfo> tables = new ConcurrentHashMap<>();

    public JdbcDatabase(Setup setup, StatementGuard guard, Telemetry telemetry, TypeCatalog types) {
        this.setup = setup;
        this.types = types;
        this.routes = new Routes(setup.dataSource());
        this.runner = new StatementRunner(this, guard, telemetry, setup.queryTimeout());
        this.jdbc = JdbcClient.create(new WatchedJdbcTemplate(this, guard));
    }

    public JdbcClient jdbc() {
        return jdbc;
    }

    /** Passes the arguments of raw SQL through the application's converters. */
    public Expression prepare(Expression raw) {
        List<@Nullable Object> args = new ArrayList<>();
        raw.args()
                .forEach(argument ->
                        args.add(argument instanceof Map<?, ?> named ? storedByName(named) : stored(argument)));
        return new Expression(raw.sql(), args);
    }

    private Map<Object, @Nullable Object> storedByName(Map<?, ?> named) {
        Map<Object, @Nullable Object> converted = new LinkedHashMap<>();
        named.forEach((name, value) -> converted.put(name, stored(value)));
        return converted;
    }

    private @Nullable Object stored(@Nullable Object argument) {
        return argument instanceof Collection<?> values
                ? values.stream().map(types::stored).toList()
                : types.stored(argument);
    }

    public String name() {
        return setup.name();
    }

    public DataSource dataSource() {
        return setup.dataSource();
    }

    public PlatformTransactionManager transactionManager() {
        return setup.transactionManager().get();
    }

    public Routes routes() {
        return routes;
    }

    public Conventions conventions() {
        return setup.conventions();
    }

    public StatementRunner runner() {
        return runner;
    }

    public Optional<Dialect> knownDialect() {
        return Optional.ofNullable(dialect);
    }

    public Dialect dialect() {
        Dialect known = dialect;
        if (known == null) {
            known = runner.detectDialect();
            dialect = known;
        }
        return known;
    }

    /** Describes a table, reading the catalog only the first time that it is there. */
    public Optional<TableInfo> findTable(TableName name) {
        Map<TableName, TableInfo> known = tables;
        TableInfo cached = known.get(name);
        if (cached != null) {
            return Optional.of(cached);
        }
        Optional<TableInfo> found = runner.withConnection(
                "Reading the columns of " + name, connection -> dialect().table(connection, name));
        return found.map(table -> known.computeIfAbsent(name, unused -> table));
    }

    /** Reads a table again, unless that was done too often just now. If it has changed, all tables are forgotten. */
    Optional<TableInfo> rereadTable(TableInfo known) {
        if (!rereads.computeIfAbsent(known.name(), unused -> new RateLimit(REREADS_AT_ONCE, BETWEEN_REREADS))
                .take()) {
            return Optional.empty();
        }
        Optional<TableInfo> now = runner.withConnection(
                "Reading the columns of " + known.name(),
                connection -> dialect().table(connection, known.name()));
        if (now.isPresent() && !now.get().columns().equals(known.columns())) {
            forgetTables();
        }
        return now;
    }

    /** Says that a table is missing, and which one may have been meant. */
    public String describeMissing(TableName name) {
        List<String> present = runner.withConnection("Listing tables", dialect()::tableNames);
        return "The database '" + name() + "' has no table " + Names.quoted(name.toString()) + "."
                + Names.nearest(name.name(), present)
                        .map(near -> " Did you mean '" + near + "'?")
                        .orElse("");
    }

    public void forgetTables() {
        rereads.clear();
        tables = new ConcurrentHashMap<>();
    }

    /** A token that changes whenever the tables are forgotten. */
    Object catalogVersion() {
        return tables;
    }
}
