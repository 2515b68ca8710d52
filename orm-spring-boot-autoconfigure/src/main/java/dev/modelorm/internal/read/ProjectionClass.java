package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Convert;
import dev.modelorm.model.EpochMillis;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import java.beans.ConstructorProperties;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.data.annotation.PersistenceCreator;
import org.springframework.data.projection.TargetAware;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** What a record, class or interface asks of a row, and how an instance of a record or class is made. Immutable. */
public final class ProjectionClass {

    /** The value of an optional member that the row does not have. */
    static final Object MISSING = new Object();

    /**
     * One value that is asked for.
     *
     * @param declared its type, which may be an {@link Optional}
     * @param optional whether the row may lack it
     */
    record Member(
            String name,
            ResolvableType declared,
            @Nullable Field field,
            @Nullable Method getter,
            boolean optional,
            boolean takesNull) {
        ResolvableType type() {
            return declared.toClass() == Optional.class ? declared.getGeneric(0) : declared;
        }

        /** Whether its field says how it is stored. */
        boolean hasOwnStorage() {
            return field != null
                    && Stream.of(Json.class, Convert.class, Ordinal.class, EpochMillis.class)
                            .anyMatch(field::isAnnotationPresent);
        }

        ValueType valueType(TypeCatalog types) {
            return hasOwnStorage() ? types.of(requireNonNull(field), type()) : types.orJson(type());
        }
    }

    private static final Pattern GETTER = Pattern.compile("(?:get|is)(.+)");
    private static final ClassValue<ProjectionClass> KNOWN = new ClassValue<>() {
        @Override
        protected ProjectionClass computeValue(Class<?> type) {
            return new ProjectionClass(type);
        }
    };

    final Class<?> type;
    /** First the constructor's parameters, then the fields to set. */
    final List<Member> members = new ArrayList<>();
    /** The {@code @Value} expressions of an interface. */
    final List<String> expressions = new ArrayList<>();

    private final @Nullable Constructor<?> constructor;
    private boolean hasSetters;

    private ProjectionClass(Class<?> type) {
        if (Model.class.isAssignableFrom(type)
                || type.getName().startsWith("java.")
                || type.isArray()
                || type.isPrimitive()
                || type.isEnum()
                || (!type.isInterface() && Modifier.isAbstract(type.getModifiers()))) {
            throw new InvalidQueryException(
                    type.getSimpleName()
                            + " cannot be a projection. Use a record, a plain class or an interface of getters; for models use list().");
        }
        this.type = type;
        this.constructor = type.isInterface() ? null : constructorOf(type);
        if (constructor == null) {
            Arrays.stream(type.getMethods())
                    .sorted(Comparator.comparing(Method::toString))
                    .forEach(this::addMethod);
        } else {
            addParameters(constructor);
            addFields(constructor.getParameterCount() > 0);
        }
    }

    static ProjectionClass of(Class<?> type) {
        return KNOWN.get(type);
    }

    /** Whether it may reach more of a model than its members. */
    boolean isOpen() {
        return hasSetters || !expressions.isEmpty();
    }

    /** Makes a record or class from a value for each member. */
    Object create(@Nullable Object[] values) {
        int parameters = requireNonNull(constructor).getParameterCount();
        @Nullable Object[] arguments = new Object[parameters];
        for (int i = 0; i < parameters; i++) {
            // Spring gives a Kotlin parameter its default in place of null.
            arguments[i] = values[i] == MISSING ? null : asDeclared(members.get(i), values[i]);
        }
        Object instance = BeanUtils.instantiateClass(constructor, arguments);
        for (int i = parameters; i < values.length; i++) {
            if (values[i] != MISSING) {
                ReflectionUtils.setField(
                        requireNonNull(members.get(i).field()), instance, asDeclared(members.get(i), values[i]));
            }
        }
        return instance;
    }

    /** Converts a value that was read to the type that the application asks for. */
    public static @Nullable Object convert(
            @Nullable Object value, String label, ResolvableType wanted, ValueType type) {
        try {
            if (value == null && wanted.toClass().isPrimitive()) {
                throw new UnfitValue("it is NULL, which a primitive cannot hold");
            }
            if (value == null || type.javaType().isInstance(value)) {
                return value;
            }
            return value instanceof Map<?, ?>
                    ? type.accept(value)
                    : type.fromColumn(
                            value, ColumnInfo.of(value instanceof List<?> ? ColumnKind.ARRAY : ColumnKind.OTHER));
        } catch (UnfitValue e) {
            throw new InvalidValueException("Cannot read " + Names.quoted(label) + " as "
                    + wanted.toClass().getSimpleName() + ": " + e.reason() + ".");
        }
    }

    private @Nullable Object asDeclared(Member member, @Nullable Object value) {
        if (value == null && !member.takesNull()) {
            throw new InvalidValueException("Cannot read " + type.getSimpleName() + "." + member.name()
                    + ": it is NULL. Let its type be nullable.");
        }
        return member.declared().toClass() == Optional.class ? Optional.ofNullable(value) : value;
    }

