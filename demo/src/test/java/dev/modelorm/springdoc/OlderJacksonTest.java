package dev.modelorm.springdoc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.Model;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;

/** The library's guard against Jackson 2, which only this module has: springdoc brings its YAML converter. */
@SpringBootTest(properties = "spring.config.name=none")
class OlderJacksonTest {

    static class Ticket extends Model {
        public Long id;
        public String title;
    }

    record Order(List<Ticket> tickets) {}

    record Plain(String title) {}

    @SpringBootApplication
    @RestController
    static class App {
        @PostMapping("/model")
        String model(@RequestBody Ticket ticket) {
            return ticket.id + " " + ticket.title;
        }

        @PostMapping("/nested")
        String nested(@RequestBody Order order) {
            return model(order.tickets().get(0));
        }

        @PostMapping("/plain")
        String plain(@RequestBody Plain plain) {
            return plain.title();
        }
    }

    private MockMvcTester mvc;

    @BeforeEach
    void connect(WebApplicationContext context) {
        mvc = MockMvcTester.from(context);
    }

    @Test
    void refusesABodyThatHoldsAModel() {
        assertThat(post("/model", "yaml", "id: 7\ntitle: A")).hasStatus(415);
        assertThat(post("/nested", "yaml", "tickets: [{id: 7, title: A}]")).hasStatus(415);
    }

    @Test
    void leavesOtherBodiesAlone() {
        assertThat(post("/plain", "yaml", "title: A")).hasBodyTextEqualTo("A");
        assertThat(post("/model", "json", "{\"id\": 7, \"title\": \"A\"}")).hasBodyTextEqualTo("null A");
    }

    private MvcTestResult post(String path, String format, String body) {
        return mvc.post()
                .uri(path)
                .contentType("application/" + format)
                .content(body)
                .exchange();
    }
}
