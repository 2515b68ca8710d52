package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.type.TimeType;
import dev.modelorm.internal.type.ValueType;
import java.time.ZonedDateTime;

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
}
