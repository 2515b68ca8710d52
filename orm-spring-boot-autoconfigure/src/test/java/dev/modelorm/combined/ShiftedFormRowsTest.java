package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.autoconfigure.OrmAutoConfiguration;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lombok.Getter;
import lombok.Setter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureWebMvc;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** A form names children by position, which another user's change can shift. Binding is the same on every engine. */
@SpringBootTest(classes = ShiftedFormRowsTest.Desk.class, properties = "spring.datasource.generate-unique-name=true")
@AutoConfigureMockMvc
@AutoConfigureWebMvc
@ImportAutoConfiguration({
    OrmAutoConfiguration.class,
    DataSourceAutoConfiguration.class,
    DataSourceTransactionManagerAutoConfiguration.class
})
class ShiftedFormRowsTest {
    @Getter
    @Setter
    public static class Quote extends Model {
        private Long id;

        @HasMany
        private List<Row> rows = new ArrayList<>();
    }

    @Getter
    @Setter
    @Table(name = "quote_row")
    public static class Row extends Model {
        private Long id;
        private String name;
        private final Ref<Quote> quote = Ref.empty();
    }

    @Configuration(proxyBeanMethods = false)
    @RestController
    static class Desk {
        @PostMapping("/quotes/{stored}")
        void edit(@ModelAttribute("stored") Quote quote) {
            quote.save();
        }
    }

    @Autowired
    MockMvcTester mvc;

    @Autowired
    ModelManager models;

    @BeforeEach
    void storeAQuoteWhoseFirstRowHasGone() {
        Stream.of(
                        "drop all objects",
                        "create table quote(id bigint primary key)",
                        "create table quote_row(id bigint primary key, name varchar(9), quote_id bigint)",
                        "insert into quote values (1)",
                        "insert into quote_row values (2, 'two', 1), (3, 'three', 1)")
                .forEach(models.database()::execute);
    }

    @Test
    void editsForOneChildNeverReachAnother() {
        assertThat(mvc.post()
                        .uri("/quotes/1")
                        .param("rows[0].id", "1")
                        .param("rows[0].name", "ONE")
                        .param("rows[1].id", "2")
                        .param("rows[1].name", "TWO"))
                .hasStatus(409);
        assertThat(names()).containsExactly("two", "three");
    }

    @Test
    void editsForARemovedChildDoNotReachItsSuccessor() {
        assertThat(mvc.post().uri("/quotes/1").param("rows[0].id", "1").param("rows[0].name", "ONE"))
                .hasStatus(409);

        assertThat(names()).containsExactly("two", "three");
    }

    @Test
    void aFormThatIsUpToDateEditsThem() {
        assertThat(mvc.post()
                        .uri("/quotes/1")
                        .param("rows[0].id", "02")
                        .param("rows[0].name", "TWO")
                        .param("rows[1].id", "3")
                        .param("rows[1].name", "THREE"))
                .hasStatusOk();
        assertThat(names()).containsExactly("TWO", "THREE");
    }

    private List<String> names() {
        return models.query(Row.class).orderBy("id").list().stream()
                .map(Row::getName)
                .toList();
    }
}
