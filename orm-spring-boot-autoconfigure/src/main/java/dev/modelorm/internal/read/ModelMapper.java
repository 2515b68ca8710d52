package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.read.ProjectionClass.Member;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.CollectionFactory;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.data.util.DirectFieldAccessFallbackBeanWrapper;
import org.springframework.util.ClassUtils;
import org.springframework.util.CollectionUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Fills a projection from whole models. An interface reads its model when it is asked, and a class at once. */
final class ModelMapper {

    private static final Pattern TARGET_PROPERTY = Pattern.compile("\\btarget\\??\\.(\\w++)(?!\\s*\\()");

    private record Pair(Class<?> projection, Class<?> model) {}

    private final Projector projector;
    private final Map<Pair, ProjectionProxies> proxies = new HashMap<>();
    private Set<Pair> unfinished = new HashSet<>();

    ModelMapper(Projector projector) {
        this.projector = projector;
    }

    Function<Model, Object> to(Class<?> wanted, ModelType type) {
        if (wanted.isAssignableFrom(type.javaClass())) {
            return model -> model;
        }
        ProjectionClass projection = ProjectionClass.of(wanted);
        Pair pair = new Pair(wanted, type.javaClass());
        if (wanted.isInterface()) {
            return proxies(pair, projection, type)::over;
        }
        if (!unfinished.add(pair)) {
            throw new InvalidQueryException(wanted.getSimpleName()
                    + " holds itself, so filling it might never end. Use an interface, or a class for each level.");
        }
        List<Function<Model, @Nullable Object>> readers = projection.members.stream()
                .map(member -> reader(projection, member, type))
                .toList();
        unfinished.remove(pair);
        return model -> projection.create(
                readers.stream().map(reader -> reader.apply(model)).toArray());
    }

    static boolean isReadable(ModelType type, String name) {
        return getterOf(type, name) != null || ReflectionUtils.findField(type.javaClass(), name) != null;
    }

    /** Null unless the type is a collection or an array. */
    static @Nullable ResolvableType elementOf(ResolvableType type) {
        return type.isArray()
                ? type.getComponentType()
                : Iterable.class.isAssignableFrom(type.toClass())
                        ? type.as(Iterable.class).getGeneric(0)
                        : null;
    }

    private ProjectionProxies proxies(Pair pair, ProjectionClass projection, ModelType type) {
        ProjectionProxies known = proxies.get(pair);
        if (known != null) {
            return known;
        }
        projection.expressions.forEach(expression -> requireVisible(projection, expression, type));
        ProjectionProxies made = new ProjectionProxies(projection.type, projector.beans);
        proxies.put(pair, made);
        // A proxy reads late, so a circle through it ends.
        Set<Pair> outer = unfinished;
        unfinished = new HashSet<>();
        for (Member member : projection.members) {
            Function<Model, @Nullable Object> reader = reader(projection, member, type);
            made.answer(member, model -> reader.apply((Model) model));
        }
        unfinished = outer;
        return made;
    }

    private Function<Model, @Nullable Object> reader(ProjectionClass projection, Member member, ModelType type) {
        PropertyPath path = Projector.pathOf(member, type).orElse(null);
        Relation relation = path == null ? null : path.relation();
        boolean nested = relation != null && !projector.isValue(member.type());
        if (member.getter() != null
                && isReadable(type, member.name())
                && (relation == null || nested || getterOf(type, member.name()) != null)) {
            return throughGetter(member, type);
        }
        if (path == null) {
            if (member.optional()) {
                return model -> ProjectionClass.MISSING;
            }
            throw Projector.unfilled(projection, member, type);
        }
        boolean composite = path.isCollection() || (path.embedding() != null && path.collection() == null);
        if (path.hops().stream().anyMatch(Relation::isToMany) || (!nested && !composite && !path.isOneValue())) {
            throw Projector.notOneValue(member, path);
        }
        Function<Model, @Nullable Object> last = nested
                ? related(member, requireNonNull(relation))
                : composite
                        ? composite(member, path)
                        : column(member, path.attributes().get(0));
        return model -> {
            Model holder = path.holderIn(model);
            return holder == null ? null : last.apply(holder);
        };
    }

    private Function<Model, @Nullable Object> column(Member member, Attribute attribute) {
        projector.requireFit(member, attribute);
        ValueType type = member.valueType(projector.types);
        return model -> {
            Object value = attribute.get(model);
            return value == null && member.takesNull()
                    ? null
                    : ProjectionClass.convert(value, member.name(), member.type(), type);
        };
    }

