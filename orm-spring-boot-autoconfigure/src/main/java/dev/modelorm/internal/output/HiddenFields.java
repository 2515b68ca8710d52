package dev.modelorm.internal.output;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.internal.mapping.ModelFields;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.StringUtils;

/** Finds the fields that Jackson's annotations keep out of output, so that a map of a model shows no more than its JSON. */
final class HiddenFields {

    private static final ClassValue<HiddenFields> BY_MODEL = new ClassValue<>() {
        @Override
        protected HiddenFields computeValue(Class<?> model) {
            return new HiddenFields(model);
        }
    };

    private final Class<?> model;
    private final Set<String> everywhere;
    private final Map<Relation, Set<String>> byRelation = new ConcurrentReferenceHashMap<>();

    private HiddenFields(Class<?> model) {
        this.model = model;
        this.everywhere = hiddenUnder(List.of(model));
    }

    /** The relation that led to the model may hide more. */
    static Set<String> of(Model model, @Nullable Relation through) {
        if (model instanceof Row) {
            return Set.of();
        }
        HiddenFields known = BY_MODEL.get(model.getClass());
        return through == null ? known.everywhere : known.byRelation.computeIfAbsent(through, known::hiddenThrough);
    }

    private Set<String> hiddenThrough(Relation relation) {
        return hiddenUnder(Lists.plus(readers(relation.owner().javaClass(), relation.field()), model));
    }

    /** The listers are where lists of names to ignore or include may stand. */
    private Set<String> hiddenUnder(List<AnnotatedElement> listers) {
        return ModelFields.of(model).stream()
                .filter(field -> isHidden(field, listers))
                .map(Field::getName)
                .collect(Collectors.toUnmodifiableSet());
    }

    private boolean isHidden(Field field, List<AnnotatedElement> listers) {
        List<AnnotatedElement> readers = readers(model, field);
        List<AnnotatedElement> all = Lists.concat(
                readers,
                FieldAccessor.method(model, "set" + StringUtils.capitalize(field.getName()), field.getType()).stream()
                        .toList());
        // An ignored setter hides the whole property, unless something that reads it is marked as wanted.
        return marks(marks(readers, JsonProperty.class).findAny().isPresent() ? readers : all, JsonIgnore.class)
                        .anyMatch(JsonIgnore::value)
                || marks(all, JsonProperty.class)
                        .anyMatch(property -> property.access() == JsonProperty.Access.WRITE_ONLY)
                || marks(all, JsonBackReference.class).findAny().isPresent()
                || marks(List.of(field.getType()), JsonIgnoreType.class).anyMatch(JsonIgnoreType::value)
                || marks(listers, JsonIgnoreProperties.class)
                        .anyMatch(ignored -> !ignored.allowGetters() && isAmong(ignored.value(), field, all))
                || marks(listers, JsonIncludeProperties.class)
                        .anyMatch(included -> !isAmong(included.value(), field, all))
                || marks(List.of(model), JsonAutoDetect.class)
                        .anyMatch(detection -> readers.stream().noneMatch(reader -> isSeen(reader, detection)));
    }

    /** The field and its getter. That of a field {@code isOpen} may be {@code isOpen()}. */
    private static List<AnnotatedElement> readers(Class<?> owner, Field field) {
        Optional<Method> getter = FieldAccessor.getterOf(owner, field)
                .or(() -> field.getName().startsWith("is")
                        ? FieldAccessor.method(owner, field.getName())
                        : Optional.empty());
        return Stream.<AnnotatedElement>concat(Stream.of(field), getter.stream())
                .toList();
    }

    /** A list has the names in the JSON, which a naming strategy may spell otherwise. */
    private static boolean isAmong(String[] names, Field field, List<AnnotatedElement> members) {
        Optional<String> given = marks(members, JsonProperty.class)
                .map(JsonProperty::value)
                .filter(name -> !name.isEmpty())
                .findFirst();
        if (given.isPresent()) {
            return List.of(names).contains(given.get());
        }
        boolean namedByGetter = members.stream()
                .anyMatch(member ->
                        member instanceof Method getter && getter.getName().equals(field.getName()));
        String own = Names.uniform(field.getName());
        return Stream.of(names)
                .map(Names::uniform)
                .anyMatch(name -> own.equals(name) || (namedByGetter && own.equals("is" + name)));
    }

    private static boolean isSeen(AnnotatedElement reader, JsonAutoDetect detection) {
        Member member = (Member) reader;
        JsonAutoDetect.Visibility least = member instanceof Field
                ? detection.fieldVisibility()
                : member.getName().startsWith("is") ? detection.isGetterVisibility() : detection.getterVisibility();
        return (least == JsonAutoDetect.Visibility.DEFAULT ? JsonAutoDetect.Visibility.PUBLIC_ONLY : least)
                        .isVisible(member)
                || Stream.of(reader.getAnnotations())
                        .anyMatch(mark -> mark.annotationType().isAnnotationPresent(JacksonAnnotation.class));
    }

    private static <A extends Annotation> Stream<A> marks(List<AnnotatedElement> elements, Class<A> type) {
        return elements.stream().flatMap(element -> Stream.ofNullable(AnnotationUtils.findAnnotation(element, type)));
    }
}
