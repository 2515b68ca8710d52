package dev.modelorm.internal.json;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.modelorm.internal.mapping.EmbeddedField;
import dev.modelorm.internal.mapping.Embedding;
import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.output.HiddenFields;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.cfg.MapperConfig;

/** Reads and writes an embedded class by its fields, where Jackson alone would pass over some that are not public. */
record EmbeddedJson(Embedding embedding, MapperConfig<?> config) {

    /** Empty for a field that Jackson handles whole. */
    static Optional<EmbeddedJson> neededFor(ModelType type, String field, MapperConfig<?> config) {
        return type.embedded(field)
                .map(EmbeddedField::embedding)
                .or(() -> type.collection(field).map(values -> values.element().embedding()))
                .filter(embedding -> !isSeenByJackson(embedding))
                .map(embedding -> new EmbeddedJson(embedding, config));
    }

    /** Maps in place of the values in what a field holds. */
    @Nullable
    Object toJson(@Nullable Object held) {
        if (!embedding.type().isInstance(held)) {
            return mapEach(held, this::toJson);
        }
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        for (Embedding.Member member : embedding.members()) {
            if (!HiddenFields.isHidden(embedding.type(), member.field())) {
                Object value = ReflectionUtils.getField(member.field(), held);
                json.put(
                        nameOf(member.field()),
                        member.nested() == null ? value : new EmbeddedJson(member.nested(), config).toJson(value));
            }
        }
        return json;
    }

    /** One value's object as a map with all of its fields' names. What is no object is left to be refused. */
    @Nullable
    Object fromJson(@Nullable Object json) {
        if (!(json instanceof Map<?, ?> object)) {
            return json;
        }
        Map<String, @Nullable Object> parts = new LinkedHashMap<>();
        for (Embedding.Member member : embedding.members()) {
            Object value =
                    member.field().isAnnotationPresent(JsonIgnore.class) ? null : object.get(nameOf(member.field()));
            if (value != null || !member.field().getType().isPrimitive()) {
                parts.put(
                        member.field().getName(),
                        member.nested() == null ? value : new EmbeddedJson(member.nested(), config).fromJson(value));
            }
        }
        return parts;
    }

    static @Nullable Object mapEach(@Nullable Object held, UnaryOperator<@Nullable Object> change) {
        if (held instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> changed = new LinkedHashMap<>();
            map.forEach((key, value) -> changed.put(key, change.apply(value)));
            return changed;
        }
        return held instanceof Collection<?> values
                ? values.stream().map(change).toList()
                : held;
    }

    /** The name that a field would have under the mapper's naming. */
    static String translated(MapperConfig<?> config, String name) {
        return config.getPropertyNamingStrategy() == null
                ? name
                : config.getPropertyNamingStrategy().nameForField(config, null, name);
    }

    private String nameOf(Field field) {
        JsonProperty mark = field.getAnnotation(JsonProperty.class);
        return (mark != null && !mark.value().isEmpty()) ? mark.value() : translated(config, field.getName());
    }

    private static boolean isSeenByJackson(Embedding embedding) {
        Class<?> type = embedding.type();
        return embedding.members().stream()
                .allMatch(member -> (member.nested() == null || isSeenByJackson(member.nested()))
                        && (type.isRecord()
                                || type.isAnnotationPresent(JsonAutoDetect.class)
                                || Modifier.isPublic(member.field().getModifiers())
                                || member.field().isAnnotationPresent(JsonIgnore.class)
                                || FieldAccessor.getterOf(type, member.field())
                                        .filter(getter -> Modifier.isPublic(getter.getModifiers()))
                                        .isPresent()));
    }
}
