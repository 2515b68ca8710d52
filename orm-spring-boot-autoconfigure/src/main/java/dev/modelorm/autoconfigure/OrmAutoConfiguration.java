package dev.modelorm.autoconfigure;

import dev.modelorm.ModelManager;
import dev.modelorm.internal.boot.context.BeanNames;
import dev.modelorm.internal.boot.context.ContextServices;
import dev.modelorm.internal.boot.monitoring.ActuatorConfiguration;
import dev.modelorm.internal.boot.monitoring.MetricsConfiguration;
import dev.modelorm.internal.boot.mvc.MvcConfiguration;
import dev.modelorm.internal.boot.mvc.RequestScopeConfiguration;
import dev.modelorm.internal.boot.pool.DatabaseBeans;
import dev.modelorm.internal.boot.pool.DatabasePostProcessor;
import dev.modelorm.internal.boot.pool.DatabaseRegistrar;
import dev.modelorm.internal.boot.scan.DataRestCheck;
import dev.modelorm.internal.boot.scan.ModelRegistrar;
import dev.modelorm.internal.boot.scan.ScannedModels;
import dev.modelorm.internal.boot.schema.DataScripts;
import dev.modelorm.internal.boot.schema.Migrations;
import dev.modelorm.internal.boot.schema.OrmAssembly;
import dev.modelorm.internal.boot.schema.SchemaStartup;
import dev.modelorm.internal.boot.settings.CoreSettings;
import dev.modelorm.internal.boot.settings.Setting;
import dev.modelorm.internal.jdbc.Telemetry;
import dev.modelorm.internal.json.ModelModule;
import dev.modelorm.internal.manager.DefaultModelManager;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.scope.Scopes;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.schema.Schemas;
import io.micrometer.observation.ObservationRegistry;
import java.time.Duration;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import tools.jackson.databind.JacksonModule;

/** Sets the library up. An application only ever names this class to exclude it. */
@AutoConfiguration(before = {DataSourceAutoConfiguration.class, DataSourceTransactionManagerAutoConfiguration.class})
@Import({
    DatabaseRegistrar.class,
    ModelRegistrar.class,
    RequestScopeConfiguration.class,
    MvcConfiguration.class,
    MetricsConfiguration.class,
    ActuatorConfiguration.class
})
public final class OrmAutoConfiguration {

    OrmAutoConfiguration() {}

    @Bean
    static DatabasePostProcessor ormDatabasePostProcessor(ObjectProvider<Transactions> transactions) {
        return new DatabasePostProcessor(transactions);
    }

    @Bean
    CoreSettings ormConfiguration(ApplicationContext context) {
        return new CoreSettings(context.getEnvironment(), context.getClassLoader());
    }

    @Bean
    Transactions ormTransactions() {
        return new Transactions(new Scopes());
    }

    @Bean
    Telemetry ormTelemetry(CoreSettings settings, ObjectProvider<ObservationRegistry> registry) {
        return new Telemetry(
                Memo.of(() -> registry.getIfUnique(() -> ObservationRegistry.NOOP)),
                settings.general("slow-query").map(Setting::duration).orElse(Duration.ofSeconds(1)),
                settings.general("repeated-query")
                        .map(setting -> setting.number(0, 999_999_999))
                        .orElse(100));
    }

    @Bean(DatabaseBeans.BEAN)
    DatabaseBeans ormDatabaseBeans(CoreSettings settings, ApplicationContext context, Transactions transactions) {
        return new DatabaseBeans(settings, context, transactions);
    }

    @Bean
    Migrations ormMigrations(CoreSettings settings, DatabaseBeans databases, ApplicationContext context) {
        return new Migrations(settings, databases, context);
    }

    @Bean
    OrmAssembly ormAssembly(
            DatabaseBeans databases,
            Transactions transactions,
            Telemetry telemetry,
            CoreSettings settings,
            ScannedModels models,
            SchemaStartup schema,
            ConfigurableApplicationContext context) {
        Orm.Caching caching = new Orm.Caching(
                settings.general("query-cache.enabled").map(Setting::flag).orElse(false),
                settings.general("query-cache.max-rows")
                        .map(setting -> setting.number(0, 999_999_999))
                        .orElse(10_000));
        SchemaStartup.Mode mode = settings.general("schema")
                .map(setting -> setting.choice(SchemaStartup.Mode.class))
                .orElse(SchemaStartup.Mode.NONE);
        return new OrmAssembly(mode, Memo.of(() -> {
            Orm orm = new Orm(databases.setups(), transactions, telemetry, caching, new ContextServices(context));
            models.classes().forEach(orm::check);
            schema.run(mode, orm.tables, orm.schemas);
            return orm;
        }));
    }

    @Bean(BeanNames.ORM)
    @Lazy(false)
    @DependsOnDatabaseInitialization
    Orm ormEngine(OrmAssembly assembly) {
        return assembly.assemble();
    }

    @Bean
    static DataScripts ormDataScripts(ConfigurableApplicationContext context) {
        return new DataScripts(context);
    }

    @Bean
    static BackOff ormBackOff(ConfigurableApplicationContext context) {
        return new BackOff(context);
    }

    @Bean
    @Lazy(false)
    @ConditionalOnClass(name = DataRestCheck.MARK)
    DataRestCheck ormDataRestCheck(ApplicationContext context) {
        return new DataRestCheck(context);
    }

    @Bean
    SchemaStartup ormSchemaStartup(ApplicationEventPublisher events) {
        return new SchemaStartup(events);
    }

    @Bean
    Schemas ormSchemas(Orm orm) {
        return orm.schemas;
    }

    @Bean
    JacksonModule ormJacksonModule() {
        return new ModelModule();
    }

    @Bean
    @ConditionalOnMissingBean
    ModelManager modelManager(Orm orm) {
        return new DefaultModelManager(orm);
    }
}
