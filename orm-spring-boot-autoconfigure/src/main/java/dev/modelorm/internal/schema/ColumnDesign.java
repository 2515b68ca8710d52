package dev.modelorm.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.DdlSyntax;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.type.ArrayType;
import dev.modelorm.internal.type.NumberType;
import dev.modelorm.internal.type.TimeType;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Column;
import dev.modelorm.validation.Rule;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** The SQL type and nullability that a field asks for. */
final class ColumnDesign {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.schema");
    private static final int USUAL_LENGTH = 255;

    /** Several of these and a key must fit into one index on MariaDB. */
    private static final int TENANT_LENGTH = 100;

    private static final int USUAL_PRECISION = 38;
    private static final int USUAL_SCALE = 10;

    private ColumnDesign() {}

    static boolean isCounter(Attribute attribute) {
        return attribute.isLoneKey()
                && !attribute.is(Role.GENERATED)
                && attribute.type() instanceof NumberType
                && attribute.type().naturalKind() == ColumnKind.INTEGER
                && definition(attribute).isEmpty();
    }

    static String of(Attribute attribute, DdlSyntax syntax, boolean mayRequire) {
        if (!definition(attribute).isEmpty()) {
            return definition(attribute);
        }
        String type = type(attribute, syntax);
        if (isCounter(attribute)) {
            return syntax.counter().replace("%s", type);
        }
        ColumnKind kind = attribute.type().naturalKind();
        if (attribute.is(Role.DATABASE_STAMP)
                && !type.equals("BIGINT")
                && (kind == ColumnKind.TIMESTAMP || kind == ColumnKind.TIMESTAMP_WITH_ZONE)) {
            return type + " DEFAULT " + syntax.now() + syntax.refreshed() + " NOT NULL";
        }
        if (attribute.is(Role.DATABASE_DEFAULT) || attribute.is(Role.DATABASE_STAMP)) {
            LOG.warn(
                    attribute
                            + " takes its value from the database, and its column is created with no default. State one in @Column(definition = ...).");
            return type;
        }
        return mayRequire && isRequired(attribute) ? type + " NOT NULL" : type;
    }

    /**
     * The column that completes a value table's primary key: the map key or list position, or else the value itself if
     * it is short enough to index.
     */
    static @Nullable Attribute distinguishing(ValueCollection collection) {
        Attribute only = collection.element().attributes().get(0);
        boolean indexable = collection.element().embedding() == null
                && !List.of(ColumnKind.JSON, ColumnKind.BINARY, ColumnKind.ARRAY)
                        .contains(only.type().naturalKind())
                && only.mark(Column.class)
                        .filter(column -> column.length() > USUAL_LENGTH
                                || !column.definition().isEmpty())
                        .isEmpty();
        return collection.key() != null ? collection.key() : indexable ? only : null;
    }

    /**
     * The definition of a value table's column. The field's annotations apply to its values, except {@code @Size},
     * which counts them.
     */
    static String ofValue(ValueCollection collection, Attribute part, DdlSyntax syntax) {
        boolean isKey = part.equals(collection.key());
        if (!isKey && collection.element().embedding() != null) {
            return of(part, syntax, /* mayRequire= */ true);
        }
        if (!isKey && !definition(part).isEmpty()) {
            return definition(part);
        }
        ValueType stored = part.type().storage();
        boolean exact =
                part.equals(distinguishing(collection)) && stored.naturalKind().isText();
        return sized(part, isKey ? Optional.empty() : part.mark(Column.class), Optional.empty(), syntax)
                + (exact ? syntax.exactText() : "") + " NOT NULL";
    }

    /** The type alone, which a column that refers to this one must have too. */
    static String type(Attribute attribute, DdlSyntax syntax) {
        Relation relation = attribute.relation();
        if (relation != null) {
            Attribute target = relation.theirs().get(relation.own().indexOf(attribute));
            return type(target, syntax);
        }
        if (!definition(attribute).isEmpty() && !attribute.is(Role.KEY)) {
            return typeIn(definition(attribute));
        }
        return sized(attribute, attribute.mark(Column.class), attribute.mark(Size.class), syntax);
    }

    static String typeIn(String definition) {
        return definition.replaceFirst(
                "(?is)\\s+(not|null|default|unique|primary|check|references|generated)\\b.*", "");
    }

    static Optional<Integer> statedLength(Attribute attribute, Optional<Column> column, Optional<Size> size) {
        return column.map(Column::length)
                .filter(stated -> stated > 0)
                .or(() -> size.map(Size::max)
                        .filter(most ->
                                most < Integer.MAX_VALUE && attribute.type().storage() == attribute.type()));
    }

    private static String sized(Attribute attribute, Optional<Column> column, Optional<Size> size, DdlSyntax syntax) {
        int length = statedLength(attribute, column, size)
                .orElse(
                        attribute.type().naturalKind() == ColumnKind.BINARY
                                ? 0
                                : attribute.is(Role.TENANT) ? TENANT_LENGTH : USUAL_LENGTH);
        int precision = column.map(Column::precision).orElse(0);
        int scale = column.map(Column::scale).filter(stated -> stated >= 0).orElse(precision > 0 ? 0 : USUAL_SCALE);
        ValueType stored = attribute.type().storage();
        if (!(stored instanceof ArrayType array)) {
            return type(stored, syntax, length, precision, scale)
                    + (attribute.is(Role.TENANT) && stored.naturalKind().isText() ? syntax.exactText() : "");
        }
        if (syntax.type(ColumnKind.ARRAY, 0).isEmpty()) {
            throw new InvalidModelException(
                    attribute + " is an array, which this engine has no column for. Mark the field @Json.");
        }
        return syntax.type(ColumnKind.ARRAY, 0)
                .replace("%s", type(array.element().storage(), syntax, 0, precision, scale));
    }

    private static String type(ValueType type, DdlSyntax syntax, int length, int precision, int scale) {
        if (type instanceof TimeType time && time.isInMillis()) {
            return "BIGINT";
        }
        Class<?> javaType = type.javaType();
        return switch (type.naturalKind()) {
            case INTEGER ->
                javaType == Long.class
                        ? "BIGINT"
                        : javaType == Short.class || javaType == Byte.class ? "SMALLINT" : "INTEGER";
            case DECIMAL ->
                "DECIMAL(" + (precision > 0 ? precision : USUAL_PRECISION) + ", "
                        + (javaType == BigInteger.class ? 0 : scale) + ")";
            case SINGLE, DOUBLE -> "DOUBLE PRECISION";
            default -> syntax.type(type.naturalKind(), length);
        };
    }

    static boolean isRequired(Attribute attribute) {
        if (attribute.is(Role.OPTIONAL_PART)) {
            return false;
        }
        boolean demanded = Stream.of(NotNull.class, NotBlank.class, NotEmpty.class)
                        .anyMatch(type -> attribute.mark(type).isPresent())
                || Stream.of(requireNonNull(attribute.field()).getAnnotationsByType(Rule.class))
                        .anyMatch(rule -> rule.value().equals("required"));
        return demanded
                || requireNonNull(attribute.field()).getType().isPrimitive()
                || attribute.is(Role.KEY)
                || attribute.is(Role.TENANT)
                || attribute.is(Role.VERSION);
    }

    static String definition(Attribute attribute) {
        return attribute.mark(Column.class).map(Column::definition).orElse("");
    }
}
