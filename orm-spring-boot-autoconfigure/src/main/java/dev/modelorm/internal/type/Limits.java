package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Trait;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Refuses what a column has no room for, in the same words on every engine, and also where a session would cut it to fit. */
final class Limits {

    private static final Map<String, Integer> BITS =
            Map.of("tinyint", 8, "smallint", 16, "mediumint", 24, "int", 32, "integer", 32, "bigint", 64);
    private static final Map<String, Integer> BYTES = Map.of(
            "tinytext",
            255,
            "tinyblob",
            255,
            "text",
            65_535,
            "blob",
            65_535,
            "mediumtext",
            16_777_215,
            "mediumblob",
            16_777_215);
    /** The whole numbers that a column holds. */
    private record Range(BigDecimal least, BigDecimal greatest) {
        static Range signed(int bits) {
            BigDecimal half = new BigDecimal(BigInteger.ONE.shiftLeft(bits - 1));
            return new Range(half.negate(), half.subtract(BigDecimal.ONE));
        }

        static Range unsigned(int bits) {
            return new Range(BigDecimal.ZERO, new BigDecimal(BigInteger.ONE.shiftLeft(bits)).subtract(BigDecimal.ONE));
        }
    }

    private final ColumnInfo column;
    private final boolean enforced;
    private final boolean strict;
    private final boolean unsigned;
    private final @Nullable Range range;
    private final long leastLong;
    private final long greatestLong;
    private final int mostBytes;
    private final long lastSecond;

    Limits(ColumnInfo column, Dialect dialect) {
        this.column = column;
        this.enforced = column.isDeclared() && !dialect.keepsAnyValue();
        this.strict = dialect.isStrict();
        this.lastSecond = dialect.lastSessionSecond();
        this.unsigned = column.typeName().contains(" unsigned");
        this.range = enforced ? rangeOf(column) : null;
        this.leastLong = range == null ? 0 : range.least().longValue();
        this.greatestLong = range == null
                ? -1
                : range.greatest().min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
        this.mostBytes = enforced && dialect.comparesTextLoosely()
                ? BYTES.getOrDefault(column.typeName(), Integer.MAX_VALUE)
                : Integer.MAX_VALUE;
    }

    private static @Nullable Range rangeOf(ColumnInfo column) {
        if (column.trait() == Trait.YEAR) {
            return new Range(BigDecimal.valueOf(1901), BigDecimal.valueOf(2155));
        }
        if (column.trait() == Trait.BITS) {
            return Range.unsigned(Math.max(1, column.size()));
        }
        Integer bits = BITS.get(column.typeName().toLowerCase(Locale.ROOT).split("[ (]", -1)[0]);
        if (bits == null || column.kind() == ColumnKind.ARRAY) {
            return column.kind() == ColumnKind.BOOLEAN ? Range.unsigned(1) : null;
        }
        return column.typeName().contains(" unsigned") ? Range.unsigned(bits) : Range.signed(bits);
    }

    static void requireRange(Object number, ColumnInfo column) {
        requireRange(number, rangeOf(column), column);
    }

    private static void requireRange(Object number, @Nullable Range range, ColumnInfo column) {
        BigDecimal exact = NumberType.decimal(number);
        if (range != null
                && (exact.compareTo(range.least()) < 0 || exact.compareTo(range.greatest()) > 0)
                && !(column.trait() == Trait.YEAR && exact.signum() == 0)) {
            throw outOfRange();
        }
    }

    /** Checks a plain JDK value. */
    void check(Object plain) {
        if (!enforced
                || ((plain instanceof Integer || plain instanceof Long) && isWithin(((Number) plain).longValue()))) {
            return;
        }
        if (plain instanceof String text) {
            checkText(text);
        } else if (plain instanceof Number number) {
            checkNumber(number);
        } else if (plain instanceof byte[] bytes) {
            requireLength(bytes.length <= mostBytes
                    && (column.size() <= 0 || column.trait() != Trait.NONE || bytes.length <= column.size()));
        } else if (column.trait() == Trait.SESSION_TIME
                && plain instanceof LocalDateTime time
                && (time.toEpochSecond(ZoneOffset.UTC) < 1 || time.toEpochSecond(ZoneOffset.UTC) > lastSecond)) {
            throw outOfRange();
        }
    }

    /** A TIMESTAMP may take null for the present time. */
    void checkNull() {
        if (!strict && !column.nullable() && column.trait() != Trait.SESSION_TIME) {
            throw UnfitValue.violation(
                    "a value is required; set it, or mark the field @DatabaseDefault if its column has a default");
        }
    }

    private boolean isWithin(long number) {
        return number >= leastLong && number <= greatestLong;
    }

    private void checkNumber(Number number) {
        if (range != null) {
            requireRange(number, range, column);
        } else if ((number instanceof BigDecimal || Double.isFinite(number.doubleValue()))
                && column.kind().isNumber()) {
            int scale = column.scale();
            BigDecimal exact = (scale >= 0 || column.trait() == Trait.COARSE) && column.size() > 0
                    ? NumberType.decimal(number)
                    : BigDecimal.ZERO;
            if ((unsigned && number.doubleValue() < 0)
                    || (exact.signum() != 0 && exact.precision() - exact.scale() > column.size() - scale)) {
                throw outOfRange();
            }
        }
    }

    private void checkText(String text) {
        if (!column.kind().isText()) {
            return;
        }
        requireLength(column.size() <= 0
                || text.length() <= column.size()
                || text.codePointCount(0, text.length()) <= column.size());
        String collation = column.details().collation();
        requireLength(text.length() <= mostBytes / 4
                || (collation.startsWith("utf8") ? text.getBytes(StandardCharsets.UTF_8).length : text.length())
                        <= mostBytes);
        if (!strict && !canEncode(text, collation)) {
            throw UnfitValue.violation(
                    "it has a character that " + collation + " lacks; convert the column to utf8mb4");
        }
    }

    private static boolean canEncode(String text, String collation) {
        return switch (collation.split("_", -1)[0]) {
            case "utf8", "utf8mb3", "ucs2" -> text.codePoints().allMatch(Character::isBmpCodePoint);
            case "latin1" -> Charset.forName("windows-1252").newEncoder().canEncode(text);
            case "ascii" -> StandardCharsets.US_ASCII.newEncoder().canEncode(text);
            default -> true;
        };
    }

    private static void requireLength(boolean fits) {
        if (!fits) {
            throw UnfitValue.violation("it is too long; shorten it, or widen the column");
        }
    }

    private static UnfitValue outOfRange() {
        return UnfitValue.violation("it is out of range; correct it, or widen the column");
    }
}
