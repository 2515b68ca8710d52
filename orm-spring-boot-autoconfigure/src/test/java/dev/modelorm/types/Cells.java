package dev.modelorm.types;

import dev.modelorm.model.EpochMillis;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import dev.modelorm.model.Table;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;

/** A model for each Java type, all on one table, with edge values of that type. */
final class Cells {

    enum Level {
        LOW,
        MEDIUM,
        HIGH,
        NONE
    }

    /** The name is that in the manual. */
    record Field(String name, Class<? extends Cell> model, List<Object> values) {}

    @Table(name = "cell")
    abstract static class Cell extends Model {
        Long id;
    }

    static class OfString extends Cell {
        String val;
    }

    static class OfCharacter extends Cell {
        Character val;
    }

    static class OfBoolean extends Cell {
        Boolean val;
    }

    static class OfByte extends Cell {
        Byte val;
    }

    static class OfShort extends Cell {
        Short val;
    }

    static class OfInteger extends Cell {
        Integer val;
    }

    static class OfLong extends Cell {
        Long val;
    }

    static class OfBigInteger extends Cell {
        BigInteger val;
    }

    static class OfFloat extends Cell {
        Float val;
    }

    static class OfDouble extends Cell {
        Double val;
    }

    static class OfBigDecimal extends Cell {
        BigDecimal val;
    }

    static class OfBytes extends Cell {
        byte[] val;
    }

    static class OfUuid extends Cell {
        UUID val;
    }

    static class OfEnum extends Cell {
        Level val;
    }

    static class OfOrdinal extends Cell {
        @Ordinal
        Level val;
    }

    static class OfLocalDate extends Cell {
        LocalDate val;
    }

    static class OfLocalTime extends Cell {
        LocalTime val;
    }

    static class OfLocalDateTime extends Cell {
        LocalDateTime val;
    }

    static class OfInstant extends Cell {
        Instant val;
    }

    static class OfMillis extends Cell {
        @EpochMillis
        Instant val;
    }

    static class OfOffsetDateTime extends Cell {
        OffsetDateTime val;
    }

    static class OfZonedDateTime extends Cell {
        ZonedDateTime val;
    }

    static class OfDate extends Cell {
        Date val;
    }

    static class OfTimestamp extends Cell {
        Timestamp val;
    }

    static class OfSqlDate extends Cell {
        java.sql.Date val;
    }

    static class OfSqlTime extends Cell {
        java.sql.Time val;
    }

    static class OfYear extends Cell {
        Year val;
    }

    static class OfYearMonth extends Cell {
        YearMonth val;
    }

    static class OfOffsetTime extends Cell {
        OffsetTime val;
    }

    static class OfDuration extends Cell {
        Duration val;
    }

    static class OfPeriod extends Cell {
        Period val;
    }

    static class OfList extends Cell {
        List<String> val;
    }

    static class OfLevels extends Cell {
        Set<Level> val;
    }

    static class OfNumbers extends Cell {
        int[] val;
    }

    static class OfJson extends Cell {
        @Json
        Map<String, Object> val;
    }

    private Cells() {}

