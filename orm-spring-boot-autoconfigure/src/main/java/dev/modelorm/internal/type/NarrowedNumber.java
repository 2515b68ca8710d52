package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A float or a double in a column with more digits. Many stored numbers load as the same value, so conditions search
 * that whole range.
 */
final class NarrowedNumber extends Pairing {

    private static final BigDecimal HALF = new BigDecimal("0.5");

    NarrowedNumber(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
    }

    static boolean applies(NumberType type, ColumnInfo column, Dialect dialect) {
        if (type.naturalKind() != ColumnKind.DOUBLE) {
            return false;
        }
        boolean single = type.javaType() == Float.class;
        return switch (column.kind()) {
            case DOUBLE -> single;
            case DECIMAL, INTEGER ->
                single
                        || (!dialect.keepsAnyValue()
                                && (column.kind() == ColumnKind.INTEGER || column.size() < 0 || column.size() > 15));
            default -> false;
        };
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        double exact = ((Number) value).doubleValue();
        double below = value instanceof Float single ? Math.nextDown(single) : Math.nextDown(exact);
        double above = value instanceof Float single ? Math.nextUp(single) : Math.nextUp(exact);
        if (!Double.isFinite(below) || !Double.isFinite(above) || exact == 0) {
            return super.compare(operator, value);
        }
        // A number half-way between two values loads as the even one.
        boolean odd =
                ((value instanceof Float single ? Float.floatToIntBits(single) : Double.doubleToLongBits(exact)) & 1)
                        != 0;
        return span(operator, edge(exact, below, odd), edge(exact, above, odd));
    }

    /** The last number that the column can hold on the way from a value to its neighbour, and that still loads as the value. */
    private Object edge(double value, double neighbour, boolean exclusive) {
        if (column.kind() == ColumnKind.DOUBLE || dialect.keepsAnyValue()) {
            double middle = (value + neighbour) / 2;
            return exclusive ? Math.nextAfter(middle, value) : middle;
        }
        BigDecimal middle = new BigDecimal(value).add(new BigDecimal(neighbour)).multiply(HALF);
        int scale = column.kind() == ColumnKind.INTEGER
                ? 0
                : column.scale() >= 0 ? column.scale() : Math.max(0, middle.scale()) + 1;
        BigDecimal edge = middle.setScale(scale, neighbour < value ? RoundingMode.CEILING : RoundingMode.FLOOR);
        return exclusive && edge.compareTo(middle) == 0
                ? edge.add(BigDecimal.valueOf(neighbour < value ? 1 : -1, scale))
                : edge;
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        return null;
    }

    @Override
    boolean isKeptRawInKeyset(Object stored) {
        return stored instanceof Number && !(stored instanceof Float);
    }
}
