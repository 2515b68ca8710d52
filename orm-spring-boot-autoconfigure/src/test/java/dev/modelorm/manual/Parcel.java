package dev.modelorm.manual;

import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import java.util.Currency;
import java.util.List;

class Parcel extends Model {
    record Address(String city, List<String> lines) {}

    Long id;

    @Json
    Address address;

    Currency currency;
}