    @SuppressWarnings("JavaUtilDate")
    static List<Field> all(Random random) {
        OffsetDateTime moment = Instant.ofEpochSecond(
                        1_000_000_000 + random.nextInt(1_000_000_000), random.nextInt(1_000_000_000))
                .atOffset(ZoneOffset.UTC);
        return List.of(
                field(
                        "String",
                        OfString.class,
                        "1",
                        "007",
                        "abc",
                        "",
                        " a ",
                        "A",
                        "é😀",
                        "1.50",
                        "2025-04-30",
                        "2025-04-30 14:30:00",
                        "14:30:00",
                        "true",
                        "LOW",
                        "medium",
                        "low,high",
                        "{\"b\": 1,  \"a\": 2}",
                        "x".repeat(300),
                        "0a1b2c3d-0000-4000-8000-00000000abcd",
                        "192.0.2.7",
                        "[1,5]",
                        "(1, 2)",
                        "10100101",
                        "09:00:00+02"),
                field("Character", OfCharacter.class, 'a', '1', ' ', 'é'),
                field("Boolean", OfBoolean.class, true, false),
                field("Byte", OfByte.class, (byte) 1, Byte.MIN_VALUE, Byte.MAX_VALUE),
                field("Short", OfShort.class, (short) 1, Short.MIN_VALUE, (short) 2020),
                field(
                        "Integer",
                        OfInteger.class,
                        1,
                        0,
                        -1,
                        2,
                        69,
                        255,
                        2020,
                        16_777_217,
                        Integer.MIN_VALUE,
                        Integer.MAX_VALUE,
                        random.nextInt()),
                field(
                        "Long",
                        OfLong.class,
                        1L,
                        2020L,
                        (1L << 53) + 1,
                        Long.MIN_VALUE,
                        Long.MAX_VALUE,
                        random.nextLong()),
                field(
                        "BigInteger",
                        OfBigInteger.class,
                        BigInteger.ONE,
                        BigInteger.TWO.pow(64).subtract(BigInteger.ONE),
                        BigInteger.TEN.pow(30).negate(),
                        new BigInteger(70, random)),
                field("Float", OfFloat.class, 1f, 0f, 9.8f, -48.856613f, 1e-10f, 1e30f, Float.NaN, random.nextFloat()),
                field(
                        "Double",
                        OfDouble.class,
                        1d,
                        0d,
                        9.8,
                        -1.239,
                        0.1 + 0.2,
                        1e-300,
                        1e300,
                        Double.NaN,
                        Double.POSITIVE_INFINITY,
                        random.nextDouble()),
                field(
                        "BigDecimal",
                        OfBigDecimal.class,
                        BigDecimal.ONE,
                        new BigDecimal("9.8"),
                        new BigDecimal("-1234.565"),
                        new BigDecimal("1E+3"),
                        new BigDecimal("12345678901234567890.0123456789"),
                        new BigDecimal("12345678901234567890.0123456788"),
                        BigDecimal.valueOf(random.nextInt(), 4)),
                field(
                        "byte[]",
                        OfBytes.class,
                        new byte[] {97},
                        new byte[0],
                        new byte[] {(byte) 197},
                        new byte[] {0, -1, 0},
                        Long.toBinaryString(random.nextLong()).getBytes(StandardCharsets.UTF_8)),
                field(
                        "UUID",
                        OfUuid.class,
                        new UUID(random.nextLong(), random.nextLong()),
                        new UUID(-1, -1),
                        new UUID(0, 0)),
                field("enum", OfEnum.class, Level.LOW, Level.MEDIUM, Level.HIGH, Level.NONE),
                field("@Ordinal", OfOrdinal.class, Level.LOW, Level.MEDIUM, Level.HIGH, Level.NONE),
                field(
                        "LocalDate",
                        OfLocalDate.class,
                        moment.toLocalDate(),
                        LocalDate.of(1, 1, 1),
                        LocalDate.of(1582, 10, 10),
                        LocalDate.of(1970, 2, 1),
                        LocalDate.of(9999, 12, 31),
                        LocalDate.MAX),
                field(
                        "LocalTime",
                        OfLocalTime.class,
                        moment.toLocalTime(),
                        LocalTime.MIDNIGHT,
                        LocalTime.NOON,
                        LocalTime.MAX),
                field(
                        "LocalDateTime",
                        OfLocalDateTime.class,
                        moment.toLocalDateTime(),
                        LocalDateTime.of(2025, 3, 30, 2, 30),
                        LocalDateTime.of(1969, 12, 31, 0, 0),
                        LocalDateTime.of(9999, 12, 31, 23, 59, 59, 999_999_999),
                        LocalDateTime.MIN),
                field(
                        "Instant",
                        OfInstant.class,
                        moment.toInstant(),
                        Instant.EPOCH,
                        Instant.ofEpochMilli(-1),
                        Instant.parse("2038-01-19T03:14:08Z"),
                        Instant.MAX),
                field(
                        "@EpochMillis",
                        OfMillis.class,
                        moment.toInstant(),
                        Instant.EPOCH,
                        Instant.ofEpochMilli(-1),
                        Instant.ofEpochMilli(1500)),
                field(
                        "OffsetDateTime",
                        OfOffsetDateTime.class,
                        moment,
                        moment.withOffsetSameLocal(ZoneOffset.ofHours(-11)),
                        OffsetDateTime.MAX),
                field(
                        "ZonedDateTime",
                        OfZonedDateTime.class,
                        moment.toZonedDateTime(),
                        moment.atZoneSimilarLocal(ZoneId.of("Asia/Kathmandu"))),
                field("Date", OfDate.class, Date.from(moment.toInstant()), new Date(-1)),
                field("Timestamp", OfTimestamp.class, Timestamp.from(moment.toInstant()), new Timestamp(-1)),
                field(
                        "java.sql.Date",
                        OfSqlDate.class,
                        java.sql.Date.valueOf(moment.toLocalDate()),
                        java.sql.Date.valueOf("1969-12-31")),
                field(
                        "java.sql.Time",
                        OfSqlTime.class,
                        java.sql.Time.valueOf(moment.toLocalTime()),
                        java.sql.Time.valueOf("00:00:00")),
                field("Year", OfYear.class, Year.of(2020), Year.of(5), Year.of(1901), Year.of(-44)),
                field("YearMonth", OfYearMonth.class, YearMonth.from(moment), YearMonth.of(1, 1)),
                field(
                        "OffsetTime",
                        OfOffsetTime.class,
                        moment.toOffsetTime(),
                        OffsetTime.parse("09:00+02:00"),
                        OffsetTime.parse("23:59:59.999999999-05:45")),
                field(
                        "Duration",
                        OfDuration.class,
                        Duration.ofMinutes(90),
                        Duration.ZERO,
                        Duration.ofMillis(-500),
                        Duration.ofHours(100),
                        Duration.ofHours(25).plusNanos(1),
                        Duration.ofDays(-40),
                        Duration.ofSeconds(random.nextInt(80_000))),
                field(
                        "Period",
                        OfPeriod.class,
                        Period.of(1, 2, 0),
                        Period.ofMonths(14),
                        Period.ofDays(-3),
                        Period.ZERO),
                field(
                        "List",
                        OfList.class,
                        List.of("low"),
                        List.of("high", "low"),
                        List.of(),
                        List.of("a,\"b\"", "{\\}")),
                field(
                        "Set",
                        OfLevels.class,
                        Set.of(Level.LOW),
                        new LinkedHashSet<>(List.of(Level.HIGH, Level.LOW)),
                        Set.of(),
                        Set.of(Level.MEDIUM, Level.NONE)),
                field("int[]", OfNumbers.class, new int[] {1, 2}, new int[0], new int[] {Integer.MIN_VALUE}),
                field(
                        "@Json",
                        OfJson.class,
                        Map.of("a", 1),
                        Map.of(),
                        new TreeMap<>(Map.of("zz", List.of(1.5, "é"), "b", true)),
                        Map.of("a", new BigDecimal("12.123456789012345678"))));
    }

    private static Field field(String name, Class<? extends Cell> model, Object... values) {
        return new Field(name, model, List.of(values));
    }
}
