package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.autoconfigure.OrmAutoConfiguration;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lombok.Getter;
import lombok.Setter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureWebMvc;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Spring cannot set a part of a record, and says nothing. Binding is the same on every engine. */
@SpringBootTest(classes = FormRecordsTest.Office.class, properties = "spring.datasource.generate-unique-name=true")
@AutoConfigureMockMvc
@AutoConfigureWebMvc
@ImportAutoConfiguration({
    OrmAutoConfiguration.class,
    DataSourceAutoConfiguration.class,
    DataSourceTransactionManagerAutoConfiguration.class
})
class FormRecordsTest {
    public record Place(String city, boolean open) {}

    @Getter
    @Setter
    public static class Firm extends Model {
        private Long id;
        private String name;

        @Embedded
        private Place seat;

        @Values
        private List<Place> branches = new ArrayList<>();

        @Json
        private Place depot;
    }

    @Configuration(proxyBeanMethods = false)
    @RestController
    static class Office {
        @PostMapping("/firms/{stored}")
        void edit(@ModelAttribute("stored") Firm firm) {
            firm.save();
        }

        @InitBinder("moved")
        void leaveTheSeat(WebDataBinder binder) {
            binder.setAllowedFields("name");
        }

        @PostMapping("/moves/{moved}")
        void move(@ModelAttribute("moved") Firm firm, @RequestParam("seat.city") String city) {
            firm.setSeat(new Place(city, true));
            firm.save();
        }
    }

    @Autowired
    MockMvcTester mvc;

    @Autowired
    ModelManager models;

    @BeforeEach
    void foundTheFirm() {
        Stream.of(
                        "drop all objects",
                        "create table firm(id bigint primary key, name varchar(9), seat_city varchar(9), seat_open boolean, depot varchar(99))",
                        "create table firm_branches(firm_id bigint, branches_order int, city varchar(9), open boolean)",
                        "insert into firm values (1, 'old', 'Oslo', true, '{\"city\":\"Moss\",\"open\":true}')",
                        "insert into firm_branches values (1, 0, null, false)")
                .forEach(models.database()::execute);
    }

    @ParameterizedTest
    @ValueSource(strings = {"seat.city", "seat.open", "_seat.open", "branches[0].city"})
    void aChangedPartIsABindingError(String field) {
        assertThat(mvc.post().uri("/firms/1").param(field, "Rome").param("name", "new"))
                .hasStatus(400)
                .failure()
                .hasMessageContaining("is part of a record");

        assertThat(firm().getName()).isEqualTo("old");
    }

    @Test
    void aFormMaySendBackWhatItDisplayed() {
        assertThat(mvc.post()
                        .uri("/firms/1")
                        .param("name", "new")
                        .param("seat.city", "Oslo")
                        .param("seat.open", "on")
                        .param("_seat.open", "on")
                        .param("branches[0].city", "")
                        .param("_branches[0].open", "on"))
                .hasStatusOk();

        assertThat(firm().getName()).isEqualTo("new");
    }

    @Test
    void theControllerMaySetTheRecordItself() {
        assertThat(mvc.post().uri("/moves/1").param("seat.city", "Rome").param("_seat.open", "on"))
                .hasStatusOk();

        assertThat(firm().getSeat().city()).isEqualTo("Rome");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aPartOfAJsonValueIsIgnoredWithAWarning(CapturedOutput output, @Autowired LoggingSystem logging) {
        logging.setLogLevel("dev.modelorm.web", LogLevel.WARN);
        try {
            assertThat(mvc.post().uri("/firms/1").param("depot.city", "Rome")).hasStatusOk();
        } finally {
            logging.setLogLevel("dev.modelorm.web", null);
        }

        assertThat(output).contains("Firm.depot was not bound");
    }

    private Firm firm() {
        return models.get(Firm.class, 1);
    }
}
