package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Model;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Fills records and plain objects from a result's columns, by name. */
public final class ProjectionClass {

    private static final int DEEPEST = 8;

    private ProjectionClass() {}

    /** What to select for a class: its fields' names, where {@code artistName} or a nested record may follow a relation. */
    static List<String> namesFor(Class<?> projection, ModelType type, TypeCatalog types) {
        if (types.isSimple(projection)) {
            throw new InvalidQueryException(
                    "Choose the column for listAs(" + projection.getSimpleName() + ".class) with select().");
        }
        return namesFor(projection, type, types, "");
    }

    private static List<String> namesFor(Class<?> projection, ModelType type, TypeCatalog types, String prefix) {
        List<String> names = new ArrayList<>();
        for (Field field : fields(projection)) {
            Optional<Relation> relation = type.relation(field.getName());
            if (relation.isPresent()
                    && !types.isSimple(field.getType())
                    && Names.steps(prefix).size() < DEEPEST) {
                names.addAll(namesFor(field.getType(), relation.get().target(), types, prefix + field.getName() + "."));
            } else {
                names.add(prefix + type.pathOf(field.getName()).orElse(field.getName()) + " as " + prefix
                        + field.getName());
            }
        }
        return names;
    }

    static Function<@Nullable Object[], @Nullable Object> mapper(
            Class<?> projection, List<String> labels, TypeCatalog types) {
        if (!types.isSimple(projection)) {
            return object(projection, "", labels, types);
        }
        if (labels.size() != 1) {
            throw new InvalidQueryException(
                    "listAs(" + projection.getSimpleName() + ".class) needs one selected column, not " + labels + ".");
        }
        return column(0, labels.get(0), ResolvableType.forClass(projection), types);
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

    private static Function<@Nullable Object[], @Nullable Object> column(
            int position, String label, ResolvableType wanted, TypeCatalog types) {
        ValueType type = types.orJson(wanted);
        return row -> convert(row[position], label, wanted, type);
    }

    private static Function<@Nullable Object[], @Nullable Object> object(
            Class<?> projection, String prefix, List<String> labels, TypeCatalog types) {
        List<Field> fields = fields(projection);
        List<Function<@Nullable Object[], @Nullable Object>> readers = fields.stream()
                .map(field -> reader(projection, field, prefix, labels, types))
                .toList();
        Constructor<?> constructor = constructor(projection, projection.isRecord() ? fields : List.of());
        int[] own = IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).startsWith(prefix))
                .toArray();
        return row -> {
            if (!prefix.isEmpty() && Arrays.stream(own).allMatch(position -> row[position] == null)) {
                return null;
            }
            @Nullable
            Object[] values = readers.stream().map(reader -> reader.apply(row)).toArray();
            if (projection.isRecord()) {
                return BeanUtils.instantiateClass(constructor, values);
            }
            Object object = BeanUtils.instantiateClass(constructor);
            for (int i = 0; i < values.length; i++) {
                ReflectionUtils.makeAccessible(fields.get(i));
                ReflectionUtils.setField(fields.get(i), object, values[i]);
            }
            return object;
        };
    }

    private static Function<@Nullable Object[], @Nullable Object> reader(
            Class<?> projection, Field field, String prefix, List<String> labels, TypeCatalog types) {
        String name = prefix + field.getName();
        List<Predicate<String>> matches = List.of(
                name::equals,
                label -> bare(label).equals(bare(name)),
                label -> prefix.isEmpty() && bare(StringUtils.unqualify(label)).equals(bare(name)));
        for (Predicate<String> match : matches) {
            List<String> found = labels.stream().filter(match).toList();
            if (found.size() == 1) {
                return column(
                        labels.indexOf(found.get(0)), found.get(0), ResolvableType.forField(field, projection), types);
            }
        }
        if (labels.stream().anyMatch(label -> label.startsWith(name + "."))) {
            return object(field.getType(), name + ".", labels, types);
        }
        throw new UnknownPropertyException("No one selected column fills " + projection.getSimpleName() + "."
                + field.getName() + ". " + Names.suggestion(name, labels));
    }

    private static String bare(String label) {
        return Names.uniform(label).replace(".", "");
    }

    private static List<Field> fields(Class<?> projection) {
        if (projection.isInterface()
                || Model.class.isAssignableFrom(projection)
                || projection.getName().startsWith("java.")) {
            throw new InvalidQueryException(
                    projection.getSimpleName()
                            + " cannot be a projection. Use a record or a plain class; for models use list(), and for maps maps().");
        }
        List<Field> fields = new ArrayList<>();
        if (projection.isRecord()) {
            Arrays.stream(projection.getRecordComponents())
                    .forEach(part -> fields.add(requireNonNull(ReflectionUtils.findField(projection, part.getName()))));
        } else {
            ReflectionUtils.doWithFields(
                    projection,
                    fields::add,
                    field -> !Modifier.isStatic(field.getModifiers())
                            && !Modifier.isTransient(field.getModifiers())
                            && !field.isSynthetic());
        }
        return fields;
    }

    private static Constructor<?> constructor(Class<?> projection, List<Field> parameters) {
        try {
            return projection.getDeclaredConstructor(
                    parameters.stream().map(Field::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new InvalidQueryException(
                    projection.getSimpleName() + " has no constructor without arguments. Add one, or make it a record.",
                    e);
        }
    }
}
