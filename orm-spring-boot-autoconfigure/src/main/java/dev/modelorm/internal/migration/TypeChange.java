package dev.modelorm.internal.migration;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Syntax;
import dev.modelorm.internal.dialect.Trait;
import dev.modelorm.internal.dialect.WholeNumbers;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.schema.PlannedColumn;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.NumberType;
import dev.modelorm.internal.type.Pairing;
import dev.modelorm.internal.type.ValueType;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The type that a column must get to hold what its field states.
 *
 * @param loss how that could lose or change values, or null if it only widens
 * @param sameStorage whether only a limit rises
 */
record TypeChange(String type, @Nullable String loss, boolean sameStorage) {

    /** H2 reports this length for a text that has none. */
    private static final int NO_LIMIT = 1_000_000_000;

    private static final int BITS_OF_DOUBLE = 53;
    private static final Pattern BARE_TYPE =
            Pattern.compile("(?i)\\s*(\\w+(?: varying| precision)?(?:\\s*\\([^)]*\\))?)");
    private static final Pattern NUMBERS = Pattern.compile("\\(\\s*(\\d{1,9})\\s*(?:,\\s*(\\d{1,9})\\s*)?\\)");

    static Optional<TypeChange> of(PlannedColumn planned, ColumnInfo stored, Dialect dialect) {
        ValueType field = planned.source().type();
        Pairing pairing = new Codec(field, stored, dialect).pairing();
        if (!pairing.suits() || pairing.objection().isPresent()) {
            return Optional.of(converting(planned, stored));
        }
        if (stored.trait() != Trait.NONE
                || (planned.sizes().defined() && planned.source().is(Role.KEY))) {
            return Optional.empty();
        }
        ColumnKind kind = field.storage().naturalKind();
        if ((stored.kind().isText() && (kind.isText() || kind == ColumnKind.OTHER))
                || (stored.kind() == ColumnKind.BINARY && kind == ColumnKind.BINARY)) {
            return dialect.keepsAnyValue() ? Optional.empty() : ofLength(planned, stored, dialect);
        }
        return stored.kind().isNumber() && field.storage() instanceof NumberType
                ? ofNumber(planned, stored, dialect)
                : Optional.empty();
    }

