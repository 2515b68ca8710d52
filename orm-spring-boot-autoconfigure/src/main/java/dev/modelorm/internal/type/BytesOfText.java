package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;

/** Bytes in a text column, which keeps only those that are UTF-8. */
final class BytesOfText extends Pairing {

    private static final ValueType TEXT = ValueTypes.of(String.class);

    BytesOfText(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
    }

    @Override
    Object fit(Object value) {
        return requireNonNull(read(TEXT.fit(plain(value), column, dialect)));
    }

    @Override
    Object plain(Object value) {
        return requireNonNull(TEXT.fromColumn(value, column));
    }
}
