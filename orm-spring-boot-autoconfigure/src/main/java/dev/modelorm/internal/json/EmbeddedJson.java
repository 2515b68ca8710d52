package dev.modelorm.internal.json;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.internal.mapping.ModelFields;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Json;
import dev.modelorm.model.Values;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.BeanDeserializerFactory;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedClassResolver;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.introspect.MixInResolver;
import tools.jackson.databind.ser.BeanSerializerFactory;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.impl.UnknownSerializer;
import tools.jackson.databind.util.NameTransformer;

/**
 * Has Jackson see all fields of an embedded class, where it would pass over some that are not public. The class's
 * description is made apart from the mapper's own, so that its JSON outside a model stays as it is.
 */
final class EmbeddedJson {
    @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
    private interface ByFields {}

    @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY, creatorVisibility = JsonAutoDetect.Visibility.ANY)
    private interface ByConstructor {}

    /** A mix-in for {@code Object} applies to every class, and leaves room for the application's own. */
    private record MixIns(MixInResolver usual, Class<?> visibility) implements MixInResolver {
        @Override
        public @Nullable Class<?> findMixInClassFor(Class<?> type) {
            return type == Object.class ? visibility : usual.findMixInClassFor(type);
        }

        @Override
        public boolean hasMixIns() {
            return true;
        }

        @Override
        public MixInResolver snapshot() {
            return this;
        }
    }

    private interface Introspection {
        BeanDescription run(ClassIntrospector introspector, JavaType type, AnnotatedClass annotated);
    }

    private final JavaType type;

    private EmbeddedJson(JavaType type) {
        this.type = type;
    }

    /** For a member that holds an embedded value; empty if Jackson sees all of it. */
    static Optional<EmbeddedJson> ofValue(Annotated member) {
        return has(member, Embedded.class) && !has(member, Values.class) ? ifNeeded(typeOf(member)) : Optional.empty();
    }

    /** For the values of a member that holds a collection of them; empty if Jackson sees all of each. */
    static Optional<EmbeddedJson> ofElements(Annotated member) {
        return has(member, Values.class) && !has(member, Json.class) && !has(member, Convert.class)
                ? Optional.ofNullable(typeOf(member).getContentType()).flatMap(EmbeddedJson::ifNeeded)
                : Optional.empty();
    }

    /** Whether Jackson is finding out how to read an embedded class. */
    static boolean isBeingRead(MapperConfig<?> config) {
        return config.getAttributes().getAttribute(EmbeddedJson.class) != null;
    }

    /** A stand-in, which Jackson exchanges for the real serializer once it knows the property. */
    ValueSerializer<Object> serializer() {
        return new ValueSerializer<>() {
            @Override
            public ValueSerializer<?> createContextual(SerializationContext context, BeanProperty property) {
                ValueSerializer<?> real = context.handleSecondaryContextualization(realSerializer(context), property);
                NameTransformer unwrapping = context.getAnnotationIntrospector()
                        .findUnwrappingNameTransformer(context.getConfig(), property.getMember());
                return unwrapping == null ? real : real.unwrappingSerializer(unwrapping);
            }

            @Override
            public void serialize(Object value, JsonGenerator out, SerializationContext context) {
                context.writeValue(out, value);
            }
        };
    }

    /** Writes an embedded value that is in no model's field. Its serializer is kept for the rest of the output. */
    @SuppressWarnings("unchecked") // it was made for the value's class
    static void write(Object value, JsonGenerator out, SerializationContext context) {
        List<Class<?>> key = List.of(EmbeddedJson.class, value.getClass());
        ValueSerializer<?> serializer = (ValueSerializer<?>) context.getAttribute(key);
        if (serializer == null) {
            EmbeddedJson needed =
                    ifNeeded(context.constructType(value.getClass())).orElse(null);
            serializer = needed == null
                    ? context.findTypedValueSerializer(value.getClass(), /* cache= */ true)
                    : context.handleSecondaryContextualization(needed.realSerializer(context), null);
            context.setAttribute(key, serializer);
        }
        ((ValueSerializer<Object>) serializer).serialize(value, out, context);
    }

    private ValueSerializer<?> realSerializer(SerializationContext context) {
        ValueSerializer<?> real = context.findValueSerializer(type);
        if (real instanceof BeanSerializerBase || real instanceof UnknownSerializer) {
            real = BeanSerializerFactory.instance.createSerializer(
                    context, type, describe(context.getConfig(), ClassIntrospector::introspectForSerialization), null);
            real.resolve(context);
        }
        return real;
    }

    /** A stand-in, which Jackson exchanges for the real deserializer once it knows the property. */
    ValueDeserializer<Object> deserializer() {
        return new ValueDeserializer<>() {
            @Override
            public ValueDeserializer<?> createContextual(DeserializationContext context, BeanProperty property) {
                ValueDeserializer<?> real = context.findNonContextualValueDeserializer(type);
                if (real instanceof BeanDeserializerBase) {
                    real = BeanDeserializerFactory.instance.createBeanDeserializer(
                            context,
                            type,
                            describe(
                                    context.getConfig().withAttribute(EmbeddedJson.class, true),
                                    ClassIntrospector::introspectForDeserialization));
                    real.resolve(context);
                }
                return context.handleSecondaryContextualization(real, property, type);
            }

            @Override
            public Object deserialize(JsonParser parser, DeserializationContext context) {
                return context.readValue(parser, type);
            }
        };
    }

    /** With an introspector of its own, since the context's remembers the usual description. */
    private BeanDescription.Supplier describe(MapperConfig<?> config, Introspection introspection) {
        Class<?> raw = type.getRawClass();
        boolean editable =
                Stream.of(raw.getDeclaredConstructors()).anyMatch(constructor -> constructor.getParameterCount() == 0)
                        && ModelFields.of(raw).stream().noneMatch(field -> Modifier.isFinal(field.getModifiers()));

        MixIns mixIns = new MixIns(config, editable ? ByFields.class : ByConstructor.class);
        return new BeanDescription.EagerSupplier(
                config,
                introspection.run(
                        config.classIntrospectorInstance(),
                        type,
                        AnnotatedClassResolver.resolve(config, type, mixIns)));
    }

    private static JavaType typeOf(Annotated member) {
        return (member instanceof AnnotatedMethod setter && setter.getParameterCount() == 1)
                ? setter.getParameterType(0)
                : member.getType();
    }

    /** Jackson forgets a final field when it reads, so a parameter or a getter lacks that field's annotations. */
    private static boolean has(Annotated member, Class<? extends Annotation> mark) {
        return member.hasAnnotation(mark)
                || fieldBehind(member)
                        .filter(field -> field.isAnnotationPresent(mark))
                        .isPresent();
    }

    private static Optional<Field> fieldBehind(Annotated member) {
        if (member instanceof AnnotatedParameter parameter
                && parameter.getMember() instanceof Constructor<?> constructor) {
            return Optional.ofNullable(ReflectionUtils.findField(
                    constructor.getDeclaringClass(), constructor.getParameters()[parameter.getIndex()].getName()));
        }
        return (member instanceof AnnotatedMethod getter && getter.getName().startsWith("get"))
                ? Optional.ofNullable(ReflectionUtils.findField(
                        getter.getDeclaringClass(),
                        StringUtils.uncapitalize(getter.getName().substring("get".length()))))
                : Optional.empty();
    }

    private static Optional<EmbeddedJson> ifNeeded(JavaType type) {
        Class<?> raw = type.getRawClass();
        boolean needed = type.isConcrete()
                && !type.isPrimitive()
                && !type.isContainerType()
                && !type.isEnumType()
                && !raw.isRecord()
                && !raw.getName().startsWith("java.")
                && !raw.isAnnotationPresent(JsonAutoDetect.class)
                && !ModelFields.of(raw).stream().allMatch(field -> isSeenByJackson(raw, field));
        return needed ? Optional.of(new EmbeddedJson(type)) : Optional.empty();
    }

    private static boolean isSeenByJackson(Class<?> type, Field field) {
        return Modifier.isPublic(field.getModifiers())
                || field.isAnnotationPresent(JsonIgnore.class)
                || FieldAccessor.getterOf(type, field)
                        .filter(getter -> Modifier.isPublic(getter.getModifiers()))
                        .isPresent();
    }
}
