package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import java.time.DateTimeException;
import java.time.Year;
import java.util.function.Function;

/** An immutable type that is stored as its text. */
final class ParsedType extends ValueType {

    private final Function<String, Object> parser;
    private final String example;

    ParsedType(Class<?> javaType, Function<String, Object> parser, String example) {
        super(javaType);
        this.parser = parser;
        this.example = example;
    }

    @Override
    protected Object convert(Object other) {
        String text = other.toString();
        try {
            return parser.apply(text.length() == 1 ? text : TypedText.trim(text));
        } catch (DateTimeException | IllegalArgumentException e) {
            throw new UnfitValue("expected " + example);
        }
    }

    @Override
    public Object fromColumn(Object stored, ColumnInfo column) {
        // MariaDB gives the space in a CHAR column back as nothing.
        return javaType() == Character.class && "".equals(stored) ? ' ' : accept(withoutPadding(stored));
    }

    private static Object withoutPadding(Object stored) {
        if (stored instanceof Number number) {
            return NumberType.decimal(number).stripTrailingZeros().toPlainString();
        }
        return stored instanceof String text && !text.isEmpty() && text.isBlank() ? text.substring(0, 1) : stored;
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        return value instanceof Year year && column.kind().isNumber() ? year.getValue() : value.toString();
    }

    @Override
    public ColumnKind naturalKind() {
        return javaType() == Year.class ? ColumnKind.INTEGER : ColumnKind.TEXT;
    }
}
