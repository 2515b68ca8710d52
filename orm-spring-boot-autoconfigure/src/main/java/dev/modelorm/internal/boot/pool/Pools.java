package dev.modelorm.internal.boot.pool;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import dev.modelorm.internal.boot.settings.ConnectionSettings;
import dev.modelorm.internal.boot.settings.ConnectionTarget;
import dev.modelorm.internal.boot.settings.Engine;
import dev.modelorm.internal.boot.settings.Setting;
import dev.modelorm.internal.support.Names;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.core.NestedExceptionUtils;

/** Makes Hikari pools. They connect on first use. */
public final class Pools {

    private static final int SQLITE_LOCK_WAIT_MILLIS = 30_000;

    private Pools() {}

    public static HikariDataSource create(ConnectionTarget target, Consumer<HikariConfig> defaults) {
        ConnectionSettings settings = target.settings;
        HikariDataSource pool = new HikariDataSource();
        pool.setPoolName(settings.name);
        pool.setJdbcUrl(target.url);
        if (target.driver != null) {
            pool.setDriverClassName(target.driver.className);
        }
        target.catalog.ifPresent(pool::setCatalog);
        settings.text("username").ifPresent(pool::setUsername);
        Optional.ofNullable(settings.values.get("password")).map(Setting::text).ifPresent(pool::setPassword);
        settings.options.forEach((key, value) -> pool.addDataSourceProperty(key, value.text()));
        pool.setConnectionInitSql(target.engine.useUtc());
        pool.setIsolateInternalQueries(true);
        if (target.isInMemory()) {
            // An in-memory database is lost when its last connection closes. In SQLite each connection has its own.
            pool.setMaxLifetime(0);
            pool.setIdleTimeout(0);
            pool.setMaximumPoolSize(target.engine == Engine.SQLITE ? 1 : 10);
        }
        defaults.accept(pool);
        settings.pool.forEach((key, value) -> apply(pool, key, value));
        prepareSqlite(pool);
        tellDriverTheZone(pool, target.engine);
        if (target.engine == Engine.POSTGRESQL
                && pool.getExceptionOverrideClassName() == null
                && pool.getExceptionOverride() == null) {
            pool.setExceptionOverride(new KeepsHealthyConnections());
        }
        return pool;
    }

    /** Else the driver would send a Timestamp in the JVM's zone, to a session in UTC. What the application set stays. */
    private static void tellDriverTheZone(HikariDataSource pool, Engine engine) {
        String options = (pool.getJdbcUrl() + pool.getDataSourceProperties().keySet()).toLowerCase(Locale.ROOT);
        if (engine.isLike(Engine.MYSQL)
                && Objects.equals(pool.getConnectionInitSql(), engine.useUtc())
                && !options.contains("timezone")
                && !options.contains("preserveinstants")) {
            pool.addDataSourceProperty("connectionTimeZone", "UTC");
            pool.addDataSourceProperty("preserveInstants", "true");
        }
    }

    /** Hikari takes "feature not supported" for a broken connection. PostgreSQL says so too when a column's type has changed. */
    private static final class KeepsHealthyConnections implements SQLExceptionOverride {
        @java.lang.Override
        public Override adjudicate(SQLException failure) {
            return "0A000".equals(failure.getSQLState()) ? Override.DO_NOT_EVICT : Override.CONTINUE_EVICT;
        }
    }

    /** SQLite ignores foreign keys unless each connection asks for them. What the application set stays. */
    static void prepareSqlite(HikariDataSource pool) {
        String url = pool.getJdbcUrl();
        if (url != null && url.startsWith(Engine.Driver.SQLITE.scheme())) {
            Map.of("foreign_keys", "true", "busy_timeout", String.valueOf(SQLITE_LOCK_WAIT_MILLIS))
                    .forEach((key, value) -> {
                        if (!url.contains(key + "=")) {
                            pool.getDataSourceProperties().putIfAbsent(key, value);
                        }
                    });
        }
    }

    private static void apply(HikariDataSource pool, String key, Setting setting) {
        // Hikari counts in milliseconds; a unit is clearer.
        boolean timed =
                key.matches(".*(timeout|time|threshold)") && setting.trimmed().matches("\\d+[a-z]+");
        Object value = timed ? (Object) setting.duration().toMillis() : setting.trimmed();
        try {
            new Binder(new MapConfigurationPropertySource(Map.of("pool." + key, value)))
                    .bind("pool", Bindable.ofInstance(pool));
        } catch (org.springframework.boot.context.properties.bind.BindException e) {
            throw setting.invalid(
                    "is " + Names.quoted(setting.text()) + ", which the pool refuses ("
                            + NestedExceptionUtils.getMostSpecificCause(e).getMessage() + ")",
                    "Correct the value.");
        }
    }
}