    /** The constants of a Java enum that its native enum lacks, in the letter case of the other labels. */
    static List<String> missingLabels(PlannedColumn planned, ColumnInfo stored) {
        ValueType field = planned.source().type();
        List<String> labels = stored.details().labels();
        if (stored.trait() != Trait.ENUM
                || !field.javaType().isEnum()
                || field.naturalKind() != ColumnKind.OTHER
                || !field.storage().equals(field)) {
            return List.of();
        }
        boolean small = labels.stream().allMatch(label -> label.equals(label.toLowerCase(Locale.ROOT)));
        return Stream.of(field.javaType().getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .filter(name -> labels.stream().noneMatch(name::equalsIgnoreCase))
                .map(name -> small ? name.toLowerCase(Locale.ROOT) : name)
                .toList();
    }

    private static TypeChange converting(PlannedColumn planned, ColumnInfo stored) {
        boolean gainsTime = stored.kind() == ColumnKind.DATE
                && planned.source().type().storage().naturalKind() == ColumnKind.TIMESTAMP;
        return new TypeChange(
                planned.type().get(),
                gainsTime ? null : "Values of the type " + stored.typeName() + " may not convert, or may change.",
                /* sameStorage= */ false);
    }

    private static Optional<TypeChange> ofLength(PlannedColumn planned, ColumnInfo stored, Dialect dialect) {
        PlannedColumn.Sizes sizes = planned.sizes();
        if (sizes.length() == 0 && !sizes.defined()) {
            return Optional.empty();
        }
        String type = bare(planned.type().get());
        ColumnKind kind = dialect.kindOf(type);
        if (stored.kind().isText() ? !kind.isText() : kind != ColumnKind.BINARY) {
            return Optional.empty();
        }
        int declared = number(type, 1, ColumnInfo.UNLIMITED);
        long wanted = sizes.defined() ? capacity(type, declared, dialect) : sizes.length();
        long held = capacity(stored.typeName(), stored.size(), dialect);
        if (held < wanted) {
            boolean padded = stored.kind() == ColumnKind.PADDED_TEXT
                    ? !dialect.padded("", 1).isEmpty()
                    : stored.typeName().matches("(?i)binary(\\(.*)?");
            return Optional.of(new TypeChange(
                    type,
                    padded ? "Its values are padded to their length, and would read differently." : null,
                    /* sameStorage= */ true));
        }
        boolean narrows = held > wanted && (sizes.defined() || (sizes.exact() && declared > 0));
        return narrows
                ? Optional.of(new TypeChange(type, "Longer values would be cut or refused.", /* sameStorage= */ false))
                : Optional.empty();
    }

    private static long capacity(String type, int size, Dialect dialect) {
        String name = type.toLowerCase(Locale.ROOT);
        if (dialect.syntax() == Syntax.MYSQL && name.matches("(tiny|medium)?(text|blob).*")) {
            return name.startsWith("tiny") ? 255 : name.startsWith("medium") ? 16_777_215 : 65_535;
        }
        return size < 0 || size >= NO_LIMIT ? Long.MAX_VALUE : size;
    }

    private static Optional<TypeChange> ofNumber(PlannedColumn planned, ColumnInfo stored, Dialect dialect) {
        String type = bare(planned.type().get());
        Class<?> field = planned.source().type().storage().javaType();
        ColumnKind kind = dialect.kindOf(type);
        if (kind == ColumnKind.INTEGER) {
            boolean widens = stored.kind() == ColumnKind.INTEGER
                    && !dialect.keepsAnyValue()
                    && WholeNumbers.javaBits(stored.typeName()) < WholeNumbers.javaBits(type);
            return widens ? Optional.of(new TypeChange(type, null, /* sameStorage= */ false)) : Optional.empty();
        }
        if (stored.filled() == ColumnInfo.Filled.BY_COUNTER) {
            // Only an integer column counts.
            return Optional.empty();
        }
        if (kind == ColumnKind.DECIMAL) {
            return ofDecimal(planned, type, stored, dialect);
        }
        if (kind != ColumnKind.DOUBLE
                || stored.kind() == ColumnKind.DOUBLE
                || stored.kind() == ColumnKind.DECIMAL
                || (stored.kind() == ColumnKind.SINGLE && field == Float.class)) {
            return Optional.empty();
        }
        if (stored.kind() == ColumnKind.SINGLE) {
            return Optional.of(
                    new TypeChange(type, "A stored 0.1 would read as 0.10000000149.", /* sameStorage= */ false));
        }
        return Optional.of(new TypeChange(
                type,
                WholeNumbers.bits(stored.typeName()) > BITS_OF_DOUBLE || dialect.keepsAnyValue()
                        ? "Numbers of more than 15 digits would be rounded."
                        : null,
                /* sameStorage= */ false));
    }

    private static Optional<TypeChange> ofDecimal(
            PlannedColumn planned, String type, ColumnInfo stored, Dialect dialect) {
        PlannedColumn.Sizes sizes = planned.sizes();
        boolean stated = sizes.precision() > 0 || sizes.scale() >= 0 || sizes.defined();
        boolean whole = stored.kind() == ColumnKind.INTEGER;
        if (!stated && (!whole || planned.source().type().storage().javaType() == BigInteger.class)) {
            return Optional.empty();
        }
        int precision = number(type, 1, ColumnInfo.UNLIMITED);
        int scale = number(type, 2, 0);
        if (precision < 0) {
            // Only on PostgreSQL does a bare NUMERIC keep every digit.
            return dialect.syntax() == Syntax.POSTGRES
                            && (whole || (stored.kind() == ColumnKind.DECIMAL && stored.size() > 0))
                    ? Optional.of(new TypeChange(type, null, !whole))
                    : Optional.empty();
        }
        if (!whole && (stored.kind() != ColumnKind.DECIMAL || stored.size() < 0 || stored.scale() < 0)) {
            return Optional.of(new TypeChange(
                    type, "Values with more digits would be rounded or refused.", /* sameStorage= */ false));
        }
        int before = whole ? WholeNumbers.digits(stored.typeName()) : stored.size() - stored.scale();
        int after = whole ? 0 : stored.scale();
        boolean anyPrecision = sizes.precision() == 0 && !sizes.defined();
        if (!whole && scale == after && (anyPrecision || precision == stored.size())) {
            return Optional.empty();
        }
        String loss = scale < after
                ? "Values would be rounded to " + scale + " digits after the point."
                : precision - scale < before
                        ? "Only " + (precision - scale) + " digits would be left before the point, of " + before + "."
                        : null;
        return Optional.of(new TypeChange(type, loss, !whole && scale == after));
    }

    private static String bare(String type) {
        Matcher bare = BARE_TYPE.matcher(type);
        return bare.lookingAt() ? bare.group(1) : type;
    }

    private static int number(String type, int position, int otherwise) {
        Matcher numbers = NUMBERS.matcher(type);
        return numbers.find() && numbers.group(position) != null
                ? Integer.parseInt(numbers.group(position))
                : otherwise;
    }
}
