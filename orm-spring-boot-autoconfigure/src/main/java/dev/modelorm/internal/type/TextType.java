package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TimeText;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.temporal.TemporalAccessor;
import java.util.UUID;

/** {@link String}. */
final class TextType extends ValueType {

    TextType() {
        super(String.class);
    }

    @Override
    protected Object convert(Object other) {
        if (other instanceof Enum<?> constant) {
            return constant.name();
        }
        if (other instanceof CharSequence
                || other instanceof Number
                || other instanceof Boolean
                || other instanceof Character
                || other instanceof UUID) {
            return other.toString();
        }
        throw new UnfitValue("expected text");
    }

    @Override
    public Object fromColumn(Object stored, ColumnInfo column) {
        if (stored instanceof String) {
            return stored;
        }
        if (stored instanceof byte[] bytes) {
            try {
                return StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes))
                        .toString();
            } catch (CharacterCodingException e) {
                throw new UnfitValue("expected text in UTF-8");
            }
        }
        return stored instanceof TemporalAccessor time ? TimeText.format(time) : convert(stored);
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        return column.kind() == ColumnKind.BINARY ? ((String) value).getBytes(StandardCharsets.UTF_8) : value;
    }

    @Override
    public Object fit(Object value, ColumnInfo column, Dialect dialect) {
        String text = (String) value;
        requireEncodable(text);
        if (column.kind() == ColumnKind.BINARY) {
            return fromColumn(ValueTypes.of(byte[].class).fit(toColumn(text, column), column, dialect), column);
        }
        String kept = text.length() > column.size()
                        && column.size() > 0
                        && column.kind().isText()
                        && !dialect.keepsAnyValue()
                ? withoutExcessSpaces(text, column.size())
                : text;
        return column.kind() == ColumnKind.PADDED_TEXT ? dialect.padded(kept, column.size()) : kept;
    }

    /** SQL drops spaces that do not fit, without a word. */
    private static String withoutExcessSpaces(String text, int length) {
        int end = text.offsetByCodePoints(0, Math.min(length, text.codePointCount(0, text.length())));
        return text.chars().skip(end).allMatch(character -> character == ' ') ? text.substring(0, end) : text;
    }

    @Override
    public ColumnKind naturalKind() {
        return ColumnKind.TEXT;
    }

    @Override
    public boolean suits(ColumnKind kind) {
        return super.suits(kind) || kind == ColumnKind.JSON || kind == ColumnKind.UUID || kind == ColumnKind.BINARY;
    }

    @Override
    public boolean takesEmptyText() {
        return true;
    }

    static void requireEncodable(String text) {
        for (int i = 0; i < text.length(); i++) {
            // Drivers would store a question mark in its place.
            if (Character.isSurrogate(text.charAt(i)) && !Character.isSupplementaryCodePoint(text.codePointAt(i++))) {
                throw new UnfitValue("the text holds half of a surrogate pair, which UTF-8 cannot encode");
            }
        }
    }

    @Override
    public Class<?> unconvertedClass() {
        return String.class;
    }
}
