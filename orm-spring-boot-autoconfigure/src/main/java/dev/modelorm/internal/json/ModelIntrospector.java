package dev.modelorm.internal.json;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.modelorm.internal.input.MassAssignment;
import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.core.annotation.AnnotationUtils;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.introspect.VisibilityChecker;

/** Has Jackson see a model as the library does: as fields, of any visibility and final or not. */
final class ModelIntrospector extends NopAnnotationIntrospector {

    @Override
    public VisibilityChecker findAutoDetectVisibility(
            MapperConfig<?> config, AnnotatedClass type, VisibilityChecker checker) {
        return Model.class.isAssignableFrom(type.getRawType()) && !type.hasAnnotation(JsonAutoDetect.class)
                ? checker.withFieldVisibility(JsonAutoDetect.Visibility.ANY)
                : checker;
    }

    @Override
    public @Nullable Object findSerializer(MapperConfig<?> config, Annotated member) {
        return EmbeddedJson.ofValue(member).map(EmbeddedJson::serializer).orElse(null);
    }

    @Override
    public @Nullable Object findDeserializer(MapperConfig<?> config, Annotated member) {
        return EmbeddedJson.ofValue(member).map(EmbeddedJson::deserializer).orElse(null);
    }

    @Override
    public @Nullable Object findContentSerializer(MapperConfig<?> config, Annotated member) {
        return EmbeddedJson.ofElements(member).map(EmbeddedJson::serializer).orElse(null);
    }

    @Override
    public @Nullable Object findContentDeserializer(MapperConfig<?> config, Annotated member) {
        return EmbeddedJson.ofElements(member).map(EmbeddedJson::deserializer).orElse(null);
    }

    /** Jackson drops a final field from input unless it has a name or a getter. */
    @Override
    public @Nullable PropertyName findNameForDeserialization(MapperConfig<?> config, Annotated member) {
        if (!(member.getAnnotated() instanceof Field field)
                || !Modifier.isFinal(field.getModifiers())
                || Modifier.isTransient(field.getModifiers())
                || !(Model.class.isAssignableFrom(field.getDeclaringClass()) || EmbeddedJson.isBeingRead(config))) {
            return null;
        }
        Class<?> owner = field.getDeclaringClass();
        JsonAutoDetect detection = AnnotationUtils.findAnnotation(owner, JsonAutoDetect.class);
        // A name would outrank a @JsonIgnore on one of the field's methods.
        boolean leftToJackson = member.hasAnnotation(JsonIgnore.class)
                || (detection != null && !detection.fieldVisibility().isVisible(field))
                || FieldAccessor.getterOf(owner, field)
                        .filter(getter -> Modifier.isPublic(getter.getModifiers())
                                || getter.isAnnotationPresent(JsonIgnore.class))
                        .isPresent()
                || Stream.of(owner.getDeclaredMethods())
                        .anyMatch(method -> method.getName().equalsIgnoreCase("set" + field.getName())
                                && method.isAnnotationPresent(JsonIgnore.class));
        return leftToJackson ? null : PropertyName.USE_DEFAULT;
    }

    /**
     * Jackson would pick a constructor of all fields, as Lombok and Kotlin write it, and set a key or a guarded property
     * through it. One that the application has marked for Jackson is left for {@link ModelInput} to refuse.
     */
    @Override
    public JsonCreator.@Nullable Mode findCreatorAnnotation(MapperConfig<?> config, Annotated member) {
        if (!(member.getAnnotated() instanceof Constructor<?> constructor)) {
            return null;
        }
        // Jackson would pass the whole object to a lone parameter.
        if (EmbeddedJson.isBeingRead(config)
                && constructor.getParameterCount() == 1
                && constructor.getDeclaringClass().getDeclaredConstructors().length == 1) {
            return JsonCreator.Mode.PROPERTIES;
        }
        ModelType type =
                ModelTypes.findDetached(constructor.getDeclaringClass()).orElse(null);
        if (type == null) {
            return null;
        }
        boolean kotlin = KotlinDetector.isKotlinType(type.javaClass())
                && constructor.equals(BeanUtils.findPrimaryConstructor(type.javaClass()));
        List<Parameter> parameters = List.of(constructor.getParameters());
        if (!kotlin
                && (parameters.size() < 2
                        || parameters.stream()
                                .anyMatch(parameter -> parameter.isAnnotationPresent(JsonProperty.class)))) {
            return null;
        }
        Stream<String> names = kotlin
                ? Stream.of(BeanUtils.getParameterNames(constructor))
                : parameters.stream().map(Parameter::getName);
        return parameters.stream().anyMatch(parameter -> parameter.getType() == Ref.class)
                        || names.anyMatch(name -> isProtected(type, name))
                ? JsonCreator.Mode.DISABLED
                : null;
    }

    static boolean isProtected(ModelType type, String property) {
        if (type.embedded(property).isPresent()) {
            return !MassAssignment.protectedLeaves(type, property).isEmpty();
        }
        if (type.collection(property).isPresent()) {
            return MassAssignment.unlisted(type, type.collection(property).get().field())
                    .isPresent();
        }
        return type.relation(property)
                .map(relation -> MassAssignment.refusalForNew(type, relation))
                .orElseGet(
                        () -> type.find(property).flatMap(attribute -> MassAssignment.refusalForNew(type, attribute)))
                .isPresent();
    }
}
