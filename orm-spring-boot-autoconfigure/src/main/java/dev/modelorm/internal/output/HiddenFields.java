package dev.modelorm.internal.output;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.internal.mapping.ModelFields;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.StringUtils;

/** Finds the fields that Jackson's annotations keep out of output, so that a map of a model shows no more than its JSON. */
public final class HiddenFields {

    private static final ClassValue<Set<String>> BY_MODEL = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> model) {
            return ModelFields.of(model).stream()
                    .filter(field -> isHidden(model, field))
                    .map(Field::getName)
                    .collect(Collectors.toUnmodifiableSet());
        }
    };

    private HiddenFields() {}

    static Set<String> of(Model model) {
        return model instanceof Row ? Set.of() : BY_MODEL.get(model.getClass());
    }

    public static boolean isHidden(Class<?> model, Field field) {
        List<AnnotatedElement> readers = Stream.<AnnotatedElement>concat(
                        Stream.of(field), FieldAccessor.getterOf(model, field).stream())
                .toList();
        List<AnnotatedElement> all = Lists.concat(
                readers,
                FieldAccessor.method(model, "set" + StringUtils.capitalize(field.getName()), field.getType()).stream()
                        .toList());
        String name = marks(all, JsonProperty.class)
                .map(JsonProperty::value)
                .filter(given -> !given.isEmpty())
                .findFirst()
                .orElse(field.getName());
        // An ignored setter hides the whole property, unless something that reads it is marked as wanted.
        return marks(marks(readers, JsonProperty.class).findAny().isPresent() ? readers : all, JsonIgnore.class)
                        .anyMatch(JsonIgnore::value)
                || marks(all, JsonProperty.class)
                        .anyMatch(property -> property.access() == JsonProperty.Access.WRITE_ONLY)
                || marks(List.of(model), JsonIgnoreProperties.class)
                        .anyMatch(ignored -> !ignored.allowGetters()
                                && List.of(ignored.value()).contains(name))
                || marks(List.of(model), JsonIncludeProperties.class)
                        .anyMatch(included -> !List.of(included.value()).contains(name));
    }

    private static <A extends Annotation> Stream<A> marks(List<AnnotatedElement> elements, Class<A> type) {
        return elements.stream().flatMap(element -> Stream.ofNullable(AnnotationUtils.findAnnotation(element, type)));
    }
}
