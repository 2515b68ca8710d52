package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Trait;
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

    boolean isWhole() {
        return !floating && javaType() != BigDecimal.class;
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
        if (column.kind() == ColumnKind.SINGLE && value instanceof Number wide) {
            return wide.floatValue();
        }
        if (column.kind() == ColumnKind.DECIMAL
                && floating
                && column.isDeclared()
                && Double.isFinite(((Number) value).doubleValue())) {
            // PostgreSQL would keep 15 digits of a double.
            return decimal(value);
        }
        if (column.kind() == ColumnKind.DOUBLE && !floating) {
            return ((Number) value).doubleValue();
        }
        if (value instanceof Float narrow) {
            return Double.valueOf(narrow.toString());
        }
        return value instanceof BigInteger || value instanceof BigDecimal ? decimal(value) : value;
    }

    @Override
    public Object fit(Object value, ColumnInfo column, Dialect dialect) {
        if (column.trait() == Trait.COARSE) {
            BigDecimal rounded = decimal(value).setScale(column.scale(), RoundingMode.HALF_UP);
            if (isWhole() && rounded.compareTo(decimal(value)) != 0) {
                throw new UnfitValue("its column would round it; round it yourself, or use a BigDecimal");
            }
            return accept(rounded.setScale(0, RoundingMode.UNNECESSARY));
        }
        if (isWhole()) {
            boolean approximate = column.kind() == ColumnKind.SINGLE || column.kind() == ColumnKind.DOUBLE;
            if (approximate && decimal(nearest((Number) value, column)).compareTo(decimal(value)) != 0) {
                throw new UnfitValue("its column has too few digits for it; use a column of whole numbers");
            }
            return value;
        }
        return switch (column.kind()) {
            case DECIMAL ->
                (column.scale() < 0 && isStorable(value, dialect))
                                || (value instanceof BigDecimal exact && exact.scale() == column.scale())
                        ? value
                        : accept(decimal(value).setScale(column.scale(), RoundingMode.HALF_UP));
            case INTEGER, BOOLEAN -> accept(whole(decimal(value)));
            case SINGLE, DOUBLE ->
                accept(nearest(
                        column.scale() < 0
                                ? (Number) value
                                : decimal(value).setScale(column.scale(), RoundingMode.HALF_UP),
                        column));
            default -> value;
        };
    }

    /** Where a decimal column takes NaN or infinity at all, no driver reads it back. */
    private boolean isStorable(Object value, Dialect dialect) {
        return !floating || dialect.keepsAnyValue() || Double.isFinite(((Number) value).doubleValue());
    }

    private static Number nearest(Number value, ColumnInfo column) {
        Number nearest =
                column.kind() == ColumnKind.SINGLE ? (Number) value.floatValue() : (Number) value.doubleValue();
        boolean wasInfinite =
                (value instanceof Double || value instanceof Float) && Double.isInfinite(value.doubleValue());
        if (Double.isInfinite(nearest.doubleValue()) && !wasInfinite) {
            throw UnfitValue.violation("it is out of range; correct it, or widen the column");
        }
        return nearest;
    }

    private static BigDecimal whole(BigDecimal value) {
        if (value.stripTrailingZeros().scale() > 0) {
            throw new UnfitValue("its column holds whole numbers only; round it, or give the column a scale");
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
