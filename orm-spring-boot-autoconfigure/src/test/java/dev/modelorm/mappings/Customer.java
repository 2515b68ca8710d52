package dev.modelorm.mappings;

import dev.modelorm.model.Column;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Values;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

class Customer extends Model {
    Long id;
    String name;

    @Embedded
    Address address;

    @Embedded(prefix = "bill")
    Address billing;

    @Values
    Set<String> tags = new LinkedHashSet<>();

    @Values
    List<Address> stops = new ArrayList<>();

    @Values
    @Column(precision = 6, scale = 2)
    Map<DayOfWeek, BigDecimal> rates = new LinkedHashMap<>();

    @SoftDelete
    boolean deleted;

    static Customer named(String name, String... tags) {
        Customer customer = new Customer();
        customer.name = name;
        customer.tags.addAll(List.of(tags));
        return customer;
    }

    Customer livingIn(String city, String zip) {
        address = new Address(city, zip);
        return this;
    }

    public Address getAddress() {
        return address;
    }

    public Set<String> getTags() {
        return tags;
    }
}
