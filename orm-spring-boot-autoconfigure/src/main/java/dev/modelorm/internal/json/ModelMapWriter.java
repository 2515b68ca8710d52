package dev.modelorm.internal.json;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.output.ModelMap;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Json;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/**
 * Writes the result of {@code toMap}. In a plain map, Jackson would name no subtypes and pass over the fields of an
 * embedded class that are not public.
 */
final class ModelMapWriter extends ValueSerializer<ModelMap> {

    @Override
    public void serialize(ModelMap map, JsonGenerator out, SerializationContext context) {
        context.writeValue(out, plain(map));
    }

    @Override
    public void serializeWithType(ModelMap map, JsonGenerator out, SerializationContext context, TypeSerializer types) {
        // Where the mapper names every class, it needs to see the values themselves.
        context.findValueSerializer(LinkedHashMap.class)
                .serializeWithType(new LinkedHashMap<>(map), out, context, types);
    }

    @Override
    public boolean isEmpty(SerializationContext context, ModelMap map) {
        return map.isEmpty();
    }

    private static Map<String, @Nullable Object> plain(ModelMap map) {
        Map<String, @Nullable Object> plain = new LinkedHashMap<>(map);
        ModelType type = map.type();
        if (type != null) {
            plain.replaceAll((name, value) -> marked(type, name, value));
        }
        return plain;
    }

    private static @Nullable Object marked(ModelType type, String name, @Nullable Object value) {
        Field values = type.collection(name).map(ValueCollection::field).orElse(null);
        if (values != null) {
            return marked(value, !values.isAnnotationPresent(Json.class) && !values.isAnnotationPresent(Convert.class));
        }
        Property property = type.findProperty(name).orElse(null);
        return property != null
                        && (property.embedding() != null
                                || property.attributes().get(0).mark(Json.class).isPresent())
                ? marked(value, property.embedding() != null)
                : value;
    }

    private static @Nullable Object marked(@Nullable Object value, boolean embedded) {
        if (value == null) {
            return null;
        }
        if (!value.getClass().getName().startsWith("java.")) {
            return new OwnValue(value, embedded);
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> members = new LinkedHashMap<>();
            map.forEach((key, member) -> members.put(key, marked(member, embedded)));
            return members;
        }
        return value instanceof Collection<?> many
                ? many.stream().map(one -> marked(one, embedded)).toList()
                : value;
    }

    /** A value of one of the application's classes. */
    private record OwnValue(Object value, boolean embedded) implements JacksonSerializable {

        @Override
        public void serialize(JsonGenerator out, SerializationContext context) {
            if (embedded) {
                EmbeddedJson.write(value, out, context);
            } else {
                context.writeValue(out, value);
            }
        }

        @Override
        public void serializeWithType(JsonGenerator out, SerializationContext context, TypeSerializer types) {
            serialize(out, context);
        }
    }
}
