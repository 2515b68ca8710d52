package dev.modelorm.internal.mapping;

import static dev.modelorm.internal.mapping.ModelRules.require;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Column;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.EpochMillis;
import dev.modelorm.model.Id;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import dev.modelorm.validation.Rule;
import jakarta.validation.constraints.NotNull;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Reads the class of an embedded value, and refuses one that could not work. */
final class EmbeddingReader {

    /**
     * One column of the value.
     *
     * @param path its name within the value
     */
    record Leaf(String path, Field field, SqlName column, ValueType type, Set<Role> roles) {}

    record Read(Embedding embedding, List<Leaf> leaves) {}

    private static final Set<Role> MODEL_ONLY_ROLES =
            Set.of(Role.VERSION, Role.SOFT_DELETE, Role.TENANT, Role.GENERATED);
    private static final Set<Role> INHERITED_ROLES = Set.of(Role.FILLABLE, Role.GUARDED, Role.INSERT_ONLY);

    private final TypeCatalog catalog;
    private final Deque<Class<?>> enclosing = new ArrayDeque<>();

    EmbeddingReader(TypeCatalog catalog) {
        this.catalog = catalog;
    }

    /** The value of a field that is marked {@link Embedded}. */
    Read field(Field field, ResolvableType declared, String where) {
        Set<Role> roles = Roles.of(field, List.of());
        require(
                INHERITED_ROLES.containsAll(roles)
                        && Stream.of(Id.class, Json.class, Convert.class, Ordinal.class, EpochMillis.class)
                                .noneMatch(field::isAnnotationPresent)
                        && field.getAnnotationsByType(Rule.class).length == 0,
                where
                        + " is @Embedded, and has an annotation that is for one column. Move that to a field of the value; for a composite key, mark the model's own fields with @Id.");
        if (!field.isAnnotationPresent(NotNull.class)) {
            roles.add(Role.OPTIONAL_PART);
        }
        Column column = field.getAnnotation(Column.class);
        return withColumnNames(
                type(declared, where),
                prefixOf(field, field.getName()),
                column == null ? "" : column.name(),
                roles,
                where);
    }

    /** The elements of a collection, whose columns have no prefix unless the field states one. */
    Read elements(Field field, ResolvableType element, String names, String where) {
        Read read = withColumnNames(type(element, where), prefixOf(field, ""), names, Set.of(), where);
        require(
                read.leaves().stream()
                        .allMatch(leaf -> Set.of(Role.OPTIONAL_PART).containsAll(leaf.roles())
                                && leaf.field().getAnnotationsByType(Rule.class).length == 0),
                where
                        + " holds values, whose fields cannot be stamps, defaults, guarded or insert-only, or have a @Rule. Make them a model, with @HasMany.");
        return read;
    }

    private static SqlName prefixOf(Field field, String unmarked) {
        Embedded mark = field.getAnnotation(Embedded.class);
        return mark == null || mark.prefix().equals(Embedded.FIELD_NAME)
                ? SqlName.derived(unmarked)
                : SqlName.asWritten(mark.prefix());
    }

    private static Read withColumnNames(Read read, SqlName prefix, String names, Set<Role> inherited, String where) {
        String[] given = StringUtils.tokenizeToStringArray(names, ",");
        require(
                given.length == 0 || given.length == read.leaves().size(),
                where + " has the columns of "
                        + read.leaves().stream().map(Leaf::path).toList()
                        + ". Name them all, with commas between, or use a prefix.");
        List<Leaf> leaves = new ArrayList<>();
        for (Leaf leaf : read.leaves()) {
            Set<Role> roles = new HashSet<>(leaf.roles());
            inherited.stream()
                    .filter(role -> role != Role.FILLABLE || !roles.contains(Role.GUARDED))
                    .forEach(roles::add);
            if (roles.contains(Role.GUARDED) && !leaf.roles().contains(Role.GUARDED)) {
                roles.remove(Role.FILLABLE);
            }
            SqlName column = given.length == 0 ? leaf.column().after(prefix) : SqlName.asWritten(given[leaves.size()]);
            leaves.add(new Leaf(leaf.path(), leaf.field(), column, leaf.type(), roles));
        }
        return new Read(read.embedding(), leaves);
    }

