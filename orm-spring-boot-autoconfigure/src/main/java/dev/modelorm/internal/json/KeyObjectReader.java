package dev.modelorm.internal.json;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelFields;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.ValueTypes;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;

/** Reads a reference whose key is a class of the application's, which Jackson writes as an object. */
final class KeyObjectReader extends ValueDeserializer<Object> {

    private final Attribute key;

    private KeyObjectReader(Attribute key) {
        this.key = key;
    }

    static Optional<KeyObjectReader> of(Relation relation) {
        return relation.kind() == Relation.Kind.TO_ONE
                        && relation.own().size() == 1
                        && ValueTypes.builtIn(relation.own().get(0).type().javaType())
                                .isEmpty()
                ? Optional.of(new KeyObjectReader(relation.theirs().get(0)))
                : Optional.empty();
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
        JsonNode given = context.readTree(parser);
        JsonNode inTarget = given.properties().stream()
                .filter(member -> Names.uniform(member.getKey()).equals(Names.uniform(key.name())))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
        JsonNode candidate = inTarget != null ? inTarget : given;
        return isKey(candidate)
                ? context.readTreeAsValue(candidate, key.type().javaType())
                : context.readTreeAsValue(given, Object.class);
    }

    /** Jackson would make an empty key of any other object, such as a target without its key. */
    private boolean isKey(JsonNode given) {
        return given.isObject()
                && ModelFields.of(key.type().javaType()).stream()
                        .allMatch(field -> given.propertyNames().stream()
                                .anyMatch(name -> Names.uniform(name).equals(Names.uniform(field.getName()))));
    }
}
