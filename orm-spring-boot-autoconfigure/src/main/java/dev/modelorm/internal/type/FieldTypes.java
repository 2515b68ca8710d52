package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import java.util.UUID;

/** Says which field suits a column, for messages. */
public final class FieldTypes {

    private FieldTypes() {}

    public static String forColumn(ColumnInfo column) {
        return switch (column.trait()) {
            case ENUM ->
                "a String, or an enum with the labels "
                        + String.join(", ", column.details().labels());
            case SET ->
                "a String, or a Set of an enum with the labels "
                        + String.join(", ", column.details().labels());
            case INTERVAL -> "a Duration, a Period or a String";
            case TIME_WITH_ZONE -> "an OffsetTime";
            case MONEY -> "a BigDecimal";
            case SPAN -> "a LocalTime or a Duration";
            case YEAR -> "a Year or an Integer";
            default -> forKind(column);
        };
    }

    private static String forKind(ColumnInfo column) {
        return switch (column.kind()) {
            case BOOLEAN -> "a Boolean";
            case INTEGER -> "an Integer, a Long or a BigInteger";
            case DECIMAL -> "a BigDecimal";
            case SINGLE -> "a Float";
            case DOUBLE -> "a Double";
            case TEXT, PADDED_TEXT, OTHER -> "a String";
            case BINARY -> "a byte[]";
            case UUID -> "a UUID";
            case DATE -> "a LocalDate";
            case TIME -> "a LocalTime";
            case TIMESTAMP -> "a LocalDateTime or an Instant";
            case TIMESTAMP_WITH_ZONE -> "an Instant";
            case JSON -> "a @Json field";
            case ARRAY -> "a List, a Set or an array of its elements";
        };
    }
}
