package dev.modelorm.internal.generator;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.Trait;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.model.Column;
import dev.modelorm.model.Convert;
import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.Id;
import dev.modelorm.model.Json;
import dev.modelorm.model.Stamp;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.springframework.util.StringUtils;

/** Drafts the field for a column that is no reference. */
record ValueFields(Dialect dialect, Conventions conventions, JavaTypes types, Set<String> classNames) {

    private static final int USUAL_LENGTH = 255;
    private static final int NO_LIMIT = 1_000_000_000;
    private static final Map<Class<?>, String> PRIMITIVES = Map.of(
            Boolean.class,
            "boolean",
            Short.class,
            "short",
            Integer.class,
            "int",
            Long.class,
            "long",
            Float.class,
            "float",
            Double.class,
            "double");

    FieldDraft draft(ModelDraft model, ColumnInfo column) {
        String name = model.claim(JavaNames.camel(JavaNames.words(column.name())));
        boolean inKey = model.key().contains(column.name());
        Class<?> plain = types.of(model.stored, column).orElseThrow();
        boolean stamped = model.stored.facts(column.name()).stamped()
                && !inKey
                && (plain == Instant.class || plain == LocalDateTime.class)
                && column.kind() != ColumnKind.ARRAY;
        boolean filled = column.filled() != ColumnInfo.Filled.NEVER || isFilledByTrigger(model, column);
        boolean required = !column.nullable() && !inKey && !filled && !stamped && !model.isReadOnly();
        Map<String, String> constants = inKey ? Map.of() : constantsOf(column);
        String enumName = constants.isEmpty() ? "" : enumName(model, name);
        String element = constants.isEmpty() ? plain.getCanonicalName() : enumName;
        boolean primitive = required && PRIMITIVES.containsKey(plain) && column.kind() != ColumnKind.ARRAY;
        String type = column.kind() == ColumnKind.ARRAY
                ? "java.util.List<" + element + ">"
                : column.trait() == Trait.SET
                        ? "java.util.Set<" + element + ">"
                        : primitive ? PRIMITIVES.get(plain) : element;
        FieldDraft field = new FieldDraft(name, FieldDraft.Shape.VALUE, requireNonNull(type), List.of(column.name()));
        field.constants = constants;
        field.enumName = enumName;
        field.comment = model.stored.facts(column.name()).comment();
        markKey(model, field);
        boolean counter = column.filled() == ColumnInfo.Filled.BY_COUNTER
                && model.key().equals(field.columns)
                && Number.class.isAssignableFrom(plain);
        if (required && !primitive) {
            field.mark(NotNull.class);
        } else if (stamped && !model.isReadOnly()) {
            field.mark(Stamp.class, "Stamp.On.DATABASE");
        } else if (filled && !counter && !model.isReadOnly()) {
            field.mark(DatabaseDefault.class);
        }
        if (column.kind() == ColumnKind.JSON && !inKey) {
            field.mark(Json.class);
        }
        if (field.needsConverter()) {
            field.mark(Convert.class, enumName + ".Converter.class");
        }
        markColumn(model, field, column, plain);
        field.settable = !counter && !stamped && column.filled() != ColumnInfo.Filled.COMPUTED;
        return field;
    }

    static void markKey(ModelDraft model, FieldDraft field) {
        if (model.key().containsAll(field.columns)
                && !(field.name.equals("id") && model.key().equals(field.columns))) {
            field.mark(Id.class);
        }
    }

    private void markColumn(ModelDraft model, FieldDraft field, ColumnInfo column, Class<?> plain) {
        List<String> arguments = new ArrayList<>();
        if (!conventions.columns().apply(field.name).equalsIgnoreCase(column.name())) {
            arguments.add("name = " + JavaNames.literal(dialect.plainName(column.name())));
        }
        boolean sized =
                !model.isReadOnly() && column.size() > 0 && column.size() < NO_LIMIT && column.trait() == Trait.NONE;
        if (sized
                && ((column.kind().isText() && column.size() != USUAL_LENGTH) || column.kind() == ColumnKind.BINARY)) {
            arguments.add("length = " + column.size());
        } else if (sized && column.kind() == ColumnKind.DECIMAL && plain == BigDecimal.class && column.scale() >= 0) {
            arguments.add("precision = " + column.size() + (column.scale() > 0 ? ", scale = " + column.scale() : ""));
        }
        if (!arguments.isEmpty()) {
            field.mark(Column.class, arguments.toArray(String[]::new));
        }
    }

    /** A tsvector in a table with an insert trigger is assumed to be filled by that trigger. */
    private static boolean isFilledByTrigger(ModelDraft model, ColumnInfo column) {
        return column.typeName().equals("tsvector") && model.info.inserts() != TableInfo.Inserts.STORED;
    }

    /** None where the labels give no distinct names, or would need a converter for each element of a set. */
    private static Map<String, String> constantsOf(ColumnInfo column) {
        Map<String, String> constants = new LinkedHashMap<>();
        List<String> labels = column.trait() == Trait.ENUM || column.trait() == Trait.SET
                ? column.details().labels()
                : List.of();
        for (String label : labels) {
            String constant = label.matches("[A-Za-z]\\w*") ? label : String.join("_", JavaNames.words(label));
            constant = constant.toUpperCase(Locale.ROOT);
            if (!constant.matches("[A-Z]\\w*")
                    || constants.put(constant, label) != null
                    || (column.trait() == Trait.SET && !constant.equalsIgnoreCase(label))) {
                return Map.of();
            }
        }
        return constants;
    }

    private String enumName(ModelDraft model, String field) {
        String name = StringUtils.capitalize(field);
        while (JavaNames.isTaken(name) || classNames.contains(name.toLowerCase(Locale.ROOT)) || hasEnum(model, name)) {
            name += "Kind";
        }
        return name;
    }

    private static boolean hasEnum(ModelDraft model, String name) {
        return model.fields.stream().anyMatch(field -> field.enumName.equalsIgnoreCase(name));
    }
}
