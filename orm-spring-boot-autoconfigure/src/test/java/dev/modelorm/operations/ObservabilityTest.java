package dev.modelorm.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.modelorm.ModelManager;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

@ExtendWith(OutputCaptureExtension.class)
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "orm.schema=create",
            "orm.slow-query=200ms",
            "orm.repeated-query=5",
            "orm.databases.default.url=jdbc:h2:mem:observed",
            "orm.databases.archive.url=jdbc:h2:mem:observed-archive",
            "orm.databases.archive.password=hunter2",
            "management.endpoints.web.exposure.include=*",
            "management.endpoint.health.show-details=always",
            "spring.flyway.enabled=false",
            "logging.level.dev.modelorm.slow=warn",
            "logging.level.dev.modelorm.repeated=warn"
        })
class ObservabilityTest {

    @SpringBootApplication(
            exclude = {
                org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration.class,
                DataJpaRepositoriesAutoConfiguration.class
            })
    @RestController
    static class App {
        @Autowired
        ModelManager models;

        @GetMapping("/visit")
        String visit() {
            Visit first = models.create(Visit.class, Map.of("page", "secret-page"));
            Visit second = models.create(Visit.class, Map.of("previous", first.id));
            models.query(Visit.class).cached().list();
            models.query(Visit.class).cached().list();
            return second.previous.get().page;
        }
    }

    @LocalServerPort
    int port;

    @Autowired
    ModelManager models;

    @Autowired
    MeterRegistry meters;

    private String get(String path) {
        return RestClient.create()
                .get()
                .uri("http://127.0.0.1:" + port + path)
                .retrieve()
                .body(String.class);
    }

    /** A tracer builds its spans from an observation's name and parent. */
    @Test
    void aStatementIsAChildOfTheCurrentObservation(@Autowired ObservationRegistry registry) {
        Observation outer = Observation.createNotStarted("outer", registry);
        List<String> children = new ArrayList<>();
        registry.observationConfig().observationHandler(new ObservationHandler<>() {
            @Override
            public boolean supportsContext(Observation.Context context) {
                return true;
            }

            @Override
            public void onStop(Observation.Context context) {
                if (outer.equals(context.getParentObservation())) {
                    children.add(context.getName());
                }
            }
        });
        outer.observe(() -> models.database().execute("set @traced = 1"));
        assertThat(children).containsExactly("orm.statement");
    }

    @Test
    void measuresStatementsHitsAndRequests() {
        assertThat(get("/visit")).isEqualTo("secret-page");
        assertThatThrownBy(() -> models.database("archive").execute("delete from nothing"))
                .isInstanceOf(BadSqlGrammarException.class);
        assertThat(meters.get("orm.statement")
                        .tags("database", "default", "model", "Visit", "operation", "insert", "outcome", "success")
                        .timer()
                        .count())
                .isEqualTo(2);
        assertThat(meters.get("orm.statement")
                        .tags("database", "archive", "operation", "delete", "outcome", "error")
                        .timer()
                        .count())
                .isOne();
        assertThat(Stream.of(
                        meters.get("orm.identity.map.hits"),
                        meters.get("orm.lazy.batches"),
                        meters.get("orm.query.cache.gets").tag("result", "hit")))
                .extracting(search -> search.functionCounter().count())
                .containsOnly(1.0);
        await().untilAsserted(() ->
                assertThat(meters.get("orm.request.statements").summary().max()).isEqualTo(3));
        assertThat(meters.getMeters().stream().map(meter -> meter.getId().toString()))
                .noneMatch(id -> id.contains("secret-page"));
    }

    @Test
    void coversEveryDatabaseAndShowsNoSecret() {
        assertThat(get("/actuator/health")).contains("\"dataSource\"", "\"archiveDataSource\"");
        assertThat(meters.get("hikaricp.connections.max").gauges())
                .extracting(gauge -> gauge.getId().getTag("pool"))
                .containsExactlyInAnyOrder("default", "archive");
        assertThat(get("/actuator/orm"))
                .contains("archive", Visit.class.getName(), "previous_id")
                .doesNotContain("hunter2", "jdbc:");
    }

    @Test
    void warnsOfSlowAndRepeatedStatements(CapturedOutput output) {
        models.database().execute("create alias if not exists pause for 'java.lang.Thread.sleep(long)'");
        models.database().rows("select pause(250) as p");
        models.inScope(() -> IntStream.range(0, 12).forEach(i -> models.find(Visit.class, -i)));
        assertThat(output.getOut())
                .contains("ms in the database 'default': select pause")
                .containsOnlyOnce("has run this statement 5 times");
    }

    @Test
    void logsValuesAtTraceOnly(CapturedOutput output) {
        LoggingSystem logging = LoggingSystem.get(getClass().getClassLoader());
        for (LogLevel level : Arrays.asList(LogLevel.DEBUG, LogLevel.TRACE, null)) {
            logging.setLogLevel("dev.modelorm.sql", level);
            models.query(Visit.class).where("page").is("at " + level).count();
        }
        assertThat(output.getOut())
                .contains("SELECT COUNT(*)", " ms]", "at TRACE")
                .doesNotContain("at DEBUG");
    }
}
