package dev.modelorm.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.DefaultApplicationArguments;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.StringUtils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

class PostgresApiTest extends ApiContract {
    private final String database = "orm_test_" + UUID.randomUUID().toString().replace("-", "");
    private String server = System.getenv("ORM_TEST_POSTGRESQL_URL");
    private PostgreSQLContainer container;
    private boolean created;

    @BeforeAll
    void startOnPostgres() {
        if (!StringUtils.hasText(server)) {
            Demo.need(DockerClientFactory.instance().isDockerAvailable(), "ORM_TEST_POSTGRESQL_URL or Docker");
            container = new PostgreSQLContainer("postgres:15");
            container
                    .withUrlParam("user", container.getUsername())
                    .withUrlParam("password", container.getPassword())
                    .start();
            server = container.getJdbcUrl();
        }
        onServer("create database " + database);
        created = true;
        demo = start(
                "--spring.profiles.active=postgres",
                "--DEMO_POSTGRES_URL=" + server.replaceFirst("(//[^/?]+)/?[^?]*", "$1/" + database));
    }

    @AfterAll
    @Override
    void stop() {
        super.stop();
        if (created) {
            onServer("drop database " + database + " with (force)");
        }
        if (container != null) {
            container.stop();
        }
    }

    private void onServer(String sql) {
        JdbcClient.create(new DriverManagerDataSource(server)).sql(sql).update();
    }

    @Test
    void theRowsAreInPostgresAndARestartAddsNone() {
        demo.context.getBean(SampleData.class).run(new DefaultApplicationArguments());
        JdbcClient jdbc = demo.context.getBean(ModelManager.class).database().jdbc();
        assertThat(jdbc.sql("select current_database() || ' ' || count(*) from contact where account_id = 1")
                        .query(String.class)
                        .single())
                .isEqualTo(database + " 8");
    }

    @Test
    void aNoteThatOnlyTheDatabaseRefusesUndoesItsContact() {
        String entries = demo.get(Demo.TWO, "audit").header("X-Total-Count");
        demo.send(
                        Demo.TWO,
                        "POST",
                        "contacts",
                        "{'firstname':'A','email':'undone@example.org','notes':[{'body':'a\\u0000'}]}")
                .expect(422);
        assertThat(demo.get(Demo.TWO, "contacts?q=undone").json()).isEmpty();
        assertThat(demo.get(Demo.TWO, "audit").header("X-Total-Count")).isEqualTo(entries);
    }
}
