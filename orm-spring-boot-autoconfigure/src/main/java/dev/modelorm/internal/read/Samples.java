package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.type.NumberType;
import dev.modelorm.internal.type.TimeType;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.springframework.util.ClassUtils;

/** Tells ahead of any call that values of one class can never be taken for those of a type. */
public final class Samples {

    private static final OffsetDateTime NOON = OffsetDateTime.of(2020, 1, 2, 12, 0, 0, 0, ZoneOffset.UTC);
    private static final List<Object> SAMPLES = List.of(
            1,
            1L,
            (short) 1,
            (byte) 1,
            1.0,
            1.0f,
            BigDecimal.ONE,
            BigInteger.ONE,
            true,
            new UUID(1, 1),
            NOON,
            NOON.toInstant(),
            NOON.toZonedDateTime(),
            NOON.toLocalDateTime(),
            NOON.toLocalDate(),
            NOON.toLocalTime());

    private Samples() {}

    /** False where it depends on the value, as it does for text. */
    public static boolean neverFit(Class<?> given, ValueType type, Consumer<Object> conversion) {
        Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(given);
        Class<?> wanted = type.javaType();
        boolean decidable = wanted == String.class
                || wanted == Boolean.class
                || wanted == UUID.class
                || type instanceof NumberType
                || type instanceof TimeType
                // A number may be compared with the column of an enum that is stored as one.
                || (wanted.isEnum() && (boxed.isEnum() || Temporal.class.isAssignableFrom(boxed)));
        List<?> samples = boxed.isEnum()
                ? List.of(boxed.getEnumConstants())
                : SAMPLES.stream().filter(sample -> sample.getClass() == boxed).toList();
        return decidable
                && !wanted.isAssignableFrom(boxed)
                && !samples.isEmpty()
                && samples.stream().noneMatch(sample -> fits(sample, conversion));
    }

    private static boolean fits(Object sample, Consumer<Object> conversion) {
        try {
            conversion.accept(sample);
            return true;
        } catch (UnfitValue | InvalidValueException e) {
            return false;
        }
    }
}
