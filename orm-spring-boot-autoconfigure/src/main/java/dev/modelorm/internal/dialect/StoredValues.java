package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How an engine keeps values, and how they pass through its driver. A part of each {@link Dialect}. */
public interface StoredValues {

    default ColumnKind kindOf(String typeName) {
        return ColumnKind.of(typeName);
    }

    default ColumnReader reader(ColumnInfo column) {
        return switch (column.kind()) {
            // Another process may have widened an integer column, and getLong would cut a fraction off.
            case INTEGER, BOOLEAN, SINGLE, DOUBLE -> ResultSet::getObject;
            case DECIMAL -> ResultSet::getBigDecimal;
            case TEXT, PADDED_TEXT, JSON, OTHER -> ResultSet::getString;
            case BINARY -> ResultSet::getBytes;
            case UUID -> (rows, index) -> rows.getObject(index, UUID.class);
            case DATE -> (rows, index) -> rows.getObject(index, LocalDate.class);
            case TIME -> (rows, index) -> rows.getObject(index, LocalTime.class);
            case TIMESTAMP -> (rows, index) -> rows.getObject(index, LocalDateTime.class);
            case TIMESTAMP_WITH_ZONE -> (rows, index) -> rows.getObject(index, OffsetDateTime.class);
            case ARRAY -> arrayReader(reader(column.element()));
        };
    }

    /** Reads a column whose type only the result tells. Serves one result. */
    default ColumnReader discoveringReader() {
        return new ColumnReader() {
            private @Nullable ColumnReader known;

            @Override
            public @Nullable Object read(ResultSet rows, int index) throws SQLException {
                if (known == null) {
                    String type = requireNonNullElse(rows.getMetaData().getColumnTypeName(index), "");
                    known = reader(ColumnInfo.declared(
                            "", kindOf(type), type, ColumnInfo.UNLIMITED, true, ColumnInfo.Filled.NEVER));
                }
                return known.read(rows, index);
            }
        };
    }

    private static ColumnReader arrayReader(ColumnReader element) {
        return (rows, index) -> {
            java.sql.Array array = rows.getArray(index);
            if (array == null) {
                return null;
            }
            List<@Nullable Object> elements = new ArrayList<>();
            try (ResultSet numbered = array.getResultSet()) {
                while (numbered.next()) {
                    elements.add(element.read(numbered, 2));
                }
            }
            return elements;
        };
    }

    /** Reads an interval as text in ISO 8601 or in PostgreSQL's usual style. */
    default ColumnReader intervalReader(ColumnInfo column) {
        return ResultSet::getString;
    }

    /** The plain value for an interval column. */
    default Object interval(TemporalAmount amount) {
        return amount.toString();
    }

    /** Turns a plain JDK value into what the driver stores correctly in this column. */
    Object toDriver(Object value, ColumnInfo column);

    /** Says why the engine would store something other than this plain value without complaint, if it would. */
    default Optional<String> refusal(Object value, ColumnInfo column) {
        return Optional.empty();
    }

    /** The text that a CHAR column gives back for this text. */
    default String padded(String text, int length) {
        return text + " ".repeat(Math.max(0, length - text.codePointCount(0, text.length())));
    }

    /** The SQL that selects a column without loss. */
    default String withoutLoss(String operand, ColumnInfo column) {
        return operand;
    }

    /** A marker to put after a column that must be read and written in UTC. {@link Dialect#prepare} looks for it. */
    default String inUtc(ColumnInfo column) {
        return "";
    }

    /** Whether the engine refuses a value that does not fit its column, and does not cut it to fit. */
    default boolean isStrict() {
        return true;
    }

    /** Whether a boolean column is one of numbers, and may hold others than 0 and 1. */
    default boolean hasNumericBooleans() {
        return false;
    }

    default boolean hasInfiniteTimes() {
        return false;
    }

    /** The last epoch second that a {@link Trait#SESSION_TIME} column holds. */
    default long lastSessionSecond() {
        return Long.MAX_VALUE;
    }

    /** Whether a date may be 0000-00-00. */
    default boolean hasZeroDates() {
        return false;
    }

    /** Whether a column may hold values of any type and form, which then compare as they are stored. */
    default boolean keepsAnyValue() {
        return false;
    }
}
