package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Dialect;
import java.time.Duration;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A {@link Duration} or a {@link Period} in an interval column, where a day has 24 hours. */
final class Interval extends Pairing {

    private static final Pattern USUAL = Pattern.compile(
            "(?:([+-]?\\d+) years? ?)?(?:([+-]?\\d+) mons? ?)?(?:([+-]?\\d+) days? ?)?([+-]?\\d+:[\\d:.]+)?");
    private static final Pattern ISO = Pattern.compile("P(?:(-?\\d+)Y)?(?:(-?\\d+)M)?(?:(-?\\d+)D)?(T.+)?");

    Interval(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
    }

    @Override
    public Optional<String> objection() {
        boolean wrongFields = type.javaType() == Duration.class
                ? column.typeName().matches("(?i).*(year|month).*")
                : column.typeName().matches("INTERVAL (DAY|HOUR|MINUTE|SECOND).*");
        return wrongFields
                ? Optional.of("it has other units than a " + type.javaType().getSimpleName()
                        + "; use a Period for years and months, and else a Duration")
                : Optional.empty();
    }

    @Override
    ColumnReader reader() {
        return dialect.intervalReader(column);
    }

    @Override
    Object read(Object stored) {
        String text = stored.toString();
        Matcher parts = (text.startsWith("P") ? ISO : USUAL).matcher(text);
        if (!parts.matches()) {
            throw new UnfitValue("expected a finite interval, in the IntervalStyle postgres or iso_8601");
        }
        Period days = Period.of(number(parts.group(1)), number(parts.group(2)), number(parts.group(3)));
        String clock = parts.group(4);
        Duration time = clock == null
                ? Duration.ZERO
                : clock.startsWith("T") ? Duration.parse("P" + clock) : TimeSpan.parse(clock);
        if (type.javaType() == Period.class) {
            if (!time.isZero()) {
                throw new UnfitValue("it has hours, minutes or seconds, which a Period would lose");
            }
            return days;
        }
        if (days.toTotalMonths() != 0) {
            throw new UnfitValue("it has months, which are no fixed Duration");
        }
        return time.plusDays(days.get(ChronoUnit.DAYS));
    }

    @Override
    Object plain(Object value) {
        return dialect.interval((TemporalAmount) value);
    }

    /** The column may have fewer units or digits than the value. */
    @Override
    public boolean isRewritten() {
        return true;
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
