package dev.modelorm.internal.dialect;

import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the types that the drivers of MariaDB and MySQL would change on the way. */
final class MysqlReaders {

    private static final Pattern TIME_OF_DAY = Pattern.compile("([01]\\d|2[0-3]):\\d\\d:.*");

    private MysqlReaders() {}

    /** The reader for a column: one of those below, or else the standard one. */
    static ColumnReader of(ColumnInfo column, ColumnReader standard) {
        if (column.kind() == ColumnKind.BOOLEAN || column.typeName().regionMatches(true, 0, "year", 0, 4)) {
            return MysqlReaders::smallNumber;
        }
        return switch (column.kind()) {
            case INTEGER -> column.trait() == Trait.BITS ? MysqlReaders::bits : standard;
            case SINGLE -> MysqlReaders::single;
            case UUID -> ResultSet::getString;
            case DATE -> MysqlReaders::date;
            case TIME -> MysqlReaders::time;
            case TIMESTAMP -> MysqlReaders::timestamp;
            default -> standard;
        };
    }

    /** As an object, the 5 in a TINYINT(1) would come back as true, and a year as a date. */
    private static @Nullable Object smallNumber(ResultSet rows, int index) throws SQLException {
        int value = rows.getInt(index);
        return rows.wasNull() ? null : value;
    }

    /** Selected with all its digits, a FLOAT comes as a double. */
    private static @Nullable Object single(ResultSet rows, int index) throws SQLException {
        Object value = rows.getObject(index);
        return value instanceof Double wide && wide.floatValue() == wide.doubleValue()
                ? (Object) wide.floatValue()
                : value;
    }

    private static @Nullable Object bits(ResultSet rows, int index) throws SQLException {
        Object value = rows.getObject(index);
        return value instanceof Number || value == null ? value : new BigInteger(1, rows.getBytes(index));
    }

    /** A TIME that is negative or past 24 hours stays text, since a driver would wrap it around. */
    private static @Nullable Object time(ResultSet rows, int index) throws SQLException {
        String text = rows.getString(index);
        return text != null && TIME_OF_DAY.matcher(text).matches() ? LocalTime.parse(text) : text;
    }

    private static @Nullable Object date(ResultSet rows, int index) throws SQLException {
        try {
            return rows.getObject(index, LocalDate.class);
        } catch (SQLException | DateTimeException e) {
            return invalidDate(rows, index);
        }
    }

    /** Without a calendar, MariaDB's driver moves a time that falls in the JVM zone's daylight-saving gap. */
    private static @Nullable Object timestamp(ResultSet rows, int index) throws SQLException {
        GregorianCalendar utc = new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ROOT);
        utc.setGregorianChange(Date.from(Instant.ofEpochMilli(Long.MIN_VALUE)));

        try {
            Timestamp time = rows.getTimestamp(index, utc);
            if (time == null) {
                return null;
            }
            LocalDateTime local = LocalDateTime.ofInstant(time.toInstant(), ZoneOffset.UTC);
            // MariaDB's driver reads 2025-05-00 as April 30. Reading it as a LocalDateTime throws instead, so do that
            // for each date that could be such a result.
            if (local.getDayOfMonth() >= 28 || local.getDayOfMonth() <= 3 || local.getMonth() == Month.DECEMBER) {
                rows.getObject(index, LocalDateTime.class);
            }
            return local;
        } catch (SQLException | DateTimeException e) {
            return invalidDate(rows, index);
        }
    }

    /** 0000-00-00 becomes null. Any other impossible date stays text, so that loading it into a time field fails. */
    private static @Nullable Object invalidDate(ResultSet rows, int index) throws SQLException {
        String text = rows.getString(index);
        return text == null || text.startsWith("0000-00-00") ? null : text;
    }
}
