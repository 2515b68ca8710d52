package dev.modelorm.internal.boot.pool;

import com.zaxxer.hikari.HikariDataSource;
import dev.modelorm.internal.boot.settings.CoreSettings;
import dev.modelorm.internal.boot.settings.InvalidSettingException;
import dev.modelorm.internal.jdbc.ReplicatedDataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.jdbc.support.JdbcTransactionManager;

/** Registers a pool and a transaction manager for each configured database. */
public final class DatabaseRegistrar implements ImportBeanDefinitionRegistrar {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.autoconfigure.DatabaseRegistrar");

    private final Environment environment;
    private final ClassLoader classes;

    DatabaseRegistrar(Environment environment, ClassLoader classes) {
        this.environment = environment;
        this.classes = classes;
    }

    @Override
    public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
        for (CoreSettings.DatabaseSettings database : new CoreSettings(environment, classes).databases()) {
            if (database.target() == null) {
                continue;
            }
            RootBeanDefinition pool = database.replicas().isEmpty()
                    ? definition(database, "pool", HikariDataSource.class)
                    : definition(database, "replicated", ReplicatedDataSource.class);
            pool.setDestroyMethodName("close");
            register(registry, database, database.dataSourceBean(), pool);
            if (!database.isDefault()) {
                register(
                        registry,
                        database,
                        database.transactionManagerBean(),
                        definition(database, "transactionManager", JdbcTransactionManager.class));
            } else if (environment.containsProperty("spring.datasource.url")
                    && !environment.containsProperty("orm.embedded.enabled")) {
                LOG.warn(
                        "spring.datasource.* is not used, because orm.databases.default is the application's DataSource.");
            }
        }
    }

    private static RootBeanDefinition definition(CoreSettings.DatabaseSettings database, String method, Class<?> type) {
        RootBeanDefinition definition = new RootBeanDefinition();
        definition.setTargetType(type);
        definition.setFactoryBeanName(DatabaseBeans.BEAN);
        definition.setUniqueFactoryMethodName(method);
        definition.getConstructorArgumentValues().addIndexedArgumentValue(0, database.name());
        definition.addQualifier(new AutowireCandidateQualifier(Qualifier.class, database.name()));
        definition.setPrimary(database.isDefault());
        definition.setDefaultCandidate(database.isDefault());
        return definition;
    }

    private static void register(
            BeanDefinitionRegistry registry,
            CoreSettings.DatabaseSettings database,
            String name,
            RootBeanDefinition definition) {
        if (registry.containsBeanDefinition(name)) {
            throw new InvalidSettingException(
                    "orm.databases." + database.name() + " makes the bean '" + name
                            + "', and the application has one of that name.",
                    "Remove one of the two, or rename the application's bean.");
        }
        registry.registerBeanDefinition(name, definition);
    }
}