    private void addMethod(Method method) {
        Value expression = AnnotatedElementUtils.findMergedAnnotation(method, Value.class);
        if (!Modifier.isAbstract(method.getModifiers())
                || ReflectionUtils.isObjectMethod(method)
                || method.getDeclaringClass().isAssignableFrom(TargetAware.class)) {
            return;
        }
        Matcher getter = GETTER.matcher(method.getName());
        if (expression != null) {
            expressions.add(expression.value());
        } else if (method.getName().startsWith("set") && method.getParameterCount() == 1) {
            hasSetters = true;
        } else if (getter.matches() && method.getParameterCount() == 0 && method.getReturnType() != void.class) {
            ResolvableType declared = ResolvableType.forMethodReturnType(method, type);
            members.add(new Member(
                    StringUtils.uncapitalizeAsProperty(getter.group(1)),
                    declared,
                    null,
                    method,
                    false,
                    !method.getReturnType().isPrimitive()));
        } else {
            throw new InvalidQueryException(
                    type.getSimpleName() + "." + method.getName()
                            + " is no getter, so nothing could fill it. Name it as in getTitle(), or give it a body or a @Value.");
        }
    }

    private void addParameters(Constructor<?> creator) {
        for (int i = 0; i < creator.getParameterCount(); i++) {
            MethodParameter parameter = new MethodParameter(creator, i);
            String name = parameterName(creator, i);
            boolean defaulted = hasDefault(creator, i);
            boolean nullable = KotlinDetector.isKotlinType(type)
                    ? parameter.isOptional()
                    : !parameter.getParameterType().isPrimitive();
            members.add(new Member(
                    name,
                    ResolvableType.forMethodParameter(parameter),
                    ReflectionUtils.findField(type, name),
                    null,
                    defaulted,
                    defaulted || nullable));
        }
    }

    /** Beside a constructor's parameters, only a field that can be set and that the row has is filled. */
    private void addFields(boolean optional) {
        ReflectionUtils.doWithFields(type, field -> {
            int modifiers = field.getModifiers();
            boolean taken = optional
                    && (Modifier.isFinal(modifiers)
                            || members.stream().anyMatch(member -> member.name().equals(field.getName())));
            if (!taken && !Modifier.isStatic(modifiers) && !Modifier.isTransient(modifiers) && !field.isSynthetic()) {
                ReflectionUtils.makeAccessible(field);
                members.add(new Member(
                        field.getName(),
                        ResolvableType.forField(field, type),
                        field,
                        null,
                        optional,
                        !field.getType().isPrimitive()));
            }
        });
    }

    private String parameterName(Constructor<?> creator, int position) {
        Class<?>[] components = type.isRecord() ? componentTypes(type) : null;
        if (Arrays.equals(components, creator.getParameterTypes())) {
            return type.getRecordComponents()[position].getName();
        }
        ConstructorProperties listed = creator.getAnnotation(ConstructorProperties.class);
        @Nullable
        String[] names =
                listed != null ? listed.value() : new DefaultParameterNameDiscoverer().getParameterNames(creator);
        String name = names == null || names.length != creator.getParameterCount() ? null : names[position];
        if (name == null) {
            throw new InvalidQueryException("The constructor of " + type.getSimpleName()
                    + " has no parameter names. Compile with -parameters, or for Kotlin add kotlin-reflect.");
        }
        return name;
    }

    private static Constructor<?> constructorOf(Class<?> type) {
        List<Constructor<?>> all = Arrays.stream(type.getDeclaredConstructors())
                .filter(one -> !one.isSynthetic())
                .toList();
        if (ClassUtils.isInnerClass(type) && all.stream().noneMatch(one -> one.getParameterCount() == 0)) {
            throw new InvalidQueryException(type.getSimpleName() + " is an inner class. Make it static.");
        }
        Class<?>[] usual = type.isRecord() ? componentTypes(type) : new Class<?>[0];
        return all.stream()
                .filter(one -> one.isAnnotationPresent(PersistenceCreator.class))
                .findFirst()
                .or(() -> Optional.ofNullable(BeanUtils.findPrimaryConstructor(type)))
                .or(() -> all.stream()
                        .filter(one -> all.size() == 1 || Arrays.equals(one.getParameterTypes(), usual))
                        .findFirst())
                .orElseThrow(() -> new InvalidQueryException(type.getSimpleName()
                        + " has several constructors. Mark one @PersistenceCreator, or add one without arguments."));
    }

    private static Class<?>[] componentTypes(Class<?> type) {
        return Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
    }

    /** Asks Kotlin by reflection, so that the library does not depend on it. */
    private static boolean hasDefault(Constructor<?> creator, int position) {
        if (!KotlinDetector.isKotlinReflectPresent() || !KotlinDetector.isKotlinType(creator.getDeclaringClass())) {
            return false;
        }
        try {
            Object function = Class.forName("kotlin.reflect.jvm.ReflectJvmMapping")
                    .getMethod("getKotlinFunction", Constructor.class)
                    .invoke(null, creator);
            List<?> parameters = function == null
                    ? List.of()
                    : (List<?>) Class.forName("kotlin.reflect.KCallable")
                            .getMethod("getParameters")
                            .invoke(function);
            return position < parameters.size()
                    && (Boolean) Class.forName("kotlin.reflect.KParameter")
                            .getMethod("isOptional")
                            .invoke(parameters.get(position));
        } catch (ReflectiveOperationException e) {
            throw new InvalidQueryException("Kotlin cannot describe the constructor of " + creator.getName() + ".", e);
        }
    }
}
