package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.RestClient;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "server.address=127.0.0.1")
class WebTest {

    @TestConfiguration
    @RestController
    static class Customers {
        @Autowired
        ModelManager models;

        @PostMapping("/customers")
        Customer create(@RequestBody Customer customer) {
            return models.save(customer);
        }

        @GetMapping("/customers/{id}")
        Customer get(@PathVariable long id) {
            return models.get(Customer.class, id);
        }
    }

    @Test
    void bindsSavesAndShowsModels(@LocalServerPort int port) {
        RestClient client = RestClient.create("http://127.0.0.1:" + port);
        assertThat(client.post()
                        .uri("/customers")
                        .contentType(MediaType.APPLICATION_JSON)
                        .body("{\"id\":9,\"name\":\"Ann\",\"purchases\":[{\"item\":\"tea\"}]}")
                        .retrieve()
                        .body(String.class))
                .contains("\"id\":1", "\"item\":\"tea\"", "\"customer\":1");
        assertThat(client.get().uri("/customers/1").retrieve().body(String.class))
                .contains("Ann")
                .doesNotContain("purchases");
        assertThatThrownBy(() -> client.get().uri("/customers/9").retrieve().toBodilessEntity())
                .isInstanceOf(HttpClientErrorException.NotFound.class);
    }
}
