package dev.modelorm.internal.mapping;

import dev.modelorm.internal.support.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds a model's properties by the names that applications write: their own, or those of their columns. Immutable. */
final class PropertyNames {

    private final Map<String, Property> byName;
    private final Map<String, Attribute> byColumn = new HashMap<>();

    PropertyNames(List<Attribute> attributes) {
        this.byName = Property.of(attributes);
        for (Attribute attribute : attributes) {
            for (SqlName column : attribute.column().candidates()) {
                for (Naming naming : Naming.values()) {
                    byColumn.putIfAbsent(column.under(naming).toLowerCase(Locale.ROOT), attribute);
                }
            }
        }
    }

    Collection<Property> all() {
        return byName.values();
    }

    Optional<Property> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** A column's name gives that column alone. */
    Optional<Property> property(String name) {
        return named(name).or(() -> attribute(name).map(column -> new Property(column.name(), List.of(column), null)));
    }

    /** A reference gives its first column, and an embedded value none. */
    Optional<Attribute> attribute(String name) {
        Property property = byName.get(name);
        if (property != null) {
            return property.embedding() == null
                    ? Optional.of(property.attributes().get(0))
                    : Optional.empty();
        }
        return Optional.ofNullable(byColumn.get(name.toLowerCase(Locale.ROOT)));
    }

    /** The part of an embedded value that a name such as {@code addressCity} spells. */
    Optional<String> nestedPath(String joined) {
        return byName.values().stream()
                .filter(Property::isNested)
                .map(Property::name)
                .filter(path -> Names.uniform(path.replace(".", "")).equals(Names.uniform(joined)))
                .findFirst();
    }
}