    private Read type(ResolvableType declared, String where) {
        Class<?> type = declared.toClass();
        require(
                !type.getName().startsWith("java.")
                        && !type.isEnum()
                        && !Modifier.isAbstract(type.getModifiers())
                        && !Model.class.isAssignableFrom(type)
                        && type != Ref.class
                        && !ClassUtils.isInnerClass(type),
                where
                        + " is embedded, so it must be a record or a concrete, static class of your own. A collection takes @Values, and a model a Ref.");
        require(
                !enclosing.contains(type),
                where + " embeds " + type.getSimpleName() + " within itself. Use @Json, or a model.");
        ForeignAnnotations.checkClass(type);
        enclosing.push(type);
        List<Embedding.Member> members = new ArrayList<>();
        List<Leaf> leaves = new ArrayList<>();
        List<Field> fields = ModelFields.of(type);
        for (Field field : fields) {
            ReflectionUtils.makeAccessible(field);
            String inner = where + "." + field.getName();
            ForeignAnnotations.checkField(field, inner);
            ResolvableType own = ResolvableType.forField(field, declared);
            Read nested = field.isAnnotationPresent(Embedded.class) ? field(field, own, inner) : null;
            members.add(new Embedding.Member(field, leaves.size(), nested == null ? null : nested.embedding()));
            if (nested == null) {
                leaves.add(leaf(field, own, inner));
            } else {
                nested.leaves()
                        .forEach(leaf -> leaves.add(new Leaf(
                                field.getName() + "." + leaf.path(),
                                leaf.field(),
                                leaf.column(),
                                leaf.type(),
                                leaf.roles())));
            }
        }
        enclosing.pop();
        require(!leaves.isEmpty(), where + " is embedded, and " + type.getSimpleName() + " has no fields.");
        return new Read(new Embedding(type, members, factory(type, fields, where)), leaves);
    }

    private Leaf leaf(Field field, ResolvableType declared, String where) {
        Set<Role> roles = Roles.of(field, List.of());
        require(
                ModelRules.relationKind(field, declared, where).isEmpty()
                        && !field.isAnnotationPresent(Values.class)
                        && !field.isAnnotationPresent(Id.class)
                        && Collections.disjoint(roles, MODEL_ONLY_ROLES),
                where
                        + " is in an embedded value, which cannot hold a relation, @Values, a key, a version, a tenant or a deletion mark. Move it to the model.");
        Column column = field.getAnnotation(Column.class);
        try {
            return new Leaf(
                    field.getName(),
                    field,
                    SqlName.of(column == null ? "" : column.name(), field.getName()),
                    catalog.of(field, declared),
                    roles);
        } catch (UnfitValue e) {
            throw new InvalidModelException(where + " has the type " + declared + ", and " + e.reason() + ".");
        }
    }

    /** A constructor that takes all fields, or for a class one that takes none. */
    private static Function<@Nullable Object[], Object> factory(Class<?> type, List<Field> fields, String where) {
        List<Class<?>> all = fields.stream().<Class<?>>map(Field::getType).toList();
        Optional<Constructor<?>> empty = Stream.of(type.getDeclaredConstructors())
                .filter(one -> one.getParameterCount() == 0 && !type.isRecord())
                .findFirst();
        if (empty.isPresent()) {
            return values -> {
                Object value = BeanUtils.instantiateClass(empty.get());
                IntStream.range(0, values.length)
                        .forEach(i -> ReflectionUtils.setField(fields.get(i), value, values[i]));
                return value;
            };
        }
        List<String> names = fields.stream().map(Field::getName).toList();
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            int[] order = orderOf(constructor, names);
            if (order.length == all.size()
                    && IntStream.range(0, order.length)
                            .allMatch(i -> order[i] >= 0
                                    && all.get(order[i]) == constructor.getParameterTypes()[i])) {
                ReflectionUtils.makeAccessible(constructor);
                return values -> construct(
                        constructor,
                        IntStream.of(order).mapToObj(i -> values[i]).toArray());
            }
        }
        throw new InvalidModelException(
                where + " is embedded, and " + type.getSimpleName()
                        + " has neither a constructor without arguments nor one whose parameters are named like all its fields. Add one; it may be private.");
    }

    private static int[] orderOf(Constructor<?> constructor, List<String> fields) {
        String[] parameters = new DefaultParameterNameDiscoverer().getParameterNames(constructor);
        return parameters == null
                ? new int[0]
                : Stream.of(parameters).mapToInt(fields::indexOf).toArray();
    }

    /** Not through BeanUtils, which would put a Kotlin default in place of a stored NULL. */
    private static Object construct(Constructor<?> constructor, Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new BeanInstantiationException(constructor, "refused", requireNonNullElse(e.getCause(), e));
        }
    }
}
