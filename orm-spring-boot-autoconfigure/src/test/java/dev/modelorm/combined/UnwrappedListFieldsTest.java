package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.modelorm.autoconfigure.OrmAutoConfiguration;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.web.ListEndpoints;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureWebMvc;
import org.springframework.context.annotation.Configuration;

/** A list endpoint picks members by name, and an unwrapped value has none. */
@SpringBootTest(
        classes = UnwrappedListFieldsTest.Desk.class,
        properties = "spring.datasource.generate-unique-name=true")
@AutoConfigureMockMvc
@AutoConfigureWebMvc
@ImportAutoConfiguration({
    OrmAutoConfiguration.class,
    DataSourceAutoConfiguration.class,
    DataSourceTransactionManagerAutoConfiguration.class
})
class UnwrappedListFieldsTest {
    record Spot(String city) {}

    static class Kiosk extends Model {
        Long id;

        @JsonUnwrapped
        @Embedded
        Spot spot;
    }

    @Configuration(proxyBeanMethods = false)
    static class Desk {}

    @Autowired
    ListEndpoints endpoints;

    @Test
    void itIsRefusedRatherThanLeftOut() {
        assertThatThrownBy(() -> endpoints.of(Kiosk.class, "id", "spot"))
                .hasMessageContainingAll("spot", "@JsonUnwrapped");
    }
}
