package dev.modelorm.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.modelorm.Database;
import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;

class OrmAutoConfigurationTest {

    @Table(name = "note")
    static class Note extends Model {
        Long id;
        String body;
    }

    @Table(database = "second")
    static class SecondNote extends Note {}

    @Table(database = "third")
    static class ThirdNote extends Note {}

    private static String report(Throwable failure) {
        return new OrmFailureAnalyzer(new StandardEnvironment())
                .analyze(failure)
                .getDescription();
    }

    @Test
    void fallsBackToBootsDataSource() {
        Apps.runner()
                .withPropertyValues(
                        "spring.datasource.url=" + TestEngine.SQLITE.newDatabase(), "orm.databases.default.prefix=app_")
                .run(context -> {
                    ModelManager models = context.getBean(ModelManager.class);
                    assertThat(models.database().dataSource()).isSameAs(context.getBean(DataSource.class));
                    models.database().execute("create table app_note(id integer primary key, body text)");
                    assertThat(models.save(new Note()).id).isOne();
                    assertThat(models.database()
                                    .jdbc()
                                    .sql("pragma foreign_keys")
                                    .query(Integer.class)
                                    .single())
                            .isOne();
                });
    }

    @Test
    void theDefaultDatabaseIsTheApplicationsAndOthersAreQualified() {
        Apps.runner()
                .withPropertyValues(
                        "orm.databases.default.url=jdbc:h2:mem:first",
                        "orm.databases.second.url=jdbc:h2:mem:second",
                        "spring.sql.init.schema-locations=classpath:note.sql")
                .run(context -> {
                    assertThat(context.getBean(ModelManager.class).save(new Note()).id)
                            .isOne();
                    assertThat(context.getBean(JdbcClient.class)
                                    .sql("select count(*) from note")
                                    .query(Integer.class)
                                    .single())
                            .isOne();
                    assertThat(context.getBean(JdbcTransactionManager.class).getDataSource())
                            .isSameAs(context.getBean("dataSource"));
                    assertThat(BeanFactoryAnnotationUtils.qualifiedBeanOfType(
                                            context.getBeanFactory(), HikariDataSource.class, "second")
                                    .getJdbcUrl())
                            .endsWith("second");
                });
    }

    @Test
    void twoDatabasesOnOneServerAndOneOnAnotherEngineWorkTogether() {
        URI first = URI.create(TestEngine.POSTGRESQL.newDatabase().substring("jdbc:".length()));
        URI second = URI.create(TestEngine.POSTGRESQL.newDatabase().substring("jdbc:".length()));
        Apps.runner()
                .withPropertyValues(
                        "orm.servers.default.server=" + first.getAuthority(),
                        "orm.servers.default.database-type=postgresql",
                        "orm.databases.default=" + first.getPath().substring(1),
                        "orm.databases.second=" + second.getPath().substring(1),
                        "orm.databases.third.url=" + TestEngine.MARIADB.newDatabase())
                .withPropertyValues(Arrays.stream(first.getQuery().split("&", -1))
                        .map(option -> "orm.servers.default.options." + option)
                        .toArray(String[]::new))
                .run(context -> {
                    ModelManager models = context.getBean(ModelManager.class);
                    for (Class<? extends Note> type : List.of(Note.class, SecondNote.class, ThirdNote.class)) {
                        Database database = models.database(
                                type == Note.class ? "default" : type == SecondNote.class ? "second" : "third");
                        database.execute("create table note(id serial primary key, body text)");
                        models.create(type, Map.of("body", type.getSimpleName()));
                        assertThat(database.jdbc()
                                        .sql("select body from note")
                                        .query(String.class)
                                        .single())
                                .isEqualTo(type.getSimpleName());
                    }
                });
    }

    @Test
    void aServiceConnectionWinsOverTheSettings() {
        Apps.runner()
                .withPropertyValues("orm.databases.default.url=jdbc:h2:mem:real")
                .withBean(JdbcConnectionDetails.class, () -> new JdbcConnectionDetails() {
                    @Override
                    public String getUsername() {
                        return "sa";
                    }

                    @Override
                    public String getPassword() {
                        return "";
                    }

                    @Override
                    public String getJdbcUrl() {
                        return "jdbc:h2:mem:container";
                    }
                })
                .run(context -> assertThat(context.getBean(JdbcClient.class)
                                .sql("select database()")
                                .query(String.class)
                                .single())
                        .isEqualTo("CONTAINER"));
    }

    @Test
    void aModelOnAnUnknownDatabaseStopsStartUp() {
        Apps.runner()
                .withInitializer(Apps.scanning(getClass()))
                .withPropertyValues("orm.databases.secnod.url=jdbc:h2:mem:x")
                .run(context -> assertThat(report(context.getStartupFailure()))
                        .contains("SecondNote", "Did you mean 'secnod'?"));
    }

    @Test
    void saysWhenThereIsNoDefaultDatabaseOrSeveral() {
        Apps.runner()
                .withPropertyValues("spring.datasource.embedded-database-connection=none")
                .run(context -> assertThat(report(context.getStartupFailure())).contains("no default database"));
        Apps.runner()
                .withBean("one", DataSource.class, DriverManagerDataSource::new)
                .withBean("two", DataSource.class, DriverManagerDataSource::new)
                .run(context -> assertThat(report(context.getStartupFailure())).contains("several DataSource beans"));
    }

    @Test
    void twoApplicationsShareNothingAndCloseTheirPools() {
        AtomicReference<HikariDataSource> pool = new AtomicReference<>();
        ApplicationContextRunner app =
                Apps.runner().withPropertyValues("spring.sql.init.schema-locations=classpath:note.sql");
        app.withPropertyValues("orm.databases.default.url=jdbc:h2:mem:one")
                .run(one -> app.run(two -> {
                    pool.set(one.getBean(HikariDataSource.class));
                    ModelManager models = one.getBean(ModelManager.class);
                    models.inScope(() -> assertThat(
                                    two.getBean(ModelManager.class).find(Note.class, models.save(new Note()).id))
                            .isEmpty());
                }));
        assertThat(pool.get().isClosed()).isTrue();
    }
}
