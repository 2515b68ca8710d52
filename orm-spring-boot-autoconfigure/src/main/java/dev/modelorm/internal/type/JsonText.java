package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.support.Names;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.util.RawValue;

/** JSON in columns. Its mapper is the library's own, so that no setting for the web changes what is stored. */
public final class JsonText {

    private static final int DEEPEST = 200;

    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .build())
                    .streamWriteConstraints(StreamWriteConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .build())
                    .build())
            // Stored text must never pick a class: this validator allows none.
            .polymorphicTypeValidator(BasicPolymorphicTypeValidator.builder().build())
            .addModule(new SimpleModule()
                    .addDeserializer(Class.class, new NoClasses())
                    .addDeserializer(Number.class, new ExactNumbers())
                    .addAbstractTypeMapping(Set.class, LinkedHashSet.class)
                    .addKeyDeserializer(Class.class, new KeyDeserializer() {
                        @Override
                        public Object deserializeKey(String key, DeserializationContext context) {
                            throw NoClasses.refusal();
                        }
                    }))
            .addModule(ExactTimestamps.module())
            .addModules(KotlinDetector.isKotlinReflectPresent() ? List.of(KotlinValues.module()) : List.of())
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .enable(MapperFeature.ALLOW_FINAL_FIELDS_AS_MUTATORS)
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            .enable(DateTimeFeature.WRITE_DATES_WITH_ZONE_ID)
            .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(EnumFeature.READ_ENUMS_USING_TO_STRING, EnumFeature.WRITE_ENUMS_USING_TO_STRING)
            .build();

    private static final JavaType ANY = MAPPER.constructType(Object.class);

    private JsonText() {}

    static JavaType typeOf(ResolvableType type) {
        if (type.isArray()) {
            return MAPPER.getTypeFactory().constructArrayType(typeOf(type.getComponentType()));
        }
        return type.hasGenerics() && !(type.getType() instanceof Class<?>)
                ? MAPPER.getTypeFactory()
                        .constructParametricType(
                                type.toClass(),
                                Arrays.stream(type.getGenerics())
                                        .map(JsonText::typeOf)
                                        .toArray(JavaType[]::new))
                : MAPPER.constructType(type.toClass());
    }

    static String write(Object value, JavaType type) {
        try {
            return MAPPER.writerFor(type).writeValueAsString(value);
        } catch (JacksonException e) {
            throw unfit("it cannot be written as JSON", e);
        }
    }

    static @Nullable Object read(String text, JavaType type) {
        try {
            return MAPPER.readValue(text, type);
        } catch (JacksonException e) {
            throw unfit("expected JSON for " + type.getRawClass().getSimpleName(), e);
        }
    }

    static Object convert(Object value, JavaType type) {
        return requireNonNull(read(write(requireNonNull(withTypeNames(value, type)), ANY), type));
    }

    /**
     * Writes the objects in a collection ahead of it. Jackson names an element's subtype only if it knows what the
     * collection holds, which it cannot be told, because input may have maps among the objects.
     */
    private static @Nullable Object withTypeNames(@Nullable Object value, JavaType type) {
        if (value == null || type.isJavaLangObject()) {
            return value;
        }
        boolean declared = type.getRawClass().isInstance(value);
        boolean ownClass = !type.isArrayType() && !type.getRawClass().getName().startsWith("java.");
        if (declared && (ownClass || !type.isContainerType())) {
            return written(value, type);
        }
        if (type.isMapLikeType() && value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> named = new LinkedHashMap<>();
            map.forEach((key, member) -> named.put(key, withTypeNames(member, type.getContentType())));
            return named;
        }
        return (type.isCollectionLikeType() || type.isArrayType())
                        && (value instanceof Collection<?> || value instanceof Object[])
                ? ArrayType.map(value, element -> withTypeNames(element, type.getContentType()))
                : value;
    }

    private static Object written(Object value, JavaType type) {
        String text;
        try {
            text = write(value, type);
        } catch (UnfitValue e) {
            // It may hold something else than its type arguments say, which may still convert.
            return value;
        }
        requireWhole(value, type, text);
        return new RawValue(text);
    }

    /** A value is written as its declared type, which leaves out what a subclass adds. Its own class shows the loss. */
    static void requireWhole(Object value, JavaType type, String text) {
        Object back = holdsSubclass(value, type) ? read(text, type) : null;
        if (back != null && !isSame(write(value, ANY), write(back, ANY))) {
            throw new UnfitValue(
                    "its JSON would lose what a subclass adds to the declared type; declare the exact class, or name the subtypes with @JsonTypeInfo");
        }
    }

    private static boolean holdsSubclass(@Nullable Object value, JavaType type) {
        if (value == null || type.isJavaLangObject()) {
            return false;
        }
        JavaType content = type.getContentType();
        if (content == null) {
            return value.getClass() != type.getRawClass()
                    && !value.getClass().getName().startsWith("java.");
        }
        Collection<?> members = value instanceof Map<?, ?> map
                ? map.values()
                : value instanceof Collection<?> many
                        ? many
                        : value instanceof Object[] array
                                ? Arrays.asList(array)
                                : Collections.singletonList(ObjectUtils.unwrapOptional(value));
        return members.stream().anyMatch(member -> holdsSubclass(member, content));
    }

    /** Whether both say the same, whatever the order of keys and the spelling of numbers. */
    static boolean isSame(String left, String right) {
        return left.equals(right)
                || tree(left)
                        .equals(
                                (a, b) -> (a.isNumber() && b.isNumber())
                                        ? a.decimalValue().compareTo(b.decimalValue())
                                        : a.equals(b) ? 0 : 1,
                                tree(right));
    }

    static void requireValid(String text) {
        try {
            tree(text);
        } catch (UnfitValue e) {
            // Nesting past the library's own limit is for the server to judge.
            if (e.reason().startsWith("expected")) {
                throw UnfitValue.violation(e.reason());
            }
        }
    }

    static JsonNode tree(String text) {
        try {
            JsonNode tree = MAPPER.readTree(text);
            if (tree.isMissingNode()) {
                throw new UnfitValue("expected JSON");
            }
            return tree;
        } catch (JacksonException e) {
            throw unfit("expected JSON", e);
        }
    }

    /** Jackson's own messages quote the text. */
    private static UnfitValue unfit(String problem, JacksonException failure) {
        if (NestedExceptionUtils.getMostSpecificCause(failure) instanceof UnfitValue refusal) {
            return refusal;
        }
        if (NestedExceptionUtils.getMostSpecificCause(failure) instanceof StreamConstraintsException) {
            return new UnfitValue(
                    "JSON may nest " + DEEPEST + " levels deep, with numbers and names of a usual length");
        }
        String path = failure.getPath().stream()
                .limit(10)
                .map(step ->
                        step.getPropertyName() == null ? "[" + step.getIndex() + "]" : "." + step.getPropertyName())
                .collect(Collectors.joining());
        return new UnfitValue(problem + " (" + failure.getClass().getSimpleName()
                + (path.isEmpty() ? "" : " at " + Names.quoted(path)) + ")");
    }

    /** Where no field gives the type: a double if that holds the number, and else a decimal. */
    private static final class ExactNumbers extends ValueDeserializer<Number> {

        @Override
        public Number deserialize(JsonParser parser, DeserializationContext context) {
            if (!parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
                return parser.getNumberValue();
            }
            BigDecimal exact = parser.getDecimalValue();
            double near = exact.doubleValue();
            return Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(exact) == 0 ? (Number) near : exact;
        }
    }

    private static final class NoClasses extends ValueDeserializer<Class<?>> {

        static UnfitValue refusal() {
            return new UnfitValue("stored JSON may not name a class");
        }

        @Override
        public Class<?> deserialize(JsonParser parser, DeserializationContext context) {
            throw refusal();
        }
    }
}
