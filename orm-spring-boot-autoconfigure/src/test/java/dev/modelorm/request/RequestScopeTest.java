package dev.modelorm.request;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.JdbcSpy;
import dev.modelorm.model.Model;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "spring.jpa.open-in-view=false",
            "spring.flyway.enabled=false",
            "spring.datasource.url=jdbc:h2:mem:requests"
        })
class RequestScopeTest {

    static class Visitor extends Model {
        Long id;
        String name;
    }

    @SpringBootApplication(
            exclude = {
                org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration.class,
                DataJpaRepositoriesAutoConfiguration.class
            })
    @Import(JdbcSpy.class)
    @RestController
    static class App implements ErrorController {
        private final ModelManager models;
        private final CyclicBarrier bothInside = new CyclicBarrier(2);

        App(ModelManager models) {
            this.models = models;
            models.database().execute("create table visitor as select 1 as id, 'Ann' as name");
        }

        private Visitor visitor() {
            return models.get(Visitor.class, 1);
        }

        @GetMapping("/same")
        boolean same() {
            Visitor first = visitor();
            return visitor() == first;
        }

        @GetMapping("/edit")
        String edit(String name) throws Exception {
            visitor().name = name;
            bothInside.await(30, TimeUnit.SECONDS);
            return visitor().name;
        }

        @GetMapping("/fail")
        String failing() {
            visitor().name = "before the error";
            throw new ResponseStatusException(HttpStatus.CONFLICT);
        }

        @GetMapping("/later")
        Callable<ModelAndView> later() {
            visitor().name = "before the hand-over";
            return () -> new ModelAndView("forward:/name");
        }

        @GetMapping({"/name", "/error"})
        String name() {
            return visitor().name;
        }
    }

    @LocalServerPort
    int port;

    @Autowired
    JdbcSpy spy;

    private CompletableFuture<String> get(String path) {
        return HttpClient.newHttpClient()
                .sendAsync(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .thenApply(HttpResponse::body);
    }

    @Test
    void aRowIsOneInstanceAndOneSelect() {
        assertThat(spy.record(() -> assertThat(get("/same").join()).isEqualTo("true")))
                .hasSize(1);
    }

    @Test
    void concurrentAndLaterRequestsShareNothing() {
        CompletableFuture<String> first = get("/edit?name=one");
        assertThat(get("/edit?name=two").join()).isEqualTo("two");
        assertThat(first.join()).isEqualTo("one");
        for (int i = 0; i < 12; i++) {
            assertThat(get("/name").join()).isEqualTo("Ann");
        }
    }

    @Test
    void errorAndAsyncDispatchesStayInTheScope() {
        assertThat(get("/fail").join()).isEqualTo("before the error");
        assertThat(get("/later").join()).isEqualTo("before the hand-over");
    }
}
