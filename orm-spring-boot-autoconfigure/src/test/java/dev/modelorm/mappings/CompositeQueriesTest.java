package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Query;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.query.QueryByExampleExecutor;
import org.springframework.data.support.WindowIterator;

/** Conditions, sorting, projections and repositories over embedded values and value collections. */
class CompositeQueriesTest extends MappingTest {

    static class Shipment extends Model {
        Long id;
        final Ref<Customer> customer = Ref.empty();
    }

    private Query<Customer> all;

    @BeforeEach
    void createCustomers() {
        createTablesOf(List.of(Shipment.class));
        Customer ann = Customer.named("Ann", "red", "green").livingIn("Oslo", "2");
        ann.stops.addAll(List.of(new Address("Hamar", "1"), new Address("Voss", "2", new Address.Spot(1, 2))));
        ann.rates.putAll(Map.of(DayOfWeek.MONDAY, new BigDecimal("0.1"), DayOfWeek.FRIDAY, new BigDecimal("0.2")));
        Customer bob = Customer.named("Bob", "redder").livingIn("Oslo", null);
        models.saveAll(List.of(ann, bob, Customer.named("Cy").livingIn("Bergen", "3"), Customer.named("Dee")));
        Stream.of(ann, bob).forEach(customer -> models.create(Shipment.class, Map.of("customer", customer)));
        all = models.query(Customer.class);
    }

    private static String names(Query<Customer> query) {
        return query.orderBy("id").list().stream()
                .map(customer -> customer.name)
                .collect(Collectors.joining(" "));
    }

    @Test
    void aPartIsAPathLikeAnyOther() {
        assertThat(names(all.where("address.city").is("Oslo").where(Map.of("address.zip[!]", "9"))))
                .isEqualTo("Ann");
        assertThat(models.query(Shipment.class)
                        .where("customer.address.zip")
                        .isNull()
                        .pluck("customer.address.city"))
                .containsExactly("Oslo");
        assertThatThrownBy(() -> all.where("address.town").is("x").list()).hasMessageContaining("address.town");
    }

    @Test
    void aWholeValueIsEqualIfAllItsPartsAre() {
        assertThat(names(all.where(Customer::getAddress).is(new Address("Oslo", null))))
                .isEqualTo("Bob");
        assertThat(names(all.where("address").isNot(new Address("Oslo", "2")))).isEqualTo("Bob Cy");
        assertThat(names(all.where("address").in(Arrays.asList(new Address("Bergen", "3"), null))))
                .isEqualTo("Cy Dee");
        assertThat(names(all.where("address").isNotNull())).isEqualTo("Ann Bob Cy");
        assertThatThrownBy(() ->
                        all.where("address").lessThan(new Address("Oslo", "2")).list())
                .hasMessageContaining("Name one of");
    }

    @Test
    void aKeysetByPartsVisitsEachRowOnce() {
        Query<Customer> sorted = all.orderBy(Sort.by(
                Sort.Order.desc("address.city").nullsLast(),
                Sort.Order.asc("address.zip").nullsFirst()));
        List<String> seen = new ArrayList<>();

        WindowIterator.of(position -> sorted.limit(1).scroll(position))
                .startingAt(ScrollPosition.keyset())
                .forEachRemaining(one -> seen.add(one.name));

        assertThat(seen).containsExactly("Bob", "Ann", "Cy", "Dee");
    }

    record Card(String name, Address address, String addressCity) {}

    record Tagged(Address address, Set<String> tags) {}

    interface Town {
        CityOnly getAddress();

        interface CityOnly {
            String getCity();
        }
    }

    @Test
    void projectionsTakeAValueItsPartsOrACollection() {
        Query<Customer> ordered = all.orderBy("id");

        assertThat(ordered.listAs(Card.class))
                .startsWith(new Card("Ann", new Address("Oslo", "2"), "Oslo"))
                .endsWith(new Card("Dee", null, null));
        assertThat(ordered.listAs(Tagged.class).get(1))
                .isEqualTo(new Tagged(new Address("Oslo", null), Set.of("redder")));
        assertThat(ordered.pluck(Customer::getAddress))
                .containsExactly(new Address("Oslo", "2"), new Address("Oslo", null), new Address("Bergen", "3"), null);
        assertThat(all.where("address").isNotNull().distinct().listAs(Town.class))
                .extracting(town -> town.getAddress().getCity())
                .containsExactlyInAnyOrder("Oslo", "Bergen");
        assertThat(ordered.with("tags").maps().get(1))
                .containsEntry("address.city", "Oslo")
                .containsEntry("tags", Set.of("redder"));
        assertThat(all.select("address", "count(*) as n").groupBy("address").maps())
                .hasSize(4);
    }

