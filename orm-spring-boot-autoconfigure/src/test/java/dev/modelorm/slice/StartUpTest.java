package dev.modelorm.slice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.autoconfigure.OrmAutoConfiguration;
import dev.modelorm.autoconfigure.OrmSettingsAutoConfiguration;
import dev.modelorm.autoconfigure.OrmWebAutoConfiguration;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.sealed.Cipher;
import dev.modelorm.sealed.Secret;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.core.simple.JdbcClient;

class StartUpTest {

    /** Reads as soon as Boot says that the database is ready. */
    @DependsOnDatabaseInitialization
    static class EarlyReader {
        final int customers;

        EarlyReader(JdbcClient jdbc) {
            customers = jdbc.sql("select count(*) from customer")
                    .query(Integer.class)
                    .single();
        }
    }

    private final ApplicationContextRunner app = Apps.runner()
            .withInitializer(Apps.scanning(getClass()))
            .withPropertyValues("orm.schema=create", "orm.databases.billing.url=" + TestEngine.H2.newDatabase());

    private final ApplicationContextRunner noDatabase = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    OrmAutoConfiguration.class, OrmWebAutoConfiguration.class, OrmSettingsAutoConfiguration.class));

    @Test
    void tablesAreCreatedBeforeTheDataScriptAndBothBeforeOtherBeans() {
        app.withPropertyValues("spring.sql.init.data-locations=classpath:scripts/customers.sql")
                .withBean(EarlyReader.class)
                .run(context ->
                        assertThat(context.getBean(EarlyReader.class).customers).isEqualTo(2));
    }

    @Test
    void theSchemaScriptStillComesFirst() {
        app.withPropertyValues(
                        "spring.sql.init.schema-locations=classpath:scripts/customer-table.sql",
                        "spring.sql.init.data-locations=classpath:scripts/customers.sql")
                .run(context -> assertThat(context.getBean(JdbcClient.class)
                                .sql("select origin from customer")
                                .query(String.class)
                                .list())
                        .containsExactly("script", "script"));
    }

    @Test
    void aDataScriptMayStillMakeItsOwnTables() {
        app.withPropertyValues(
                        "spring.sql.init.data-locations=classpath:scripts/customer-table.sql,classpath:scripts/customers.sql")
                .run(context -> assertThat(context.getBean(ModelManager.class)
                                .query(Customer.class)
                                .count())
                        .isEqualTo(2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aConverterThatNeedsTheDatabaseStillStartsBesideScripts(boolean bean) {
        ApplicationContextRunner sealed = Apps.runner().withInitializer(Apps.scanning(Secret.class));
        (bean ? sealed.withBean(Cipher.class) : sealed)
                .withPropertyValues(
                        "orm.schema=create",
                        "spring.sql.init.schema-locations=classpath:scripts/customer-table.sql",
                        "spring.sql.init.data-locations=classpath:scripts/customers.sql")
                .run(context -> assertThat(context.getBean(ModelManager.class)
                                .query(Secret.class)
                                .count())
                        .isZero());
    }

    @Test
    void theLibraryBacksOffWithNoDatabaseAndNoModel() {
        noDatabase.run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(ModelManager.class));
    }

    @Test
    void aModelWithNoDatabaseStillStopsStartUp() {
        noDatabase
                .withInitializer(Apps.scanning(getClass()))
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("no default database"));
    }
}
