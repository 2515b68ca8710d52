package dev.modelorm.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import java.util.List;
import liquibase.integration.spring.SpringLiquibase;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.dao.DataAccessException;

class ChangelogsTest {

    private final ApplicationContextRunner app =
            Apps.runner().withPropertyValues("orm.databases.ledger.url=" + TestEngine.H2.newDatabase());

    private static List<Object> entries(ApplicationContext context, String database) {
        return context.getBean(ModelManager.class)
                .database(database)
                .table("entry")
                .orderBy("id")
                .pluck("id");
    }

    @Test
    void aNamedDatabasesChangelogRunsOnceWithTheApplicationsContexts() {
        for (int start = 0; start < 2; start++) {
            app.withPropertyValues("spring.liquibase.contexts=live")
                    .run(context -> assertThat(entries(context, "ledger")).containsExactly(1));
        }
    }

    @Test
    void theMigrationsKeyMayNameAChangelog() {
        app.withPropertyValues(
                        "orm.databases.default.migrations=classpath:db/ledger/changelog/db.changelog-master.sql",
                        "spring.flyway.enabled=false")
                .run(context -> assertThat(entries(context, "default")).containsExactly(1, 2));
        app.withPropertyValues("orm.databases.ledger.migrations=classpath:db/nowhere.xml")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("db/nowhere.xml"));
    }

    @Test
    void nothingRunsWhereLiquibaseIsOffOrTheApplicationRunsItItself() {
        SpringLiquibase own = new SpringLiquibase();
        own.setShouldRun(false);
        own.setAnalyticsEnabled(false);
        for (ApplicationContextRunner without : List.of(
                app.withPropertyValues("spring.liquibase.enabled=false"),
                app.withBean(SpringLiquibase.class, () -> own))) {
            without.run(context -> assertThatThrownBy(() -> entries(context, "ledger"))
                    .hasMessageContaining("entry")
                    .isInstanceOf(DataAccessException.class));
        }
    }

    @Test
    void aChangelogWithoutLiquibaseStopsStartUp() {
        app.withClassLoader(new FilteredClassLoader("liquibase"))
                .withPropertyValues(
                        "orm.databases.ledger.migrations=classpath:db/ledger/changelog/db.changelog-master.sql")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("spring-boot-starter-liquibase"));
    }
}
