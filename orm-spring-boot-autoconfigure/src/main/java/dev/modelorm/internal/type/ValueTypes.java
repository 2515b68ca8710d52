package dev.modelorm.internal.type;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** Finds the {@link ValueType} of a Java type. */
public final class ValueTypes {

    private static final Map<Class<?>, ValueType> BUILT_IN = Stream.of(
                    new TextType(),
                    new BooleanType(),
                    new BytesType(),
                    new UuidType(),
                    new NumberType(Byte.class, BigDecimal::byteValueExact),
                    new NumberType(Short.class, BigDecimal::shortValueExact),
                    new NumberType(Integer.class, BigDecimal::intValueExact),
                    new NumberType(Long.class, BigDecimal::longValueExact),
                    new NumberType(BigInteger.class, BigDecimal::toBigIntegerExact),
                    new NumberType(Float.class, BigDecimal::floatValue),
                    new NumberType(Double.class, BigDecimal::doubleValue),
                    new NumberType(BigDecimal.class, decimal -> decimal),
                    new TimeType(LocalDate.class, ColumnKind.DATE, OffsetDateTime::toLocalDate),
                    new TimeType(LocalTime.class, ColumnKind.TIME, OffsetDateTime::toLocalTime),
                    new TimeType(LocalDateTime.class, ColumnKind.TIMESTAMP, OffsetDateTime::toLocalDateTime),
                    new TimeType(Instant.class, ColumnKind.TIMESTAMP_WITH_ZONE, OffsetDateTime::toInstant),
                    new TimeType(OffsetDateTime.class, ColumnKind.TIMESTAMP_WITH_ZONE, utc -> utc),
                    new TimeType(ZonedDateTime.class, ColumnKind.TIMESTAMP_WITH_ZONE, OffsetDateTime::toZonedDateTime),
                    new ParsedType(Character.class, ValueTypes::character, "one character"),
                    new ParsedType(Year.class, text -> Year.of(Integer.parseInt(text)), "a year such as 2025"),
                    new ParsedType(YearMonth.class, YearMonth::parse, "a month such as 2025-04"),
                    new ParsedType(MonthDay.class, MonthDay::parse, "a day such as --04-30"),
                    new ParsedType(OffsetTime.class, OffsetTime::parse, "a time such as 14:30+02:00"),
                    new ParsedType(Duration.class, Duration::parse, "a duration such as PT1H30M"),
                    new ParsedType(Period.class, Period::parse, "a period such as P1Y2M"),
                    new ParsedType(ZoneId.class, ZoneId::of, "a zone such as Europe/Paris"),
                    new ParsedType(ZoneOffset.class, ZoneOffset::of, "an offset such as +02:00"))
            .collect(Collectors.toUnmodifiableMap(ValueType::javaType, type -> type));

    private ValueTypes() {}

    public static Optional<ValueType> builtIn(Class<?> type) {
        return type.isEnum()
                ? Optional.of(new EnumType(type))
                : Optional.ofNullable(BUILT_IN.get(ClassUtils.resolvePrimitiveIfNecessary(type)));
    }

    /** The type of a class that is known to be built in. */
    public static ValueType of(Class<?> type) {
        return builtIn(type).orElseThrow();
    }

    public static Optional<ValueType> ofValue(Object value) {
        return builtIn(
                value instanceof Enum<?> constant
                        ? constant.getDeclaringClass()
                        : value instanceof ZoneId ? ZoneId.class : value.getClass());
    }

    /** The driver value for an argument of raw SQL, where no column says what is expected. */
    public static @Nullable Object argument(@Nullable Object value, Dialect dialect) {
        if (value == null) {
            return null;
        }
        Class<?> javaType = value.getClass();
        Optional<ValueType> type = ofValue(value);
        if (type.isEmpty()) {
            if (javaType.getName().startsWith("java.sql.") || value instanceof java.sql.Array) {
                return value;
            }
            // Some drivers would Java-serialize it.
            throw new InvalidValueException("An argument of type " + javaType.getName()
                    + " cannot be bound. Pass text, a number, a boolean, bytes, a UUID, an enum or a java.time value.");
        }
        // Text is left for the server to type, so that it also serves for enums, UUIDs and JSON.
        ColumnInfo column = ColumnInfo.of(
                value instanceof String ? ColumnKind.OTHER : type.get().naturalKind());
        return dialect.toDriver(type.get().toColumn(value, column), column);
    }

    private static Character character(String text) {
        Assert.isTrue(text.length() == 1, "not one character");
        return text.charAt(0);
    }
}
