package dev.modelorm.benchmark.orm;

import dev.modelorm.autoconfigure.OrmAutoConfiguration;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.GenericApplicationContext;

/** Names its auto-configurations, because the peers' are on the class path too. */
@Configuration(proxyBeanMethods = false)
@AutoConfigurationPackage
@ImportAutoConfiguration({
    OrmAutoConfiguration.class,
    DataSourceTransactionManagerAutoConfiguration.class,
    TransactionAutoConfiguration.class,
    ValidationAutoConfiguration.class
})
class OrmApplication {

    static ConfigurableApplicationContext start(DataSource pool) {
        SpringApplication application = new SpringApplication(OrmApplication.class);
        application.setWebApplicationType(WebApplicationType.NONE);
        // The growth suite repeats statements on purpose, and the warnings would land between the tables.
        application.setDefaultProperties(Map.of("spring.main.banner-mode", "off", "logging.level.root", "error"));
        application.addInitializers((GenericApplicationContext context) ->
                context.registerBean("dataSource", DataSource.class, () -> pool));
        return application.run();
    }
}
