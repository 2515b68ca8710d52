package dev.modelorm.mvc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import dev.modelorm.ModelManager;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.mvc.Clinic.Owner;
import dev.modelorm.web.ListEndpoints;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.http.MediaType;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@WebMvcTest
@Import(WebSliceTest.Echo.class)
class WebSliceTest {

    @RestController
    static class Echo {
        @PostMapping("/json")
        Owner json(@RequestBody Owner owner) {
            return owner;
        }

        @PostMapping("/form")
        Owner form(Owner owner) {
            return owner;
        }

        @GetMapping("/owners/{owner}")
        String name(@PathVariable Owner owner) {
            return owner.getName();
        }

        @GetMapping("/missing")
        void missing() {
            throw new ModelNotFoundException("There is no Owner 9.");
        }
    }

    @Autowired
    MockMvcTester mvc;

    @MockitoBean
    ModelManager models;

    @Test
    void jsonIsGuardedAndShowsNoLibraryState() {
        assertThat(mvc.post()
                        .uri("/json")
                        .contentType(MediaType.APPLICATION_JSON)
                        .content("{\"id\":9,\"name\":\"Ann\",\"admin\":true}"))
                .bodyJson()
                .isLenientlyEqualTo("{id: null, name: 'Ann', admin: false}")
                .doesNotHavePath("$.fresh")
                .doesNotHavePath("$.dirty");
    }

    @Test
    void formsAreGuarded() {
        assertThat(mvc.post().uri("/form").param("name", "Ann").param("admin", "true"))
                .bodyJson()
                .isLenientlyEqualTo("{name: 'Ann', admin: false}");
    }

    @Test
    void failuresBecomeProblemDetails() {
        assertThat(mvc.get().uri("/missing")).hasStatus(404).hasContentType(MediaType.APPLICATION_PROBLEM_JSON);
    }

    @Test
    void hasListEndpointsAndNoDatabase(@Autowired ApplicationContext context) {
        assertThat(context.getBean(ListEndpoints.class).of(Owner.class, "name")).isNotNull();
        assertThat(context.getBeanNamesForType(DataSource.class)).isEmpty();
    }

    @Test
    void aPathVariableComesFromTheMockedManager() {
        Owner ann = new Owner();
        ann.setName("Ann");
        when(models.get(Owner.class, "7")).thenReturn(ann);

        assertThat(mvc.get().uri("/owners/7")).hasBodyTextEqualTo("Ann");
    }
}
