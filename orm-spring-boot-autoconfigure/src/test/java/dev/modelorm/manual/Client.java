package dev.modelorm.manual;

import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.util.LinkedHashSet;
import java.util.Set;

class Client extends Model {
    Long id;
    String name;

    @Embedded
    Address address; // the columns address_city and address_zip

    @Values
    Set<String> tags = new LinkedHashSet<>(); // the table client_tags(client_id, tags)
}
