package dev.modelorm.internal.type;

import dev.modelorm.model.ColumnConverter;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Date;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The types that the library itself stores as others. */
final class BuiltInConverters {

    private BuiltInConverters() {}

    /** An enum by its position. */
    @SuppressWarnings("EnumOrdinal")
    static ValueType ordinal(Class<?> javaType) {
        Object[] constants = javaType.getEnumConstants();
        return converted(
                javaType,
                Integer.class,
                ValueTypes.of(Integer.class),
                value -> ((Enum<?>) value).ordinal(),
                position -> {
                    if (position < 0 || position >= constants.length) {
                        throw new UnfitValue("expected a position from 0 to " + (constants.length - 1));
                    }
                    return constants[position];
                });
    }

    /** {@link Date} and its subclasses, each as the {@code java.time} type that it stands for. */
    @SuppressWarnings("JavaUtilDate")
    static Optional<ValueType> oldTime(Class<?> javaType, UnaryOperator<ValueType> adjust) {
        ValueType moment = adjust.apply(ValueTypes.of(Instant.class));
        if (javaType == Date.class) {
            // Some subclasses refuse toInstant().
            return Optional.of(converted(
                    javaType,
                    Instant.class,
                    ((TimeType) moment).toTheMillisecond(),
                    value -> Instant.ofEpochMilli(((Date) value).getTime()),
                    time -> new Date(millis(time))));
        }
        if (javaType == Timestamp.class) {
            return Optional.of(
                    converted(javaType, Instant.class, moment, value -> ((Timestamp) value).toInstant(), time -> {
                        Timestamp stamp = new Timestamp(millis(time));
                        stamp.setNanos(time.get(ChronoField.NANO_OF_SECOND));
                        return stamp;
                    }));
        }
        if (javaType == java.sql.Date.class) {
            return Optional.of(converted(
                    javaType,
                    LocalDate.class,
                    adjust.apply(ValueTypes.of(LocalDate.class)),
                    value -> ((java.sql.Date) value).toLocalDate(),
                    day -> java.sql.Date.valueOf(finite(day))));
        }
        return javaType == Time.class
                ? Optional.of(converted(
                        javaType,
                        LocalTime.class,
                        ((TimeType) ValueTypes.of(LocalTime.class)).toTheMillisecond(),
                        value -> ((Time) value)
                                .toLocalTime()
                                .plusNanos(Math.floorMod(((Time) value).getTime(), 1000) * 1_000_000L),
                        time -> new Time(Time.valueOf(time).getTime() + time.get(ChronoField.MILLI_OF_SECOND))))
                : Optional.empty();
    }

    private static long millis(Instant time) {
        try {
            return time.toEpochMilli();
        } catch (ArithmeticException e) {
            throw new UnfitValue("it is infinite, which needs an Instant");
        }
    }

    private static LocalDate finite(LocalDate day) {
        if (day.equals(LocalDate.MAX) || day.equals(LocalDate.MIN)) {
            throw new UnfitValue("it is infinite, which needs a LocalDate");
        }
        return day;
    }

    private static <S> ValueType converted(
            Class<?> javaType,
            Class<S> storedType,
            ValueType stored,
            Function<Object, S> to,
            Function<S, Object> from) {
        ColumnConverter<Object, Object> converter = new ColumnConverter<>() {
            @Override
            public Object toColumn(Object value) {
                return to.apply(value);
            }

            @Override
            public Object fromColumn(Object value) {
                return from.apply(storedType.cast(value));
            }
        };
        return new ConvertedType(javaType, () -> converter, stored);
    }
}