    /** A copy of a value collection or of an embedded value. */
    private static Function<Model, @Nullable Object> composite(Member member, PropertyPath path) {
        ValueCollection values = path.collection();
        Class<?> own = values != null
                ? values.field().getType()
                : requireNonNull(path.embedding()).type();
        if (!member.type()
                .isAssignableFrom(
                        values != null ? ResolvableType.forField(values.field()) : ResolvableType.forClass(own))) {
            throw Projector.unfit(member, path.text(), own);
        }
        return model -> values != null
                ? values.copy(values.holder().get(model))
                : requireNonNull(path.property()).join(leaf -> leaf.get(model));
    }

    private Function<Model, @Nullable Object> related(Member member, Relation relation) {
        Function<@Nullable Object, @Nullable Object> projected =
                projected(member, relation.target(), relation.isToMany());
        return model -> projected.apply(relation.isToMany() ? relation.collection(model) : relation.ref(model));
    }

    /** Spring Data converts what a getter gives, unless that is models. */
    private Function<Model, @Nullable Object> throughGetter(Member member, ModelType type) {
        Method getter = getterOf(type, member.name());
        ResolvableType own = getter != null
                ? ResolvableType.forMethodReturnType(getter, type.javaClass())
                : ResolvableType.forField(
                        requireNonNull(ReflectionUtils.findField(type.javaClass(), member.name())), type.javaClass());
        ResolvableType element = elementOf(own);
        Class<?> held = (element != null
                        ? element
                        : own.toClass() == Ref.class || own.toClass() == Optional.class ? own.getGeneric(0) : own)
                .toClass();
        Function<Model, @Nullable Object> read =
                model -> new DirectFieldAccessFallbackBeanWrapper(model).getPropertyValue(member.name());
        Class<?> wanted =
                requireNonNullElse(elementOf(member.type()), member.type()).toClass();
        boolean converts = DefaultConversionService.getSharedInstance().canConvert(held, wanted);
        if (Model.class.isAssignableFrom(held) && !Modifier.isAbstract(held.getModifiers())) {
            return read.andThen(
                    converts
                            ? value -> value instanceof Ref<?> ref ? ref.get() : value
                            : projected(member, projector.typeOf(held.asSubclass(Model.class)), element != null));
        }
        if (!converts
                && !wanted.isInterface()
                && !held.isAssignableFrom(wanted)
                && !DefaultConversionService.getSharedInstance()
                        .canConvert(own.toClass(), member.type().toClass())) {
            throw Projector.unfit(member, type + "." + member.name(), own.toClass());
        }
        return read;
    }

    private Function<@Nullable Object, @Nullable Object> projected(Member member, ModelType target, boolean many) {
        Class<?> declared = member.type().toClass();
        ResolvableType element = elementOf(member.type());
        if (declared == Ref.class && !many) {
            return value -> value;
        }
        if (many != (element != null)) {
            throw Projector.unfit(member, member.name(), many ? List.class : target.javaClass());
        }
        Function<Model, Object> each = to(element != null ? element.toClass() : declared, target);
        return value -> {
            Object held = value instanceof Ref<?> ref ? ref.get() : ObjectUtils.unwrapOptional(value);
            if (element == null || held == null) {
                return held == null ? null : each.apply((Model) held);
            }
            Collection<Object> all = declared.isArray() || declared == Collection.class || declared == Iterable.class
                    ? new ArrayList<>()
                    : CollectionFactory.createCollection(declared, 0);
            (held instanceof Iterable<?> models ? models : CollectionUtils.arrayToList(held))
                    .forEach(model -> all.add(each.apply((Model) model)));
            return declared.isArray()
                    ? all.toArray((Object[]) java.lang.reflect.Array.newInstance(element.toClass(), 0))
                    : all;
        };
    }

    /** An expression sees only what is public. */
    private static void requireVisible(ProjectionClass projection, String expression, ModelType type) {
        TARGET_PROPERTY
                .matcher(expression.replaceAll("'[^']*'", ""))
                .results()
                .map(found -> found.group(1))
                .forEach(name -> {
                    Field field = ReflectionUtils.findField(type.javaClass(), name);
                    boolean hasMethod = Stream.of(
                                    name, "get" + StringUtils.capitalize(name), "is" + StringUtils.capitalize(name))
                            .anyMatch(method -> ClassUtils.hasMethod(type.javaClass(), method, new Class<?>[0]));
                    if (!hasMethod && (field == null || !Modifier.isPublic(field.getModifiers()))) {
                        throw new InvalidQueryException(
                                "A @Value of " + projection.type.getSimpleName() + " reads target." + name + ", and "
                                        + type + " has no public getter for it. Add one, or correct the name.");
                    }
                });
    }

    private static @Nullable Method getterOf(ModelType type, String name) {
        PropertyDescriptor descriptor = BeanUtils.getPropertyDescriptor(type.javaClass(), name);
        return descriptor == null ? null : descriptor.getReadMethod();
    }
}
