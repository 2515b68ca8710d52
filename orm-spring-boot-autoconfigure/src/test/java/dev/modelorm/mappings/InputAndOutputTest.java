package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.input.BindingRules;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import dev.modelorm.validation.ModelValidationException;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;
import tools.jackson.databind.json.JsonMapper;

/** Embedded values and value collections by name, in maps, in JSON and in forms. */
class InputAndOutputTest extends MappingTest {

    static class Terms {
        int dueDays;

        @Guarded
        BigDecimal discount;
    }

    record Span(int first, int last) {
        Span {
            Assert.isTrue(first <= last, "it ends before it begins");
        }
    }

    static class Account extends Model {
        Long id;

        @Embedded
        Terms terms;

        @Embedded
        Span hours;

        @Guarded
        @Values
        Set<String> roles = new LinkedHashSet<>();
    }

    private Customer ann;
    private JsonMapper json;

    @BeforeEach
    void createAnn() {
        createTablesOf(List.of(Customer.class, Account.class));
        models.save(Customer.named("Ann", "a").livingIn("Oslo", "0150"));
        ann = models.get(Customer.class, 1);
        json = context.getBean(JsonMapper.class);
    }

    @Test
    void getAndSetTakeAWholeValueOrAPath() {
        ann.set("address.zip", "0151")
                .set("billing", new Address("Bergen", null))
                .set("billing.spot.north", "60.5")
                .set("tags", List.of("b"));

        assertThat(Stream.of("address", "billing.spot", "address.city", "tags").map(ann::get))
                .containsExactly(new Address("Oslo", "0151"), new Address.Spot(60.5, 0), "Oslo", Set.of("b"));
        assertThatThrownBy(() -> ann.set("billing.spot.east", null)).hasMessageContaining("a value is required");
        assertThatThrownBy(() -> ann.set("address.town", "x")).isInstanceOf(UnknownPropertyException.class);
    }

    @Test
    void fillConvertsNestedMapsPathsAndLists() {
        ann.fill(Map.of(
                "address", Map.of("zip", "0151"),
                "billing.city", "Bergen",
                "stops", List.of(Map.of("city", "Hamar", "spot", Map.of("north", "1", "east", "2"))),
                "rates", Map.of("monday", "1.5")));
        ann.save();

        assertThat(models.get(Customer.class, 1))
                .extracting("address", "billing", "stops", "rates")
                .containsExactly(
                        new Address("Oslo", "0151"),
                        new Address("Bergen", null),
                        List.of(new Address("Hamar", null, new Address.Spot(1, 2))),
                        Map.of(DayOfWeek.MONDAY, new BigDecimal("1.50")));
    }

    @Test
    void badInputIsNamedByItsPathAndChangesNothing() {
        assertThatThrownBy(() -> ann.fill(Map.of(
                        "name", "Anne", "address.spot.north", "far", "rates", Map.of("someday", 1), "tags", "a")))
                .isInstanceOfSatisfying(
                        ModelValidationException.class,
                        e -> assertThat(e.errors().asMap())
                                .containsOnlyKeys("address.spot.north", "rates[someday]", "tags"));
        assertThatThrownBy(() -> new Account().fill(Map.of("hours", Map.of("first", 9, "last", 5))))
                .isInstanceOf(ModelValidationException.class)
                .hasMessageContaining("ends before it begins");
        assertThat(ann.isDirty()).isFalse();
    }

    @Test
    void noInputReachesAGuardedPartOrCollection() {
        Account account = new Account();
        account.set("terms.discount", "0.1").set("roles", List.of("user"));

        List.<Map<String, ?>>of(
                        Map.of("terms", Map.of("discount", 1)),
                        Map.of("terms_discount", 1),
                        Map.of("terms", new Terms()),
                        Map.of("roles", List.of("admin")))
                .forEach(input ->
                        assertThatThrownBy(() -> account.fill(input)).isInstanceOf(MassAssignmentException.class));
        assertThat(Stream.of("terms.discount", "terms", "roles", "roles[0]")
                        .map(new BindingRules(account, true)::judge))
                .allMatch(BindingRules.Refused.class::isInstance);
        assertThat(new BindingRules(account, true).judge("terms.dueDays")).isEqualTo(BindingRules.Allowed.ALWAYS);

        json.readerForUpdating(account).readValue("{\"terms\":{\"dueDays\":30,\"discount\":1},\"roles\":[\"admin\"]}");

        assertThat(json.writeValueAsString(account))
                .contains("\"terms\":{\"discount\":0.1,\"dueDays\":30}", "\"roles\":[\"user\"]");
    }

    @Test
    void aDocumentOrAMapCanBeSentBack() {
        ann.stops.add(new Address("Hamar", "2"));
        ann.rates.put(DayOfWeek.MONDAY, new BigDecimal("1.50"));
        ann.save();
        Customer loaded = models.get(Customer.class, 1);

        Customer fromJson = json.readValue(json.writeValueAsString(loaded), Customer.class);
        Model fromMap = new Customer().fill(loaded.toMap("address", "tags", "stops", "rates"));

        assertThat(List.of(fromJson, fromMap))
                .allSatisfy(copy -> assertThat(copy.toMap())
                        .containsAllEntriesOf(Map.of(
                                "address",
                                ann.address,
                                "tags",
                                Set.of("a"),
                                "stops",
                                List.copyOf(ann.stops),
                                "rates",
                                Map.copyOf(ann.rates))));
        json.readerForUpdating(loaded).readValue(json.writeValueAsString(loaded));
        assertThat(loaded.isDirty()).isFalse();
    }

    @Test
    void aListOfModelsIsWrittenWithOneQueryForEachCollection() {
        models.save(Customer.named("Bob", "b"));
        List<Customer> all = models.query(Customer.class).list();

        assertThat(statements(() -> assertThat(json.writeValueAsString(all)).contains("[\"a\"]", "[\"b\"]")))
                .hasSize(3);
    }

    @Test
    void aValueThatWasNotLoadedIsLeftOutAndTakesNoPart() {
        Customer part = models.query(Customer.class).only("name").one().orElseThrow();

        assertThat(part.toMap()).doesNotContainKey("address");
        assertThat(json.writeValueAsString(part)).doesNotContain("address");
        assertThatThrownBy(() -> part.set("address.zip", "1")).hasMessageContaining("only be set as a whole");
    }
}
