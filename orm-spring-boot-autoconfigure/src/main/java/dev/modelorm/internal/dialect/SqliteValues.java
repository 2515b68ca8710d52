package dev.modelorm.internal.dialect;

import java.math.BigDecimal;
import java.time.temporal.TemporalAccessor;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** The form in which SQLite gets each value, and the values that it would silently change. */
final class SqliteValues {

    private static final Pattern TEXT_OR_BLOB = Pattern.compile("(?i)(?!.*int).*(char|clob|text|blob).*|any|");

    private static final Pattern NUMBER =
            Pattern.compile("\\s*+[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?\\s*+");

    private SqliteValues() {}

    static Object toDriver(Object value) {
        if (value instanceof BigDecimal decimal) {
            // The driver would bind text, which sorts after every number.
            return isLong(decimal) ? (Object) decimal.longValue() : (Object) decimal.doubleValue();
        }
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        if (value instanceof TemporalAccessor time) {
            return TimeText.format(time);
        }
        return value instanceof UUID ? value.toString() : value;
    }

    static Optional<String> refusal(Object value, ColumnInfo column) {
        if (value instanceof BigDecimal decimal && !isDouble(decimal) && !isLong(decimal)) {
            return Optional.of("SQLite keeps about 15 digits of a decimal; use a TEXT column for more");
        }
        if ((value instanceof Double || value instanceof Float) && Double.isNaN(((Number) value).doubleValue())) {
            return Optional.of("SQLite would store NaN as NULL; use null");
        }
        if (value instanceof String text && wouldBeRespeltAsNumber(text, column)) {
            return Optional.of(
                    "SQLite would store this text as a number, and spell it otherwise; declare the column as TEXT");
        }
        return Optional.empty();
    }

    /**
     * SQLite turns text that looks like a number into one, unless the column's type is for text or blobs. So "007"
     * would come back as "7".
     */
    private static boolean wouldBeRespeltAsNumber(String text, ColumnInfo column) {
        if (column.kind() == ColumnKind.JSON
                || text.isEmpty()
                || text.charAt(0) > '9'
                || !NUMBER.matcher(text).matches()
                || TEXT_OR_BLOB.matcher(column.typeName()).matches()) {
            return false;
        }
        double number = Double.parseDouble(text);
        boolean whole = !column.typeName().matches("(?i)(?!.*int).*(real|floa|doub).*")
                && number == Math.rint(number)
                && Math.abs(number) <= Long.MAX_VALUE;
        return !text.equals(whole ? String.valueOf(new BigDecimal(text.strip()).longValue()) : String.valueOf(number));
    }

    /** Whether a double holds the value exactly. Any 15 digits fit, so most values skip the slow check. */
    private static boolean isDouble(BigDecimal decimal) {
        return (decimal.precision() <= 15 && decimal.scale() >= 0 && decimal.scale() <= 15)
                || (Double.isFinite(decimal.doubleValue())
                        && BigDecimal.valueOf(decimal.doubleValue()).compareTo(decimal) == 0);
    }

    private static boolean isLong(BigDecimal decimal) {
        return decimal.compareTo(BigDecimal.valueOf(decimal.longValue())) == 0;
    }
}
