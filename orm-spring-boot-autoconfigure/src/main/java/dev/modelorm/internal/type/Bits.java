package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** A number or its bytes, the most significant first, in a BIT column. */
final class Bits extends Pairing {

    Bits(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
    }

    @Override
    @Nullable
    Object read(Object stored) {
        if (!(type instanceof BytesType)) {
            return super.read(stored);
        }
        byte[] signed = NumberType.decimal(stored).toBigInteger().toByteArray();
        byte[] bytes = new byte[(Math.max(1, column.size()) + Byte.SIZE - 1) / Byte.SIZE];
        int length = Math.min(signed.length, bytes.length);
        System.arraycopy(signed, signed.length - length, bytes, bytes.length - length, length);
        return bytes;
    }

    @Override
    Object fit(Object value) {
        if (!(type instanceof BytesType)) {
            return type.fit(value, column.as(ColumnKind.INTEGER, 0), dialect);
        }
        Limits.requireRange(plain(value), column);
        return requireNonNull(read(plain(value)));
    }

    @Override
    Object plain(Object value) {
        BigDecimal number =
                value instanceof byte[] bytes ? new BigDecimal(new BigInteger(1, bytes)) : NumberType.decimal(value);
        // A decimal with a point would be stored as its text.
        return number.stripTrailingZeros().scale() > 0 ? number : number.setScale(0, RoundingMode.UNNECESSARY);
    }

    @Override
    public String extreme(String function, String operand) {
        return function + "(CAST(" + operand + " AS UNSIGNED))";
    }
}