    @Test
    void selectingAPartLoadsTheWholeValue() {
        assertThat(all.only("address.city").first().orElseThrow().address).isEqualTo(new Address("Oslo", "2"));
    }

    @Test
    void aConditionOnACollectionHoldsForAnyOfItsValues() {
        assertThat(names(all.where("tags").is("red"))).isEqualTo("Ann");
        assertThat(names(all.where("tags").startsWith("red"))).isEqualTo("Ann Bob");
        assertThat(names(all.hasNone("tags")))
                .isEqualTo(names(all.where("tags").isNull()))
                .isEqualTo("Cy Dee");
        assertThat(names(all.where("stops")
                        .is(new Address("Hamar", "1"))
                        .where("stops.spot.north")
                        .atLeast(1)))
                .isEqualTo("Ann");
        assertThat(names(all.where("rates.key")
                        .is(DayOfWeek.FRIDAY)
                        .where("sum(rates)")
                        .is(new BigDecimal("0.3"))))
                .isEqualTo("Ann");
        assertThat(models.query(Shipment.class)
                        .where("customer.tags")
                        .is("redder")
                        .pluck("id"))
                .containsExactly(2L);
    }

    @Test
    void hasMeansOneAndTheSameValue() {
        assertThat(names(all.has("stops", Condition.matching(Map.of("city", "Hamar", "zip", "2")))))
                .isEmpty();
        assertThat(names(all.has("rates", Condition.matching(Map.of("key", "MONDAY", "value", "0.1")))))
                .isEqualTo("Ann");
    }

    @Test
    void aCollectionCannotBeSortedByOrBulkWritten() {
        assertThatThrownBy(() -> all.orderBy("tags").list()).hasMessageContaining("collection of @Values");
        assertThatThrownBy(() -> all.everyRow().update(Map.of("tags", Set.of())))
                .hasMessageContaining("collection of @Values");
        assertThat(all.where("tags").is("redder").update(Map.of("name", "Rob"))).isOne();
    }

    @Test
    void withLoadsACollectionAheadAlsoInAStream() {
        assertThat(statements(() -> {
                    try (Stream<Shipment> shipments =
                            models.query(Shipment.class).orderBy("id").with("customer.tags").stream()) {
                        assertThat(shipments.map(
                                        shipment -> shipment.customer.get().tags.size()))
                                .containsExactly(2, 1);
                    }
                }))
                .hasSize(3);
    }

    interface Customers extends Repository<Customer, Long>, QueryByExampleExecutor<Customer> {
        List<Customer> findByAddressCityOrderByAddressZipDesc(String city);

        List<Customer> findByAddress(Address address);

        List<Customer> findByTagsContaining(String tag);

        long countByTagsNotContaining(String tag);

        long countByTagsIsEmpty();

        boolean existsByStopsCity(String city);
    }

    interface Shipments extends Repository<Shipment, Long> {
        long countByCustomerAddressZip(String zip);
    }

    @Test
    void derivedQueriesAndExamplesReachThem() {
        Customers customers = repository(Customers.class);

        assertThat(customers.findByAddressCityOrderByAddressZipDesc("Oslo")).hasSize(2);
        assertThat(customers.findByAddress(new Address("Bergen", "3")))
                .singleElement()
                .extracting("name")
                .isEqualTo("Cy");
        assertThat(customers.findByTagsContaining("red"))
                .singleElement()
                .extracting("name")
                .isEqualTo("Ann");
        assertThat(List.of(
                        customers.countByTagsNotContaining("red"),
                        customers.countByTagsIsEmpty(),
                        repository(Shipments.class).countByCustomerAddressZip("2")))
                .containsExactly(3L, 2L, 1L);
        assertThat(customers.existsByStopsCity("Voss")).isTrue();
        assertThat(customers.findAll(Example.of(Customer.named(null, "redder").livingIn("Oslo", null))))
                .singleElement()
                .extracting("name")
                .isEqualTo("Bob");
    }

    private <R> R repository(Class<R> type) {
        return new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(type);
    }
}
