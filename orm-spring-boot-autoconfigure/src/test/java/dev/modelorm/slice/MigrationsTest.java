package dev.modelorm.slice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class MigrationsTest {

    private final ApplicationContextRunner app = Apps.runner()
            .withInitializer(Apps.scanning(getClass()))
            .withPropertyValues(
                    "orm.schema=validate",
                    "orm.databases.default.url=" + TestEngine.H2.newDatabase(),
                    "orm.databases.billing.url=" + TestEngine.H2.newDatabase());

    @Test
    void runForEachDatabaseBeforeValidation() {
        app.withConfiguration(AutoConfigurations.of(FlywayAutoConfiguration.class))
                .withPropertyValues("spring.flyway.locations=classpath:db/customers")
                .run(context -> assertThat(context.getBean(ModelManager.class).save(new Invoice()).id)
                        .isOne());
    }

    @Test
    void runWithoutBootsOwnFlywaySupport() {
        app.withPropertyValues("orm.databases.default.migrations=classpath:db/customers")
                .run(context -> assertThat(context.getBean(ModelManager.class).save(new Customer()).id)
                        .isOne());
        app.withPropertyValues("orm.databases.billing.migrations=classpath:db/nowhere")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("db/nowhere"));
    }
}
