package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.dialect.Trait;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A {@link Duration} in a TIME column, which on MariaDB and MySQL reaches 838 hours either way. */
final class TimeSpan extends Pairing {

    private static final Pattern CLOCK = Pattern.compile("([+-]?)(\\d{1,12}):(\\d\\d):(\\d\\d(?:\\.\\d{1,9})?)");
    private static final Duration LONGEST = Duration.ofHours(839).minusSeconds(1);

    TimeSpan(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
    }

    /** Reads hours, minutes and seconds with colons between. */
    static Duration parse(String text) {
        Matcher parts = CLOCK.matcher(text);
        if (!parts.matches()) {
            throw new UnfitValue("expected hours, minutes and seconds");
        }
        return Duration.parse(
                parts.group(1) + "PT" + parts.group(2) + "H" + parts.group(3) + "M" + parts.group(4) + "S");
    }

    @Override
    public boolean suits() {
        return true;
    }

    @Override
    Object read(Object stored) {
        return stored instanceof LocalTime time ? Duration.ofNanos(time.toNanoOfDay()) : parse(stored.toString());
    }

    @Override
    Object fit(Object value) {
        Duration length = inRange((Duration) value).abs();
        Duration cut = Duration.ofSeconds(length.toSeconds(), TimeType.cut(length.toNanosPart(), column.scale()));
        return ((Duration) value).isNegative() ? cut.negated() : cut;
    }

    @Override
    Object plain(Object value) {
        Duration span = inRange((Duration) value);
        if (column.trait() != Trait.SPAN) {
            return LocalTime.MIDNIGHT.plus(span);
        }
        Duration length = span.abs();
        return String.format(
                Locale.ROOT,
                "%s%02d:%02d:%02d.%06d",
                span.isNegative() ? "-" : "",
                length.toHours(),
                length.toMinutesPart(),
                length.toSecondsPart(),
                length.toNanosPart() / 1000);
    }

    /** Bound text would be compared as text. */
    @Override
    public Fragment seek(Operator operator, Object bound) {
        return column.trait() == Trait.SPAN
                ? test(OPERAND + " " + operator.sql() + " CAST(? AS TIME(6))", bound)
                : super.seek(operator, bound);
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        return null;
    }

    private Duration inRange(Duration span) {
        if (column.trait() == Trait.SPAN
                ? span.compareTo(LONGEST) > 0 || span.compareTo(LONGEST.negated()) < 0
                : span.isNegative() || span.toDays() > 0) {
            throw UnfitValue.violation("it is out of range; keep it "
                    + (column.trait() == Trait.SPAN ? "within 838:59:59" : "within a day") + ", or use another column");
        }
        return span;
    }
}
