package dev.modelorm.internal.dialect;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads times in ISO 8601, with a space or a T, and the numbers that tools store for them. */
public final class TimeParser {

    private static final Pattern DATE_TIME =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[Tt ](\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)\\d*?"
                    + " ?([Zz]|UTC|[+-]\\d\\d(?::?\\d\\d)?)?(?:\\[[\\w/+-]+])?)?");
    private static final Pattern TIME = Pattern.compile("\\d\\d?:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}(\\.\\d{1,9})?");

    /** As seconds this is the year 5138, so a larger number is milliseconds. */
    public static final double FIRST_MILLISECONDS = 1e11;

    private static final double JULIAN_DAY_OF_EPOCH = 2_440_587.5;

    private TimeParser() {}

    /** A local date, time or both, or a time with its offset; null if the text is none of them. */
    public static @Nullable Temporal parse(String text) {
        try {
            if (TIME.matcher(text).matches()) {
                return time(text);
            }
            Matcher parts = DATE_TIME.matcher(text);
            if (!parts.matches()) {
                return null;
            }
            LocalDate date = LocalDate.parse(parts.group(1));
            if (parts.group(2) == null) {
                return date;
            }
            LocalDateTime local = date.atTime(time(parts.group(2)));
            String offset = parts.group(3);
            return offset == null
                    ? local
                    : local.atOffset(Character.isLetter(offset.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(offset));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** What a stored value means: text in these forms, epoch seconds or milliseconds, or SQLite's Julian day. Else null. */
    public static @Nullable TemporalAccessor parseStored(Object stored) {
        if (stored instanceof String text) {
            return NUMBER.matcher(text).matches() ? ofNumber(new BigDecimal(text)) : parse(text.strip());
        }
        return stored instanceof Number number
                ? ofNumber(number)
                : stored instanceof TemporalAccessor time ? time : null;
    }

    public static boolean isJulianDay(Object stored) {
        return stored instanceof Double day && day > 1_721_425 && day < 5_373_485;
    }

    private static @Nullable Instant ofNumber(Number number) {
        double size = Math.abs(number.doubleValue());
        if (isJulianDay(number)) {
            return Instant.ofEpochMilli(Math.round((size - JULIAN_DAY_OF_EPOCH) * 86_400_000));
        }
        if (Double.isNaN(size) || size >= 1e15) {
            return null;
        }
        BigDecimal seconds = new BigDecimal(number.toString()).movePointLeft(size < FIRST_MILLISECONDS ? 0 : 3);
        return Instant.ofEpochSecond(
                seconds.longValue(),
                seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
    }

    private static LocalTime time(String text) {
        return LocalTime.parse(text.charAt(1) == ':' ? "0" + text : text);
    }
}
