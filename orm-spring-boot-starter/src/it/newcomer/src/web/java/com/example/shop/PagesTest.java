package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.test.Statements;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

@SpringBootTest
@AutoConfigureMockMvc
class PagesTest {

    @TestConfiguration
    @EnableCaching
    static class Caches {
        @Bean
        @Primary
        CacheManager byReference() {
            return new ConcurrentMapCacheManager();
        }

        /** Serializes, as a cache on another server would. */
        @Bean
        CacheManager byValue() {
            ConcurrentMapCacheManager caches = new ConcurrentMapCacheManager();
            caches.setStoreByValue(true);
            return caches;
        }
    }

    private static final Pattern INPUT = Pattern.compile("<input [^>]*name=\"([^\"]*)\" value=\"([^\"]*)\"");

    @Autowired
    MockMvcTester mvc;

    @Autowired
    Shop shop;

    @Autowired
    ModelManager models;

    @Autowired
    CachedCustomers cached;

    /** What a browser would send back. */
    private MultiValueMap<String, String> formOf(Customer customer) throws Exception {
        MultiValueMap<String, String> fields = new LinkedMultiValueMap<>();
        INPUT.matcher(mvc.get()
                        .uri("/pages/" + customer.getId())
                        .exchange()
                        .getResponse()
                        .getContentAsString())
                .results()
                .forEach(input -> fields.add(input.group(1), input.group(2)));
        return fields;
    }

    private MvcTestResult send(Customer customer, MultiValueMap<String, String> form) {
        return mvc.post().uri("/pages/" + customer.getId()).formFields(form).exchange();
    }

    @Test
    void aFormEditsAModelAndItsChildrenOnce() throws Exception {
        Customer ann = shop.sell("Ann", "tea");
        MultiValueMap<String, String> form = formOf(ann);
        assertThat(form).containsOnlyKeys("id", "version", "name", "purchases[0].id", "purchases[0].item");
        form.set("name", "Anna");
        form.set("purchases[0].item", "green tea");
        form.set("purchases[1].item", "cups");

        assertThat(send(ann, form)).hasRedirectedUrl("/pages");
        form.set("name", "Stale");
        assertThat(send(ann, form)).hasStatus(409);

        Customer stored = models.get(Customer.class, ann.getId());
        assertThat(stored.getName()).isEqualTo("Anna");
        assertThat(stored.getPurchases()).extracting(Purchase::getItem).containsExactly("green tea", "cups");
    }

    @Test
    void aTamperedFormChangesNoKeyAndNothingGuarded() throws Exception {
        Customer bob = shop.sell("Bob", "jam");
        MultiValueMap<String, String> form = formOf(bob);
        form.setAll(Map.of("id", "500", "purchases[0].id", "700", "credit", "99", "name", "Bobby"));

        assertThat(send(bob, form)).hasRedirectedUrl("/pages");

        Customer stored = models.get(Customer.class, bob.getId());
        assertThat(stored).extracting(Customer::getName, Customer::getCredit).containsExactly("Bobby", 0);
        assertThat(stored.getPurchases().get(0).getId())
                .isEqualTo(bob.getPurchases().get(0).getId());
    }

    @Test
    void anInvalidFormComesBackWithItsErrors() throws Exception {
        Customer cy = shop.sell("Cy", "<b>oil");
        MultiValueMap<String, String> form = new LinkedMultiValueMap<>(Map.of("name", List.of(" ")));

        assertThat(send(cy, form)).hasStatusOk().bodyText().contains("<p>", "&lt;b&gt;oil");
        assertThat(formOf(cy).getFirst("name")).isEqualTo("Cy");
    }

    @Test
    void aControllerTakesAPageableAndAModel() {
        shop.sell("Zoe", "ink");

        assertThat(mvc.get().uri("/pages?size=1&sort=name,desc"))
                .bodyJson()
                .extractingPath("$.content[*].name")
                .asArray()
                .containsExactly("Zoe");
        assertThat(mvc.get().uri("/pages/9999")).hasStatus(404);
    }

    @Test
    void aCachedModelLoadsItsRelationsInALaterScope() {
        assertCached(cached::findByName, "Dee");
    }

    @Test
    void soDoesOneFromACacheThatSerializes() {
        assertCached(cached::getByName, "Eve");
    }

    private void assertCached(Function<String, Customer> find, String name) {
        shop.sell(name, "rice");
        assertThat(models.inScope(() -> find.apply(name)).getName()).isEqualTo(name);

        Statements.of(
                        models,
                        () -> models.inScope(() -> {
                            assertThat(find.apply(name).getPurchases())
                                    .extracting(Purchase::getItem)
                                    .containsExactly("rice");
                        }))
                .assertCount(1);
    }
}
