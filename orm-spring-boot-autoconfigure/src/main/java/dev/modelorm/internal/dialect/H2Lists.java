package dev.modelorm.internal.dialect;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * An IN condition for a very long list on H2.
 *
 * <p>H2 runs a subquery on UNNEST again for every row, and searches an array from its start, but it hashes a subquery
 * on SYSTEM_RANGE once. So the values are sent as one string, with a second string of offsets and lengths, and such a
 * subquery cuts them out again.
 */
final class H2Lists {

    private static final int DIGITS = 10;
    private static final Map<Class<?>, String> TYPES = Map.ofEntries(
            Map.entry(Byte.class, "INTEGER"),
            Map.entry(Short.class, "INTEGER"),
            Map.entry(Integer.class, "INTEGER"),
            Map.entry(Long.class, "BIGINT"),
            Map.entry(BigDecimal.class, "DECFLOAT"),
            Map.entry(Float.class, "REAL"),
            Map.entry(Double.class, "DOUBLE PRECISION"),
            Map.entry(Boolean.class, "BOOLEAN"),
            Map.entry(UUID.class, "UUID"),
            Map.entry(byte[].class, "VARBINARY"),
            Map.entry(LocalDate.class, "DATE"),
            Map.entry(LocalTime.class, "TIME(9)"),
            Map.entry(LocalDateTime.class, "TIMESTAMP(9)"),
            Map.entry(OffsetDateTime.class, "TIMESTAMP(9) WITH TIME ZONE"));

    private H2Lists() {}

    static Fragment in(String operand, List<Object> values) {
        Set<String> types = values.stream()
                .map(value -> TYPES.getOrDefault(value.getClass(), "VARCHAR"))
                .collect(Collectors.toSet());
        String type = types.size() == 1
                ? types.iterator().next()
                : values.get(0) instanceof Number ? "DECFLOAT" : "TIMESTAMP(9)";
        boolean binary = values.get(0) instanceof byte[];
        StringBuilder packed = new StringBuilder();
        StringBuilder places = new StringBuilder();
        for (Object value : values) {
            String text = value instanceof byte[] bytes
                    ? new String(bytes, StandardCharsets.ISO_8859_1)
                    : value instanceof TemporalAccessor time
                            ? TimeText.format(time) + (time instanceof OffsetDateTime ? "Z" : "")
                            : value.toString();
            append(places, packed.length() + 1);
            append(places, text.length());
            packed.append(text);
        }
        String place =
                "CAST(SUBSTRING(CAST(? AS VARCHAR), \"X\" * " + 2 * DIGITS + " + %d, " + DIGITS + ") AS INTEGER)";
        String allPlaces = places.toString();
        return new Fragment(
                operand + " IN (SELECT CAST(SUBSTRING(CAST(? AS " + (binary ? "VARBINARY" : "VARCHAR") + "), "
                        + place.replace("%d", "1") + ", " + place.replace("%d", String.valueOf(DIGITS + 1)) + ") AS "
                        + type + ") FROM SYSTEM_RANGE(0, ?))",
                List.of(
                        binary ? packed.toString().getBytes(StandardCharsets.ISO_8859_1) : packed.toString(),
                        allPlaces,
                        allPlaces,
                        values.size() - 1));
    }

    private static void append(StringBuilder places, int number) {
        String digits = Integer.toString(number);
        places.append("0".repeat(DIGITS - digits.length())).append(digits);
    }
}
