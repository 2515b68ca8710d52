package dev.modelorm.request;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

@SpringBootTest(
        classes = {RequestScopeTest.App.class, NoRequestScopeTest.TwoTransactions.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "spring.flyway.enabled=false",
            "spring.datasource.url=jdbc:h2:mem:unscoped",
            "orm.request-scope=false"
        })
class NoRequestScopeTest {

    @RestController
    static class TwoTransactions {
        private final ModelManager models;

        TwoTransactions(ModelManager models) {
            this.models = models;
        }

        @GetMapping("/transactions")
        List<String> names() {
            Supplier<String> work = () -> {
                visitor().name += "!";
                return visitor().name;
            };
            return List.of(
                    models.database().transaction(work), models.database().transaction(work), visitor().name);
        }

        private RequestScopeTest.Visitor visitor() {
            return models.get(RequestScopeTest.Visitor.class, 1);
        }
    }

    @LocalServerPort
    int port;

    @Test
    void eachTransactionOfARequestHasItsOwnModels() {
        assertThat(RestClient.create()
                        .get()
                        .uri("http://127.0.0.1:" + port + "/transactions")
                        .retrieve()
                        .body(String.class))
                .isEqualTo("[\"Ann!\",\"Ann!\",\"Ann\"]");
    }
}
