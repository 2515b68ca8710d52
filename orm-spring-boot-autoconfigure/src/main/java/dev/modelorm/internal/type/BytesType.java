package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;

/** {@code byte[]}, whose edits in place count as changes. */
final class BytesType extends ValueType {

    BytesType() {
        super(byte[].class);
    }

    @Override
    protected Object convert(Object other) {
        try {
            if (other instanceof String text) {
                return Base64.getDecoder().decode(TypedText.trim(text));
            }
        } catch (IllegalArgumentException e) {
            throw new UnfitValue("expected bytes, or text in Base64");
        }
        throw new UnfitValue("expected bytes, or text in Base64");
    }

    @Override
    public Object fromColumn(Object stored, ColumnInfo column) {
        return stored instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : accept(stored);
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        return snapshot(value);
    }

    @Override
    public Object fit(Object value, ColumnInfo column, Dialect dialect) {
        return isPadded(column) && !dialect.keepsAnyValue() && ((byte[]) value).length < column.size()
                ? Arrays.copyOf((byte[]) value, column.size())
                : value;
    }

    /** A BINARY(n) column pads with zeros. */
    static boolean isPadded(ColumnInfo column) {
        return column.typeName().equalsIgnoreCase("binary")
                || column.typeName().regionMatches(true, 0, "binary(", 0, 7);
    }

    @Override
    public ColumnKind naturalKind() {
        return ColumnKind.BINARY;
    }

    @Override
    public boolean suits(ColumnKind kind) {
        return kind == ColumnKind.BINARY || kind == ColumnKind.OTHER;
    }

    @Override
    public Object snapshot(Object value) {
        return ((byte[]) value).clone();
    }

    @Override
    public Object restore(Object snapshot) {
        return snapshot(snapshot);
    }

    @Override
    public boolean matches(Object value, Object snapshot) {
        return Arrays.equals((byte[]) value, (byte[]) snapshot);
    }

    @Override
    public Object identity(Object snapshot) {
        return ByteBuffer.wrap((byte[]) snapshot);
    }

    @Override
    public boolean isMutable() {
        return true;
    }
}
