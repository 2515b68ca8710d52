package dev.modelorm.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.mvc.Clinic.Bill;
import dev.modelorm.tenant.Tenant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArgumentsTest extends DeskTest {

    @Test
    void aPageableAndASortComeFromTheQueryString() {
        assertThat(mvc.get().uri("/owners?page=1&size=1&sort=name,desc"))
                .hasStatusOk()
                .bodyJson()
                .extractingPath("$.content[*].name")
                .asArray()
                .containsExactly("Ann");
        assertThat(mvc.get().uri("/names?sort=name,desc")).hasBodyTextEqualTo("[\"Bob\",\"Ann\"]");
    }

    @Test
    void anUnknownSortPropertyIsTheClientsFault() {
        assertThat(mvc.get().uri("/names?sort=name;drop")).hasStatus(400);
    }

    @Test
    void aPathVariableOrParameterLoadsItsModelWithOrWithoutARepositoryInterface() {
        assertThat(mvc.get().uri("/owners/102")).bodyJson().isLenientlyEqualTo("{name: 'Bob'}");
        assertThat(mvc.get().uri("/vets/101")).hasBodyTextEqualTo("Vic");
        assertThat(mvc.get().uri("/vets?vets=102,101")).hasBodyTextEqualTo("[\"Val\",\"Vic\"]");
    }

    @Test
    void aMissingOrDeletedRowIsNotFound() {
        models.get(Clinic.Owner.class, 102).delete();

        assertThat(mvc.get().uri("/owners/9")).hasStatus(404);
        assertThat(mvc.get().uri("/owners/102")).hasStatus(404);
        assertThat(post("/owners/102", "name=Back")).hasStatus(404);
        assertThat(mvc.get().uri("/vets/9")).hasBodyTextEqualTo("nobody");
    }

    @Test
    void aMalformedKeyIsABadRequest() {
        assertThat(mvc.get().uri("/owners/one")).hasStatus(400);
        assertThat(post("/owners/one")).hasStatus(400);
    }

    @Test
    void anotherTenantsRowIsNotFound() {
        Bill bill =
                models.asTenant(Tenant.of("branch", "north"), () -> models.create(Bill.class, Map.of("text", "due")));

        models.asTenant(Tenant.of("branch", "north"), () -> {
            assertThat(mvc.get().uri("/bills/" + bill.getId())).hasBodyTextEqualTo("due");
        });
        models.asTenant(Tenant.of("branch", "south"), () -> {
            assertThat(mvc.get().uri("/bills/" + bill.getId())).hasStatus(404);
        });
    }

    @Test
    void theApplicationsOwnWaysFromTextStillWork() {
        Clinic.Breed pug = models.save(new Clinic.Breed("pug"));

        assertThat(mvc.get().uri("/places?breed=collie&room=7")).hasBodyTextEqualTo("collie in 7");
        assertThat(mvc.get().uri("/places?room=7&breed=" + pug.getId())).hasBodyTextEqualTo("pug in 7");
    }
}
