package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.NumberType;
import dev.modelorm.internal.type.UnfitValue;
import java.math.BigDecimal;
import java.util.function.UnaryOperator;

/** A value that a statement can compare, order by or select, with the codec of what it is compared to. */
record Term(String label, Expr expr, Codec codec, Dialect dialect) {

    /** The form in which values compare by their meaning. */
    Expr comparable() {
        ColumnKind kind = codec.column().kind();
        if (kind == ColumnKind.JSON) {
            return wrapped(dialect::asJson);
        }
        return isNumberAsText() ? wrapped(dialect::asNumber) : expr;
    }

    Expr asText() {
        return codec.column().kind().isText() ? expr : wrapped(dialect::asText);
    }

    /** The driver value to compare {@link #comparable()} with. */
    Object encode(Object value) {
        try {
            if (isNumberAsText()) {
                return dialect.toDriver(NumberType.decimal(value), ColumnInfo.of(ColumnKind.DECIMAL));
            }
            return codec.encode(codec.type().accept(value));
        } catch (UnfitValue e) {
            // 1.5 is no Integer, yet an integer column can be compared with it.
            if (codec.type() instanceof NumberType
                    && value instanceof Number number
                    && Double.isFinite(number.doubleValue())) {
                return dialect.toDriver(new BigDecimal(number.toString()), ColumnInfo.of(ColumnKind.DECIMAL));
            }
            throw new InvalidValueException(
                    "The value to compare " + label + " with does not fit: " + e.reason() + ".");
        }
    }

    private boolean isNumberAsText() {
        return codec.type() instanceof NumberType && codec.column().kind().isText();
    }

    private Expr wrapped(UnaryOperator<String> function) {
        String[] around = function.apply("\0").split("\0", -1);
        return Expr.around(around[0], expr, around[1]);
    }
}
