package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.type.TimeType;
import dev.modelorm.internal.type.ValueType;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAdjuster;

/** Clock readings in the types of stamp fields. */
public final class Stamps {

    private Stamps() {}

    static boolean canHold(ValueType type) {
        return type instanceof TimeType || type.javaType() == Long.class || type.javaType() == Integer.class;
    }

    public static Object valueAt(Attribute attribute, ZonedDateTime now) {
        return attribute.type() instanceof TimeType time
                ? time.at(now)
                : requireNonNull(attribute.accept(now.toEpochSecond()));
    }

    /** The clock reading that a stamp stands for. What it lacks, the reference supplies. */
    public static ZonedDateTime momentOf(Object stamp, ZonedDateTime reference) {
        if (stamp instanceof Number seconds) {
            return Instant.ofEpochSecond(seconds.longValue()).atZone(reference.getZone());
        }
        TemporalAccessor time = (TemporalAccessor) stamp;
        return time.isSupported(ChronoField.INSTANT_SECONDS)
                ? Instant.from(time).atZone(reference.getZone())
                : reference.truncatedTo(ChronoUnit.DAYS).with((TemporalAdjuster) stamp);
    }
}
