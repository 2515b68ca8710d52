package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import java.time.DateTimeException;
import java.time.OffsetTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** An {@link OffsetTime} in a time column with a zone. */
final class ZonedTime extends Pairing {

    private static final DateTimeFormatter FORM = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .appendOffset("+HH:mm:ss", "+00")
            .toFormatter(Locale.ROOT);

    ZonedTime(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
    }

    @Override
    Object read(Object stored) {
        try {
            return OffsetTime.parse(stored.toString(), FORM);
        } catch (DateTimeException e) {
            throw new UnfitValue("expected a time before 24:00 with an offset");
        }
    }

    /** The server would round, at worst up to 24:00. */
    @Override
    Object fit(Object value) {
        OffsetTime time = (OffsetTime) value;
        return time.withNano(TimeType.cut(time.getNano(), column.scale()));
    }

    @Override
    Object plain(Object value) {
        return FORM.format((OffsetTime) value);
    }
}
