package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The JDK's numbers. Whole numbers are never rounded or wrapped around. */
public final class NumberType extends ValueType {

    /** Past any engine's range, and small enough that arithmetic on hostile input stays quick. */
    private static final int MOST_DIGITS = 20_000;

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");

    private final boolean floating;
    private final Function<BigDecimal, Object> fromDecimal;

    NumberType(Class<?> javaType, Function<BigDecimal, Object> fromDecimal) {
        super(javaType);
        this.floating = javaType == Double.class || javaType == Float.class;
        this.fromDecimal = fromDecimal;
    }

    /** The exact value of a number or its text. */
    public static BigDecimal decimal(Object value) {
        if (value instanceof BigDecimal decimal) {
            if (Math.abs((long) decimal.scale()) > MOST_DIGITS) {
                throw new UnfitValue("the number's exponent is out of range");
            }
            return decimal;
        }
        if (value instanceof Integer || value instanceof Long || value instanceof Short || value instanceof Byte) {
            return BigDecimal.valueOf(((Number) value).longValue());
        }
        String text = value instanceof Number || value instanceof CharSequence ? TypedText.trim(value.toString()) : "";
        if (text.length() > MOST_DIGITS || !NUMBER.matcher(text).matches()) {
            throw new UnfitValue("expected a number such as 1234 or 1234.5, with no separator for thousands");
        }
        return new BigDecimal(text);
    }

    @Override
    protected Object convert(Object other) {
        if (javaType() == Long.class && other instanceof Integer small) {
            return small.longValue();
        }
        if (floating
                && (other instanceof Double || other instanceof Float)
                && !Double.isFinite(((Number) other).doubleValue())) {
            return javaType() == Float.class
                    ? (Object) ((Number) other).floatValue()
                    : (Object) ((Number) other).doubleValue();
        }
        try {
            Object converted = fromDecimal.apply(decimal(other));
            if (floating && Double.isInfinite(((Number) converted).doubleValue())) {
                throw new UnfitValue(
                        "expected a number in the range of " + javaType().getSimpleName());
            }
            return converted;
        } catch (ArithmeticException e) {
            throw new UnfitValue(
                    "expected a whole number in the range of " + javaType().getSimpleName());
        }
    }

    @Override
    public Object fromColumn(Object stored, ColumnInfo column) {
        if (javaType().isInstance(stored)) {
            return stored;
        }
        Object value = convert(stored instanceof Boolean flag ? (flag ? 1 : 0) : stored);
        // SQLite keeps no scale, so 1.50 would come back as 1.5.
        return value instanceof BigDecimal decimal
                        && column.kind() == ColumnKind.DECIMAL
                        && decimal.scale() < column.scale()
                ? decimal.setScale(column.scale(), RoundingMode.UNNECESSARY)
                : value;
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        if (column.kind() == ColumnKind.INTEGER && (value instanceof Integer || value instanceof Long)) {
            return value;
        }
        if (column.kind().isText()) {
            return value instanceof BigDecimal ? decimal(value).toPlainString() : value.toString();
        }
        if (column.kind() == ColumnKind.BOOLEAN
                && value instanceof Number number
                && (number.doubleValue() == 0 || number.doubleValue() == 1)) {
            return number.intValue() == 1;
        }
        if (column.kind() == ColumnKind.SINGLE && value instanceof Double wide) {
            return wide.floatValue();
        }
        if (column.kind() != ColumnKind.SINGLE && value instanceof Float narrow) {
            return Double.valueOf(narrow.toString());
        }
        return value instanceof BigInteger || value instanceof BigDecimal ? decimal(value) : value;
    }

    @Override
    public Object fit(Object value, ColumnInfo column, Dialect dialect) {
        if (!floating && javaType() != BigDecimal.class) {
            return value;
        }
        return switch (column.kind()) {
            case DECIMAL ->
                column.scale() < 0 || (value instanceof BigDecimal exact && exact.scale() == column.scale())
                        ? value
                        : accept(decimal(value).setScale(column.scale(), RoundingMode.HALF_UP));
            case INTEGER -> accept(whole(decimal(value)));
            case SINGLE -> accept(((Number) value).floatValue());
            case DOUBLE -> accept(((Number) value).doubleValue());
            default -> value;
        };
    }

    private static BigDecimal whole(BigDecimal value) {
        if (value.stripTrailingZeros().scale() > 0) {
            throw new UnfitValue("its column holds whole numbers only");
        }
        return value.setScale(0, RoundingMode.UNNECESSARY);
    }

    @Override
    public ColumnKind naturalKind() {
        if (floating) {
            return ColumnKind.DOUBLE;
        }
        return javaType() == BigDecimal.class || javaType() == BigInteger.class
                ? ColumnKind.DECIMAL
                : ColumnKind.INTEGER;
    }

    @Override
    public boolean suits(ColumnKind kind) {
        // Text keeps more digits than SQLite's numbers do.
        return kind.isNumber()
                || kind == ColumnKind.BOOLEAN
                || kind == ColumnKind.OTHER
                || (kind.isText() && naturalKind() == ColumnKind.DECIMAL);
    }

    @Override
    public boolean matches(Object value, Object snapshot) {
        return (value instanceof BigDecimal decimal && snapshot instanceof BigDecimal old)
                ? decimal.compareTo(old) == 0
                : value.equals(snapshot);
    }

    @Override
    public Object identity(Object snapshot) {
        return snapshot instanceof BigDecimal decimal ? decimal.stripTrailingZeros() : snapshot;
    }

    @Override
    public Class<?> unconvertedClass() {
        return javaType();
    }
}
