package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.regex.Pattern;

/** {@link UUID}: native, as 36 characters, or as 16 bytes with the most significant first. */
final class UuidType extends ValueType {

    private static final Pattern CANONICAL = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    UuidType() {
        super(UUID.class);
    }

    @Override
    protected Object convert(Object other) {
        if (other instanceof byte[] bytes && bytes.length == 16) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            return new UUID(buffer.getLong(), buffer.getLong());
        }
        String text = TypedText.trim(other.toString());
        if (!CANONICAL.matcher(text).matches()) {
            throw new UnfitValue("expected a UUID of 36 characters");
        }
        return UUID.fromString(text);
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        UUID uuid = (UUID) value;
        return switch (column.kind()) {
            case UUID -> uuid;
            case BINARY ->
                ByteBuffer.allocate(16)
                        .putLong(uuid.getMostSignificantBits())
                        .putLong(uuid.getLeastSignificantBits())
                        .array();
            default -> uuid.toString();
        };
    }

    @Override
    public ColumnKind naturalKind() {
        return ColumnKind.UUID;
    }

    @Override
    public boolean suits(ColumnKind kind) {
        return super.suits(kind) || kind == ColumnKind.BINARY;
    }
}
