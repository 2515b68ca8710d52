package dev.modelorm.internal.dialect;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;

/** Times as text that sorts in time order, and compares with SQLite's {@code CURRENT_TIMESTAMP}. */
public final class TimeText {

    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .appendPattern("HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
            .toFormatter(Locale.ROOT);

    private TimeText() {}

    /** Writes a local date, time or both; a time with an offset is written in UTC. */
    public static String format(TemporalAccessor time) {
        if (time instanceof OffsetDateTime offset) {
            return format(offset.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime());
        }
        if (time instanceof LocalDateTime local) {
            return local.toLocalDate() + " " + TIME.format(local);
        }
        return time instanceof LocalTime ? TIME.format(time) : time.toString();
    }
}
