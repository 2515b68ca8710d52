package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Convert;
import dev.modelorm.model.EpochMillis;
import dev.modelorm.model.Json;
import dev.modelorm.model.Ordinal;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** The types that one application can store: the built-in ones, and those of its converters. Thread-safe. */
public final class TypeCatalog {

    /** For models that belong to no application yet. */
    public static final TypeCatalog DETACHED = new TypeCatalog(List.of(), BeanUtils::instantiateClass);

    /** A converter bean, which is not asked for until it is needed. */
    public record ConverterBean(String name, ResolvableType type, Supplier<?> instance) {}

    private final List<ConverterBean> beans;
    private final Function<Class<?>, Object> converters;

    public TypeCatalog(List<ConverterBean> beans, Function<Class<?>, Object> converters) {
        this.beans = beans;
        this.converters = converters;
    }

    /** The type of a field; throws {@link UnfitValue} if there is none. */
    public ValueType of(Field field, ResolvableType declared) {
        if (field.isAnnotationPresent(Ordinal.class) || field.isAnnotationPresent(EpochMillis.class)) {
            return inNumbers(field, declared.toClass());
        }
        Convert convert = field.getAnnotation(Convert.class);
        if (convert != null) {
            return converted(
                    declared,
                    ResolvableType.forClass(convert.value()),
                    () -> converters.apply(convert.value()),
                    field.isAnnotationPresent(Json.class));
        }
        if (field.isAnnotationPresent(Json.class)) {
            return new JsonType(declared);
        }
        return unmarked(declared);
    }

    /** A type that no annotation describes, such as that of a map's keys. */
    public ValueType unmarked(ResolvableType declared) {
        return find(declared)
                .or(() -> this == DETACHED ? Optional.of(new UnresolvedType(declared.toClass())) : Optional.empty())
                .orElseThrow(
                        () -> new UnfitValue(
                                "no column can hold it. Mark the field @Json or @Convert, @Embedded or @Values, or make it transient"));
    }

    private static ValueType inNumbers(Field field, Class<?> javaType) {
        if (Stream.of(Ordinal.class, EpochMillis.class, Convert.class, Json.class)
                        .filter(field::isAnnotationPresent)
                        .count()
                > 1) {
            throw new UnfitValue("it has more than one of @Ordinal, @EpochMillis, @Convert and @Json. Keep one");
        }
        if (field.isAnnotationPresent(Ordinal.class)) {
            if (!javaType.isEnum()) {
                throw new UnfitValue("@Ordinal is for an enum. Remove it");
            }
            return BuiltInConverters.ordinal(javaType);
        }
        return ValueTypes.builtIn(javaType)
                .map(type -> type instanceof TimeType time ? time.inMillis() : type)
                .or(() -> BuiltInConverters.oldTime(javaType, time -> ((TimeType) time).inMillis()))
                .filter(type -> type.storage() instanceof TimeType time && time.naturalKind() != ColumnKind.TIME)
                .orElseThrow(() -> new UnfitValue(
                        "@EpochMillis is for a time with a date, such as an Instant. Change the type, or remove it"));
    }

    /** The type that a projection asks for, where JSON serves for all that is not otherwise known. */
    public ValueType orJson(ResolvableType wanted) {
        return wanted.toClass() == Object.class
                ? AnyType.UNKNOWN
                : find(wanted)
                        .filter(type -> !(type instanceof ArrayType array && array.isSet()))
                        .orElseGet(() -> new JsonType(wanted));
    }

    public boolean isSimple(Class<?> type) {
        return find(ResolvableType.forClass(type)).isPresent();
    }

    /** The application's bean of this class, or else a new instance. */
    public Object instanceOf(Class<?> type) {
        return converters.apply(type);
    }

    /** An argument of raw SQL, in the form that a converter bean would store. */
    public @Nullable Object stored(@Nullable Object argument) {
        if (argument == null || beans.isEmpty()) {
            return argument;
        }
        Class<?> javaType = argument instanceof Enum<?> constant ? constant.getDeclaringClass() : argument.getClass();
        return bean(ResolvableType.forClass(javaType))
                .map(bean -> untyped(bean.instance()).get().toColumn(argument))
                .orElse(argument);
    }

    private Optional<ValueType> find(ResolvableType declared) {
        Class<?> javaType = declared.toClass();
        return bean(declared)
                .map(bean -> converted(declared, bean.type(), bean.instance(), /* json= */ false))
                .or(() -> ValueTypes.builtIn(javaType))
                .or(() -> BuiltInConverters.oldTime(javaType, UnaryOperator.identity()))
                .or(() -> {
                    ResolvableType element = declared.isArray()
                            ? declared.getComponentType()
                            : declared.asCollection().getGeneric(0);
                    return (declared.isArray() || javaType == List.class || javaType == Set.class)
                                    && element.resolve() != null
                            ? find(element)
                                    .filter(type -> !(type instanceof ArrayType))
                                    .map(type -> new ArrayType(javaType, type))
                            : Optional.empty();
                });
    }

    /**
     * The converter bean for a type. None applies by itself to text, booleans, bytes or numbers: one that encrypts a
     * few fields must not take over every String.
     */
    private Optional<ConverterBean> bean(ResolvableType declared) {
        Class<?> javaType = ClassUtils.resolvePrimitiveIfNecessary(declared.toClass());
        if (javaType == String.class
                || javaType == Boolean.class
                || javaType == byte[].class
                || ValueTypes.builtIn(javaType)
                        .filter(NumberType.class::isInstance)
                        .isPresent()) {
            return Optional.empty();
        }
        List<ConverterBean> matching = beans.stream()
                .filter(bean -> {
                    ResolvableType converts =
                            bean.type().as(ColumnConverter.class).getGeneric(0);
                    return converts.resolve() == javaType && converts.isAssignableFrom(declared);
                })
                .toList();
        if (matching.size() > 1) {
            throw new UnfitValue("several beans convert it: "
                    + matching.stream().map(ConverterBean::name).toList() + ". Choose one with @Convert");
        }
        return matching.stream().findFirst();
    }

    private static ValueType converted(
            ResolvableType declared, ResolvableType converter, Supplier<?> instance, boolean json) {
        ResolvableType[] sides = converter.as(ColumnConverter.class).getGenerics();
        Class<?> javaType = ClassUtils.resolvePrimitiveIfNecessary(declared.toClass());
        if (!sides[0].toClass().isAssignableFrom(javaType)) {
            throw new UnfitValue("its converter takes " + sides[0] + ". Use a converter for the field's type");
        }
        ValueType stored = json
                ? new JsonType(sides[1])
                : ValueTypes.builtIn(sides[1].toClass())
                        .orElseThrow(() -> new UnfitValue("its converter gives " + sides[1]
                                + ", which no column can hold. Convert to text, a number or bytes"));
        return new ConvertedType(javaType, Memo.of(untyped(instance)), stored);
    }

    @SuppressWarnings("unchecked") // both sides were checked against the field
    private static Supplier<ColumnConverter<Object, Object>> untyped(Supplier<?> instance) {
        return (Supplier<ColumnConverter<Object, Object>>) instance;
    }
}
