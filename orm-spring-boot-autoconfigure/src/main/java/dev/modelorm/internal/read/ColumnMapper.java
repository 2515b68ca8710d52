package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.read.ProjectionClass.Member;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Fills a projection from a result's columns, by their labels. */
final class ColumnMapper {

    /** The last step of a label whose column only tells whether a nested projection's row exists. */
    static final String PRESENCE = "#";

    private final Projector projector;
    private final List<String> labels;
    /** Set where the values are as the driver gave them, and may be those of this model's columns. */
    private final @Nullable ModelType undecoded;

    ColumnMapper(Projector projector, List<String> labels, @Nullable ModelType undecoded) {
        this.projector = projector;
        this.labels = labels;
        this.undecoded = undecoded;
    }

    Function<@Nullable Object[], @Nullable Object> to(ResolvableType wanted) {
        Class<?> type = wanted.toClass();
        if (type == Map.class || (type == Object.class && labels.size() > 1)) {
            return this::map;
        }
        if (type == Object[].class) {
            return row -> row.clone();
        }
        if (!projector.isValue(wanted)) {
            return object(ProjectionClass.of(type), "");
        }
        if (labels.size() != 1) {
            throw new InvalidQueryException(
                    "A result of " + type.getSimpleName() + " needs one selected column, not " + labels + ".");
        }
        return column(0, wanted, projector.types.orJson(wanted), /* hasOwnStorage= */ false);
    }

    private Map<String, @Nullable Object> map(@Nullable Object[] row) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < labels.size(); i++) {
            map.put(labels.get(i), row[i]);
        }
        return map;
    }

    private Function<@Nullable Object[], @Nullable Object> object(ProjectionClass projection, String prefix) {
        List<Function<@Nullable Object[], @Nullable Object>> readers = projection.members.stream()
                .map(member -> reader(projection, member, prefix))
                .toList();
        int[] own = IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).startsWith(prefix))
                .toArray();
        ProjectionProxies proxies = projection.type.isInterface() ? projector.overMaps(projection) : null;
        return row -> {
            if (!prefix.isEmpty() && Arrays.stream(own).allMatch(position -> row[position] == null)) {
                return null;
            }
            @Nullable
            Object[] values = readers.stream().map(reader -> reader.apply(row)).toArray();
            if (proxies == null) {
                return projection.create(values);
            }
            Map<String, @Nullable Object> source = new LinkedHashMap<>();
            for (int i = 0; projection.isOpen() && i < own.length; i++) {
                String label = labels.get(own[i]).substring(prefix.length());
                source.put(label, row[own[i]]);
                source.put(
                        label.contains("_") ? JdbcUtils.convertUnderscoreNameToPropertyName(label) : label,
                        row[own[i]]);
            }
            for (int i = 0; i < values.length; i++) {
                source.put(projection.members.get(i).name(), values[i]);
            }
            return proxies.over(source);
        };
    }

    private Function<@Nullable Object[], @Nullable Object> reader(
            ProjectionClass projection, Member member, String prefix) {
        String name = prefix + member.name();
        List<Predicate<String>> matches = List.of(
                name::equals,
                label -> bare(label).equals(bare(name)),
                label -> prefix.isEmpty() && bare(StringUtils.unqualify(label)).equals(bare(name)),
                label -> undecoded != null
                        && prefix.isEmpty()
                        && undecoded
                                .find(label)
                                .filter(attribute -> attribute.relation() == null
                                        && attribute.name().equals(name))
                                .isPresent());
        for (Predicate<String> match : matches) {
            List<String> found = labels.stream().filter(match).toList();
            if (found.size() == 1) {
                boolean defaulted =
                        member.takesNull() && member.type().toClass().isPrimitive();
                ResolvableType wanted = defaulted
                        ? ResolvableType.forClass(ClassUtils.resolvePrimitiveIfNecessary(
                                member.type().toClass()))
                        : member.type();
                return column(
                        labels.indexOf(found.get(0)),
                        wanted,
                        member.valueType(projector.types),
                        member.hasOwnStorage());
            }
        }
        if (labels.stream().anyMatch(label -> label.startsWith(name + "."))) {
            return object(ProjectionClass.of(member.type().toClass()), name + ".");
        }
        if (member.optional()) {
            return row -> ProjectionClass.MISSING;
        }
        throw new UnknownPropertyException("No one selected column fills " + projection.type.getSimpleName() + "."
                + member.name() + ". " + Names.suggestion(name, labels));
    }

    private Function<@Nullable Object[], @Nullable Object> column(
            int position, ResolvableType wanted, ValueType type, boolean hasOwnStorage) {
        String label = labels.get(position);
        ValueType stored = undecoded == null
                ? null
                : hasOwnStorage
                        ? type
                        : undecoded
                                .find(label)
                                .map(Attribute::type)
                                .filter(own -> own.javaType() == type.javaType())
                                .orElse(null);
        return row -> {
            Object value = row[position];
            return ProjectionClass.convert(
                    stored == null || value == null ? value : decoded(value, label, stored), label, wanted, type);
        };
    }

    private static @Nullable Object decoded(Object value, String label, ValueType type) {
        try {
            return type.fromColumn(
                    value, ColumnInfo.of(value instanceof List<?> ? ColumnKind.ARRAY : ColumnKind.OTHER));
        } catch (UnfitValue e) {
            throw new InvalidValueException("Cannot read " + Names.quoted(label) + " as "
                    + type.javaType().getSimpleName() + ": " + e.reason() + ".");
        }
    }

    static String bare(String label) {
        return Names.uniform(label).replace(".", "");
    }
}
