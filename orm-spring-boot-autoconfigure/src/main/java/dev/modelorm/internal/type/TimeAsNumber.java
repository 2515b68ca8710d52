package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.dialect.TimeParser;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A time in a number column: epoch seconds, unless the field says milliseconds or the column holds nothing else. */
final class TimeAsNumber extends Pairing {

    private enum Unit {
        SECONDS,
        MILLISECONDS,
        JULIAN_DAYS,
        TEXT
    }

    private static final String SHAPE = "v = 0, v > -100000000000 AND v < 100000000000, v > 1721425 AND v < 5373485";

    private final TimeType time;
    private final StoredForms<Unit> units;

    TimeAsNumber(TimeType type, ColumnInfo column, Dialect dialect, LiveColumn live) {
        super(type, column, dialect);
        this.time = type;
        this.units = new StoredForms<>(live, SHAPE, TimeAsNumber::unitOf);
    }

    private static @Nullable Unit unitOf(Object stored) {
        if (!(stored instanceof Number number)) {
            return Unit.TEXT;
        }
        double size = Math.abs(number.doubleValue());
        if (size == 0) {
            return null;
        }
        return TimeParser.isJulianDay(stored)
                ? Unit.JULIAN_DAYS
                : size < TimeParser.FIRST_MILLISECONDS ? Unit.SECONDS : Unit.MILLISECONDS;
    }

    /** Whether the column has to be brought to one unit before it is compared. */
    private boolean isMixed() {
        return !time.isInMillis()
                && (units.all().size() > 1
                        || units.all().contains(Unit.JULIAN_DAYS)
                        || units.all().contains(Unit.TEXT));
    }

    private boolean isInMillis() {
        return time.isInMillis() || (!isMixed() && units.all().contains(Unit.MILLISECONDS));
    }

    @Override
    public Optional<String> caution() {
        if (isMixed()) {
            return Optional.of(
                    "it holds other forms than epoch seconds, so no index can serve its conditions; bring it to one unit");
        }
        return isInMillis() && !time.isInMillis()
                ? Optional.of("it holds milliseconds, which only its rows tell; mark the field @EpochMillis")
                : Optional.empty();
    }

    @Override
    @Nullable
    Object read(Object stored) {
        if (time.isInMillis()) {
            return super.read(instantOf(NumberType.decimal(stored).movePointLeft(3)));
        }
        units.note(stored);
        return super.read(stored);
    }

    @Override
    Object fit(Object value) {
        return type.fit(value, column.as(ColumnKind.TIMESTAMP, isInMillis() ? 3 : 0), dialect);
    }

    @Override
    Object plain(Object value) {
        OffsetDateTime utc = time.utc(value);
        BigDecimal number = BigDecimal.valueOf(utc.toEpochSecond())
                .add(BigDecimal.valueOf(utc.getNano(), 9))
                .movePointRight(isInMillis() ? 3 : 0);
        return number.stripTrailingZeros().scale() > 0 ? number : (Object) number.longValue();
    }

    @Override
    Object written(Object value) {
        Object number = plain(value);
        if (!time.isInMillis()) {
            Unit unit = unitOf(column.kind() == ColumnKind.DOUBLE ? ((Number) number).doubleValue() : number);
            if (unit != null && unit != (isInMillis() ? Unit.MILLISECONDS : Unit.SECONDS)) {
                throw new UnfitValue(
                        "its number would load in another unit; keep milliseconds in the column, and mark the field @EpochMillis");
            }
            units.note(number);
        }
        return number;
    }

    @Override
    public String sorted(String operand) {
        if (!isMixed()) {
            return operand;
        }
        String julian = units.all().contains(Unit.JULIAN_DAYS)
                ? " WHEN " + operand + " > 1721425 AND " + operand + " < 5373485 THEN ROUND((" + operand
                        + " - 2440587.5) * 86400000) / 1000.0"
                : "";
        return dialect.asTime(operand)
                .orElse("CASE WHEN ABS(" + operand + ") >= 100000000000 THEN " + operand + " / 1000.0" + julian
                        + " ELSE " + operand + " END");
    }

    @Override
    public boolean isExact() {
        return !isMixed();
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        if (!isMixed()) {
            return super.compare(operator, value);
        }
        return test(
                sorted(OPERAND) + " " + operator.sql() + " ?",
                dialect.toDriver(dialect.asTime(OPERAND).isPresent() ? time.utc(value) : plain(value), column));
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        return isMixed() ? null : super.among(values);
    }

    @Override
    boolean isKeptRawInKeyset(Object stored) {
        return (stored instanceof Number || stored instanceof String) && isMixed();
    }

    private static Instant instantOf(BigDecimal seconds) {
        try {
            return Instant.ofEpochSecond(
                    seconds.toBigInteger().longValueExact(),
                    seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
        } catch (ArithmeticException | DateTimeException e) {
            throw new UnfitValue("the time is out of range");
        }
    }
}
