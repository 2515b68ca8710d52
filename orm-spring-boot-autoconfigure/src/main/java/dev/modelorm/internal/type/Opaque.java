package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.dialect.Trait;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The text of a type that only the server understands, such as a range or an address. It is read back when written. */
final class Opaque extends Pairing {

    Opaque(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
    }

    static boolean takes(ValueType type, ColumnInfo column) {
        if (type instanceof EnumType || type instanceof JsonType || type.javaType() == Character.class) {
            return column.trait() == Trait.NONE;
        }
        return type instanceof TextType
                || type instanceof AnyType
                || (type instanceof BooleanType && column.trait() == Trait.BITS);
    }

    @Override
    public boolean isRewritten() {
        return true;
    }

    @Override
    public String sorted(String operand) {
        return column.trait() == Trait.UNORDERED ? dialect.asText(operand) : operand;
    }

    @Override
    public String distinct(String operand) {
        return sorted(operand);
    }

    @Override
    public boolean isExact() {
        return column.trait() != Trait.UNORDERED;
    }

    /** Casts the value to the column's type first, so that the server spells it like the stored ones. */
    @Override
    Fragment compare(Operator operator, Object value) {
        return isExact()
                ? super.compare(operator, value)
                : test(
                        sorted(OPERAND) + " " + operator.sql() + " " + sorted("CAST(? AS " + column.typeName() + ")"),
                        bound(value));
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        return isExact() ? super.among(values) : null;
    }
}
