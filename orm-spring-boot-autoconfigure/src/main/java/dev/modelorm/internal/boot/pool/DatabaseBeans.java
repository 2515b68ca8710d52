package dev.modelorm.internal.boot.pool;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariDataSource;
import dev.modelorm.internal.boot.settings.ConnectionSettings;
import dev.modelorm.internal.boot.settings.ConnectionTarget;
import dev.modelorm.internal.boot.settings.CoreSettings;
import dev.modelorm.internal.boot.settings.Engine;
import dev.modelorm.internal.boot.settings.InvalidSettingException;
import dev.modelorm.internal.boot.settings.Setting;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ReplicatedDataSource;
import dev.modelorm.internal.scope.Transactions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.util.function.SingletonSupplier;

/** Makes the beans of each configured database, and finds them again. */
public final class DatabaseBeans {

    public static final String BEAN = "ormDatabaseBeans";

    private static final long REPLICA_WAIT_MILLIS = 1000;

    private final CoreSettings settings;
    private final ListableBeanFactory beans;
    private final Transactions transactions;

    public DatabaseBeans(CoreSettings settings, ListableBeanFactory beans, Transactions transactions) {
        this.settings = settings;
        this.beans = beans;
        this.transactions = transactions;
    }

    HikariDataSource pool(String name) {
        CoreSettings.DatabaseSettings database = settings.database(name);
        return Pools.create(provided(database).orElse(requireNonNull(database.target())), defaults -> {});
    }

    ReplicatedDataSource replicated(String name) {
        CoreSettings.DatabaseSettings database = settings.database(name);
        List<ConnectionTarget> replicas = provided(database).isPresent() ? List.of() : database.replicas();
        return new ReplicatedDataSource(
                pool(name),
                replicas.stream()
                        .map(replica -> {
                            HikariDataSource pool = Pools.create(
                                    replica, defaults -> defaults.setReadOnly(replica.engine != Engine.SQLITE));
                            // A reader is better served by the next server than by a long wait for this one.
                            pool.setConnectionTimeout(Math.min(pool.getConnectionTimeout(), REPLICA_WAIT_MILLIS));
                            pool.setValidationTimeout(
                                    Math.min(pool.getValidationTimeout(), pool.getConnectionTimeout()));
                            pool.setInitializationFailTimeout(-1);
                            return pool;
                        })
                        .toList(),
                transactions::hasWritten);
    }

    /** A test's {@code @ServiceConnection} must win over the settings, or the test would run on the real database. */
    private Optional<ConnectionTarget> provided(CoreSettings.DatabaseSettings database) {
        JdbcConnectionDetails details = database.isDefault()
                ? beans.getBeanProvider(JdbcConnectionDetails.class).getIfUnique()
                : null;
        if (details == null) {
            return Optional.empty();
        }
        ConnectionSettings section = new ConnectionSettings(database.name());
        section.pool.putAll(requireNonNull(database.target()).settings.pool);
        Map.of(
                        "url",
                        details.getJdbcUrl(),
                        "username",
                        requireNonNullElse(details.getUsername(), ""),
                        "password",
                        requireNonNullElse(details.getPassword(), ""))
                .forEach((key, value) ->
                        section.values.put(key, new Setting(key, value, "a JdbcConnectionDetails bean")));
        return Optional.of(new ConnectionTarget(
                section,
                Engine.of(section).orElse(requireNonNull(database.target()).engine),
                details.getClass().getClassLoader()));
    }

    JdbcTransactionManager transactionManager(String name) {
        return new JdbcTransactionManager(dataSource(settings.database(name)));
    }

    public List<JdbcDatabase.Setup> setups() {
        return settings.databases().stream()
                .map(database -> {
                    DataSource dataSource = dataSource(database);
                    return new JdbcDatabase.Setup(
                            database.name(),
                            dataSource,
                            SingletonSupplier.of(() -> managerOf(database, dataSource)),
                            database.conventions(),
                            database.queryTimeout());
                })
                .toList();
    }

    public DataSource dataSource(CoreSettings.DatabaseSettings database) {
        DataSource found = database.target() == null
                ? applicationDataSource()
                : beans.getBean(database.dataSourceBean(), DataSource.class);
        // Spring binds a transaction to the proxy's target, so the library must use that.
        return found instanceof TransactionAwareDataSourceProxy proxy
                ? requireNonNull(proxy.getTargetDataSource())
                : found;
    }

    private DataSource applicationDataSource() {
        try {
            return beans.getBean(DataSource.class);
        } catch (NoUniqueBeanDefinitionException e) {
            throw new InvalidSettingException(
                    "There is no orm.databases.default, and the application has several DataSource beans: "
                            + e.getBeanNamesFound() + ".",
                    "Mark one @Primary, or add orm.databases.default.");
        } catch (NoSuchBeanDefinitionException e) {
            throw InvalidSettingException.noDefaultDatabase();
        }
    }

    private PlatformTransactionManager managerOf(CoreSettings.DatabaseSettings database, DataSource dataSource) {
        if (!database.isDefault()) {
            return beans.getBean(database.transactionManagerBean(), PlatformTransactionManager.class);
        }
        return beans.getBeansOfType(PlatformTransactionManager.class).values().stream()
                .filter(manager -> resourceOf(manager) == dataSource)
                .findFirst()
                .orElseGet(() -> {
                    JdbcTransactionManager own = new JdbcTransactionManager(dataSource);
                    own.addListener(transactions.listenerFor(dataSource));
                    return own;
                });
    }

    /** The manager's DataSource, read as a property because JDBC's and JPA's managers share no type that gives it. */
    static @Nullable Object resourceOf(Object transactionManager) {
        BeanWrapper properties = new BeanWrapperImpl(transactionManager);
        return properties.isReadableProperty("dataSource") ? properties.getPropertyValue("dataSource") : null;
    }
}
