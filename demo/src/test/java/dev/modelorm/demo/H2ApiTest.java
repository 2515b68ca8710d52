package dev.modelorm.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class H2ApiTest extends ApiContract {
    @BeforeAll
    void startOnH2() {
        demo = start();
    }

    @Test
    void theApiSpeaksJsonAlone() {
        demo.send(
                        Demo.TWO,
                        "POST",
                        "contacts",
                        "firstname: Y\nemail: y@example.org",
                        "Content-Type",
                        "application/yaml")
                .expect(415);
        demo.get(Demo.ONE, "contacts/1").expect(200);
        demo.get(Demo.ONE, "contacts/1", "Accept", "application/yaml").expect(406);
    }

    @Test
    void openApiDescribesTheContacts() {
        JsonNode api = demo.exchange(null, "GET", "/v3/api-docs", BodyPublishers.noBody())
                .expect(200)
                .json();
        assertThat(api.get("paths")
                        .get("/api/v1/contacts")
                        .at("/get/parameters")
                        .findValuesAsString("name"))
                .contains("sort", "per_page");
        assertThat(api.at("/components/schemas/Contact/properties").propertyNames())
                .containsExactlyInAnyOrder("id", "firstname", "lastname", "email", "phone", "notes");
        assertThat(api.at("/components/securitySchemes/X-API-Key/name").asString())
                .isEqualTo("X-API-Key");
        demo.exchange(null, "GET", "/swagger-ui/index.html", BodyPublishers.noBody())
                .expect(200);
    }
}
