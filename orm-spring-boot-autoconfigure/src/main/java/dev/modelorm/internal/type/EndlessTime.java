package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** A time on PostgreSQL, whose infinity is the greatest value of the field's type, and -infinity the least. */
final class EndlessTime extends Pairing {

    private final Object least;
    private final Object greatest;

    EndlessTime(ValueType type, TimeType time, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
        this.least = least(time.javaType());
        this.greatest = greatest(time.javaType());
    }

    private static Object least(Class<?> type) {
        return type == Instant.class
                ? Instant.MIN
                : type == OffsetDateTime.class ? OffsetDateTime.MIN : as(type, LocalDateTime.MIN);
    }

    private static Object greatest(Class<?> type) {
        return type == Instant.class
                ? Instant.MAX
                : type == OffsetDateTime.class ? OffsetDateTime.MAX : as(type, LocalDateTime.MAX);
    }

    private static Object as(Class<?> type, LocalDateTime local) {
        return type == LocalDate.class
                ? local.toLocalDate()
                : type == ZonedDateTime.class ? local.atZone(ZoneOffset.UTC) : local;
    }

    @Override
    @Nullable
    Object read(Object stored) {
        int year = stored instanceof LocalDateTime local
                ? local.getYear()
                : stored instanceof OffsetDateTime moment
                        ? moment.getYear()
                        : stored instanceof LocalDate day ? day.getYear() : 0;
        return year == Year.MAX_VALUE ? greatest : year == Year.MIN_VALUE ? least : super.read(stored);
    }

    @Override
    Object fit(Object value) {
        return value.equals(greatest) || value.equals(least) ? value : super.fit(value);
    }

    @Override
    Object plain(Object value) {
        return value.equals(greatest) ? "infinity" : value.equals(least) ? "-infinity" : super.plain(value);
    }
}
