package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.util.List;

/** A string in a column of numbers, times or UUIDs. It is stored as the value that it spells, and not as a server reads it. */
final class TextOfValue extends Pairing {

    private final AnyType value;

    TextOfValue(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
        this.value = new AnyType(column);
    }

    @Override
    Object fit(Object text) {
        Object fitted = value.fit(parse(text), column, dialect);
        return requireNonNull(
                read(fitted instanceof Boolean flag && dialect.hasNumericBooleans() ? (flag ? 1 : 0) : fitted));
    }

    @Override
    Object plain(Object text) {
        return value.toColumn(parse(text), column);
    }

    @Override
    public boolean isExact() {
        return !dialect.comparesTextLoosely();
    }

    /** MariaDB and MySQL take any text in a condition. */
    @Override
    Fragment compareUnfit(Operator operator, UnfitValue unfit) {
        return !isExact() && isEquality(operator)
                ? membership(operator, List.of())
                : super.compareUnfit(operator, unfit);
    }

    private Object parse(Object text) {
        try {
            if (column.kind() == ColumnKind.UUID) {
                return value.accept(UuidAsText.withDashes(text.toString().replaceAll("[{}-]", "")));
            }
            // The text of a moment has no offset when it is read, and is in UTC.
            return column.kind() == ColumnKind.TIMESTAMP_WITH_ZONE
                    ? requireNonNull(value.usualType().fromColumn(text, column))
                    : value.accept(text);
        } catch (UnfitValue e) {
            throw UnfitValue.violation(e.reason());
        }
    }
}
