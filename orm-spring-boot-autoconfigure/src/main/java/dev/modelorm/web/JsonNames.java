package dev.modelorm.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.springframework.core.ResolvableType;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.json.JsonMapper;

/** Checks the properties that a controller lists, and finds their names in JSON, which are also those in a URL. Immutable. */
final class JsonNames {
    private final Class<?> type;
    private final JsonMapper mapper;

    JsonNames(Class<?> type, JsonMapper mapper) {
        this.type = type;
        this.mapper = mapper;
    }

    /** Properties that the JSON has; a getter without a field will do. */
    Map<String, String> shown(String... properties) {
        for (String property : properties) {
            Field field = ReflectionUtils.findField(type, property);
            JsonUnwrapped mark = field == null || !field.isAnnotationPresent(Embedded.class)
                    ? null
                    : field.getAnnotation(JsonUnwrapped.class);
            Assert.isTrue(
                    mark == null || !mark.enabled(),
                    () -> type.getSimpleName() + "." + property
                            + " is @JsonUnwrapped, so the JSON has no member of that name. List getters for its parts instead.");
        }
        return byName(
                properties,
                property -> countName(property)
                        .or(() -> jsonName(type, property))
                        .orElseThrow(() -> new IllegalArgumentException(
                                "The JSON of " + type.getSimpleName() + " has no property '" + property
                                        + "'. Give its Java name, and do not hide it from Jackson.")));
    }

    /** Paths for a query. */
    Map<String, String> stored(String... paths) {
        Map<String, String> named = byName(paths, path -> countName(path).orElseGet(() -> walk(path, false)));
        named.replaceAll((name, path) ->
                counted(path).map(relation -> "count(" + relation + ")").orElse(path));
        return named;
    }

    /** The to-many whose count a name such as {@code notesCount} is, unless the model has a property of that name. */
    Optional<String> counted(String property) {
        String relation = property.replaceFirst("^count\\((\\w+)\\)$|^(\\w+)Count$", "$1$2");
        Field field = relation.equals(property) ? null : ReflectionUtils.findField(type, relation);
        return (field != null
                        && (field.isAnnotationPresent(HasMany.class) || field.isAnnotationPresent(ManyToMany.class))
                        && ReflectionUtils.findField(type, property) == null
                        && jsonName(type, property).isEmpty())
                ? Optional.of(relation)
                : Optional.empty();
    }

    private Optional<String> countName(String property) {
        SerializationConfig config = mapper.serializationConfig();
        PropertyNamingStrategy naming = config.getPropertyNamingStrategy();
        return counted(property)
                .map(relation ->
                        naming == null ? relation + "Count" : naming.nameForField(config, null, relation + "Count"));
    }

    /** Paths of relations. */
    Map<String, String> related(String... paths) {
        return byName(paths, path -> walk(path, true));
    }

    private static Map<String, String> byName(String[] properties, UnaryOperator<String> naming) {
        Map<String, String> named = new LinkedHashMap<>();
        for (String property : properties) {
            named.put(naming.apply(property), property);
        }
        return named;
    }

    private String walk(String path, boolean embedded) {
        StringJoiner name = new StringJoiner(".");
        Class<?> owner = type;
        for (String step : path.split("\\.", -1)) {
            Field field = ReflectionUtils.findField(owner, step);
            if (field == null
                    || Modifier.isStatic(field.getModifiers())
                    || Modifier.isTransient(field.getModifiers())) {
                throw new IllegalArgumentException(owner.getSimpleName() + " has no stored property '" + step
                        + "'. Give the name of one of its fields.");
            }
            Optional<String> shown = jsonName(owner, step);
            Class<?> target =
                    ResolvableType.forField(field, owner).getGeneric(0).toClass();
            if (embedded && (shown.isEmpty() || !Model.class.isAssignableFrom(target))) {
                throw new IllegalArgumentException(owner.getSimpleName() + "." + step
                        + " is no relation that its JSON has, so it cannot be embedded.");
            }
            name.add(shown.orElse(step));
            owner = field.isAnnotationPresent(Embedded.class) ? field.getType() : target;
        }
        return name.toString();
    }

    private Optional<String> jsonName(Class<?> owner, String property) {
        SerializationConfig config = mapper.serializationConfig();
        ClassIntrospector introspector = config.classIntrospectorInstance().forOperation(config);
        JavaType javaType = config.constructType(owner);
        List<BeanPropertyDefinition> written = introspector
                .introspectForSerialization(javaType, introspector.introspectClassAnnotations(javaType))
                .findProperties()
                .stream()
                .filter(BeanPropertyDefinition::couldSerialize)
                .toList();
        // Jackson names a property after its getter, which may differ from the field in case or by an "is".
        return written.stream()
                .filter(candidate -> candidate.getInternalName().equals(property))
                .findFirst()
                .or(() -> written.stream()
                        .filter(candidate -> ReflectionUtils.findField(owner, property) != null
                                && (property.equalsIgnoreCase(candidate.getInternalName())
                                        || property.equalsIgnoreCase("is" + candidate.getInternalName())))
                        .findFirst())
                .map(BeanPropertyDefinition::getName);
    }
}
