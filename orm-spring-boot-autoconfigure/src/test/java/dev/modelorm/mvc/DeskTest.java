package dev.modelorm.mvc;

import dev.modelorm.ModelManager;
import dev.modelorm.autoconfigure.OrmAutoConfiguration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureWebMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MockMvcTester.MockMvcRequestBuilder;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

/** Two owners with a pet each, and two vets, behind the {@link Desk}. What Spring binds is the same on every engine. */
@SpringBootTest(
        classes = {Clinic.class, Desk.class, Clinic.RoomByName.class},
        properties = "orm.schema=create")
@AutoConfigureMockMvc
@AutoConfigureWebMvc
@ImportAutoConfiguration({
    OrmAutoConfiguration.class,
    DataSourceAutoConfiguration.class,
    DataSourceTransactionManagerAutoConfiguration.class
})
abstract class DeskTest {

    @Autowired
    MockMvcTester mvc;

    @Autowired
    ModelManager models;

    @BeforeEach
    final void admit() {
        Stream.of(
                        "delete from pet",
                        "delete from owner",
                        "delete from vet",
                        "delete from bill",
                        "insert into vet(id, name, salary) values (101, 'Vic', 5), (102, 'Val', 6)",
                        "insert into owner(id, name, is_admin, rights, version) values (101, 'Ann', false, JSON '{}', 3), (102, 'Bob', false, JSON '{}', 0)",
                        "insert into pet(id, name, debt, owner_id, vet_id) values (101, 'Rex', 0, 101, 101), (102, 'Tom', 0, 102, null)")
                .forEach(models.database()::execute);
    }

    /** Posts fields given as {@code name=value}. */
    final MvcTestResult post(String path, String... fields) {
        MockMvcRequestBuilder request = mvc.post().uri(path);
        for (String field : fields) {
            request.param(field.substring(0, field.indexOf('=')), field.substring(field.indexOf('=') + 1));
        }
        return request.exchange();
    }

    final List<String> stored(String query) {
        return models.database().jdbc().sql(query).query().listOfRows().stream()
                .map(row -> row.values().stream().map(String::valueOf).collect(Collectors.joining(" ")))
                .toList();
    }
}
