package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A number in PostgreSQL's money, whose text has the symbols and separators of the server's locale. */
final class Money extends Pairing {

    private final ColumnInfo decimal;

    Money(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
        this.decimal = column.as(ColumnKind.DECIMAL, column.scale());
    }

    @Override
    @Nullable
    Object read(Object stored) {
        String text = stored.toString();
        BigDecimal amount = new BigDecimal(new BigInteger(text.replaceAll("\\D", "")), column.scale());
        return type.fromColumn(text.contains("-") || text.contains("(") ? amount.negate() : amount, decimal);
    }

    @Override
    Object fit(Object value) {
        Object fitted = type.fit(value, decimal, dialect);
        if (NumberType.decimal(fitted)
                        .movePointRight(column.scale())
                        .toBigInteger()
                        .bitLength()
                >= Long.SIZE) {
            throw UnfitValue.violation("it is out of range; correct it, or use a numeric column");
        }
        return fitted;
    }

    @Override
    Object plain(Object value) {
        return NumberType.decimal(value);
    }

    @Override
    public String sorted(String operand) {
        return dialect.asNumber(operand, /* floating= */ false);
    }

    @Override
    public String distinct(String operand) {
        return sorted(operand);
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    Listed among(List<Object> values) {
        return new Listed(sorted(OPERAND), values.stream().map(this::bound).toList());
    }
}
