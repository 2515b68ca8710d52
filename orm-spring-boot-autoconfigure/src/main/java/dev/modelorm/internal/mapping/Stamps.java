package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.type.TimeType;
import dev.modelorm.internal.type.ValueType;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAdjuster;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** Clock readings in the types of stamp fields. */
public final class Stamps {

    private Stamps() {}

    static boolean canHold(ValueType type) {
        return timeOf(type) != null || type.javaType() == Long.class || type.javaType() == Integer.class;
    }

    public static Object valueAt(Attribute attribute, ZonedDateTime now) {
        TimeType time = timeOf(attribute.type());
        long number = attribute.is(Role.COUNTS_MILLISECONDS) ? now.toInstant().toEpochMilli() : now.toEpochSecond();
        return requireNonNull(attribute.accept(time != null ? time.at(now) : number));
    }

    /** The time type of a field, also where a {@link Date} wraps it. Null if the field is no time. */
    public static @Nullable TimeType timeOf(ValueType type) {
        return (Date.class.isAssignableFrom(type.javaType()) ? type.storage() : type) instanceof TimeType time
                ? time
                : null;
    }

    /**
     * Converts a stamp to a moment. A missing zone or date is taken from {@code reference}, and a missing time is
     * midnight.
     */
    @SuppressWarnings("JavaUtilDate")
    public static ZonedDateTime momentOf(Object stamp, ZonedDateTime reference) {
        if (stamp instanceof Number seconds) {
            return Instant.ofEpochSecond(seconds.longValue()).atZone(reference.getZone());
        }
        if (stamp instanceof Date old) {
            return (old instanceof Timestamp exact ? exact.toInstant() : Instant.ofEpochMilli(old.getTime()))
                    .atZone(reference.getZone());
        }
        TemporalAccessor time = (TemporalAccessor) stamp;
        return time.isSupported(ChronoField.INSTANT_SECONDS)
                ? Instant.from(time).atZone(reference.getZone())
                : reference.truncatedTo(ChronoUnit.DAYS).with((TemporalAdjuster) stamp);
    }
}
