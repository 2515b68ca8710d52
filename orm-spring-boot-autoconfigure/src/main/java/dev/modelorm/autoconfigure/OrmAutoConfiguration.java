package dev.modelorm.autoconfigure;

import dev.modelorm.ModelManager;
import dev.modelorm.internal.manager.DefaultModelManager;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.scope.Scopes;
import dev.modelorm.internal.scope.Transactions;
import jakarta.validation.Validator;
import java.time.Clock;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.util.function.SingletonSupplier;

/** Sets the library up. An application only ever names this class to exclude it. */
@AutoConfiguration(before = {DataSourceAutoConfiguration.class, DataSourceTransactionManagerAutoConfiguration.class})
@Import({DatabaseRegistrar.class, ModelRegistrar.class, RequestScopeConfiguration.class})
public final class OrmAutoConfiguration {

    static final String ORM_BEAN = "ormEngine";

    OrmAutoConfiguration() {}

    @Bean
    static DatabasePostProcessor ormDatabasePostProcessor(ObjectProvider<Transactions> transactions) {
        return new DatabasePostProcessor(transactions);
    }

    @Bean
    OrmSettings ormConfiguration(ApplicationContext context) {
        return new OrmSettings(context.getEnvironment(), context.getClassLoader());
    }

    @Bean
    Transactions ormTransactions() {
        return new Transactions(new Scopes());
    }

    @Bean(DatabaseBeans.BEAN)
    DatabaseBeans ormDatabaseBeans(OrmSettings settings, ApplicationContext context, Transactions transactions) {
        return new DatabaseBeans(settings, context, transactions);
    }

    @Bean(ORM_BEAN)
    @DependsOnDatabaseInitialization
    Orm ormEngine(
            DatabaseBeans databases, Transactions transactions, ScannedModels models, ApplicationContext context) {
        Orm orm = new Orm(
                databases.setups(),
                transactions,
                new Orm.Services(
                        SingletonSupplier.of(
                                () -> context.getBeanProvider(Clock.class).getIfAvailable(Clock::systemUTC)),
                        SingletonSupplier.of(() -> Optional.ofNullable(
                                context.getBeanProvider(Validator.class).getIfAvailable())),
                        new ContextAudience(context)));
        models.classes().forEach(orm::check);
        return orm;
    }

    @Bean
    @ConditionalOnMissingBean
    ModelManager modelManager(Orm orm) {
        return new DefaultModelManager(orm);
    }
}
