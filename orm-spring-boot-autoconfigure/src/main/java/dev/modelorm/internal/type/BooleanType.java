package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import java.util.Locale;

/** {@link Boolean}, on a boolean or a number column. */
final class BooleanType extends ValueType {

    BooleanType() {
        super(Boolean.class);
    }

    @Override
    protected Object convert(Object other) {
        return switch (TypedText.trim(other.toString()).toLowerCase(Locale.ROOT)) {
            case "true", "t", "on", "yes", "y", "1" -> true;
            case "false", "f", "off", "no", "n", "0" -> false;
            default -> throw new UnfitValue("expected true or false, on or off, yes or no, 1 or 0");
        };
    }

    @Override
    public Object fromColumn(Object stored, ColumnInfo column) {
        return stored instanceof Number number ? number.doubleValue() != 0 : accept(stored);
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        int number = (Boolean) value ? 1 : 0;
        if (column.kind().isNumber()) {
            return number;
        }
        return column.kind() == ColumnKind.BOOLEAN ? value : String.valueOf(number);
    }

    @Override
    public ColumnKind naturalKind() {
        return ColumnKind.BOOLEAN;
    }

    @Override
    public boolean suits(ColumnKind kind) {
        return super.suits(kind) || kind.isNumber();
    }
}
