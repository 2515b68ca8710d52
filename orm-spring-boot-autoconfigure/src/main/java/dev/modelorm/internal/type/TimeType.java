package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TimeParser;
import dev.modelorm.internal.dialect.TimeText;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.function.Function;

/** Dates and times. Where a column or a type has no zone it is taken as UTC, so the JVM's zone never matters. */
public final class TimeType extends ValueType {

    private static final LocalDate NO_DATE = LocalDate.EPOCH;

    private final Function<OffsetDateTime, Object> fromUtc;
    private final ColumnKind naturalKind;

    private final boolean inMillis;
    private final boolean toTheMillisecond;

    TimeType(Class<?> javaType, ColumnKind naturalKind, Function<OffsetDateTime, Object> fromUtc) {
        this(javaType, naturalKind, fromUtc, /* inMillis= */ false, /* toTheMillisecond= */ false);
    }

    private TimeType(
            Class<?> javaType,
            ColumnKind naturalKind,
            Function<OffsetDateTime, Object> fromUtc,
            boolean inMillis,
            boolean toTheMillisecond) {
        super(javaType);
        this.inMillis = inMillis;
        this.toTheMillisecond = toTheMillisecond;
        this.naturalKind = naturalKind;
        this.fromUtc = fromUtc;
    }

    /** This type, kept in a number column as epoch milliseconds. */
    TimeType inMillis() {
        return new TimeType(javaType(), naturalKind, fromUtc, /* inMillis= */ true, toTheMillisecond);
    }

    public boolean isInMillis() {
        return inMillis;
    }

    /** This type, for a field that has nothing finer than milliseconds. */
    TimeType toTheMillisecond() {
        return new TimeType(javaType(), naturalKind, fromUtc, inMillis, /* toTheMillisecond= */ true);
    }

    boolean isToTheMillisecond() {
        return toTheMillisecond;
    }

    /** Cuts nanoseconds to so many digits of a second, or with a negative number leaves them. */
    static int cut(int nanos, int digits) {
        int step = (int) Math.pow(10, 9 - (digits < 0 ? 9 : Math.min(9, digits)));
        return nanos / step * step;
    }

    /** This type's part of a clock reading. */
    public Object at(ZonedDateTime now) {
        return fromUtc.apply(isMoment() ? utc(now) : now.toLocalDateTime().atOffset(ZoneOffset.UTC));
    }

    public boolean isMoment() {
        return naturalKind == ColumnKind.TIMESTAMP_WITH_ZONE;
    }

    @Override
    protected Object convert(Object other) {
        Object time = other instanceof CharSequence text ? TimeParser.parse(TypedText.trim(text.toString())) : other;
        boolean fits = switch (naturalKind) {
            case TIMESTAMP_WITH_ZONE ->
                time instanceof Instant || time instanceof OffsetDateTime || time instanceof ZonedDateTime;
            case TIMESTAMP -> time instanceof LocalDateTime || time instanceof LocalDate;
            default -> javaType().isInstance(time);
        };
        if (time == null || !fits) {
            throw unfit();
        }
        return fromUtc.apply(utc(time));
    }

    @Override
    public Object fromColumn(Object stored, ColumnInfo column) {
        if (!isMoment() && javaType().isInstance(stored)) {
            return stored;
        }
        Object time = TimeParser.parseStored(stored);
        if (time == null || (time instanceof LocalTime) != (naturalKind == ColumnKind.TIME)) {
            throw unfit();
        }
        OffsetDateTime utc = utc(time);
        if (naturalKind == ColumnKind.DATE && !utc.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw new UnfitValue("it holds a time of day, which a LocalDate would lose");
        }
        return fromUtc.apply(utc);
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        OffsetDateTime utc = utc(value);
        return switch (column.kind()) {
            case TIMESTAMP_WITH_ZONE -> utc;
            case TIMESTAMP -> utc.toLocalDateTime();
            case DATE -> utc.toLocalTime().equals(LocalTime.MIDNIGHT) ? utc.toLocalDate() : utc.toLocalDateTime();
            case TIME -> utc.toLocalTime();
            case INTEGER, DECIMAL, SINGLE, DOUBLE -> utc.toEpochSecond();
            default -> TimeText.format(isMoment() ? utc : (TemporalAccessor) value);
        };
    }

    @Override
    public Object fit(Object value, ColumnInfo column, Dialect dialect) {
        OffsetDateTime utc = utc(value);
        if (utc.getYear() < 1 || utc.getYear() > 9999) {
            throw new UnfitValue("expected a year from 1 to 9999");
        }
        if (column.kind() == ColumnKind.DATE) {
            return fromUtc.apply(utc.truncatedTo(ChronoUnit.DAYS));
        }
        int digits = column.kind().isNumber() ? 0 : column.kind().isText() ? 9 : column.scale();
        return fromUtc.apply(utc.withNano(cut(utc.getNano(), digits)));
    }

    OffsetDateTime utc(Object time) {
        try {
            if (time instanceof LocalDateTime local) {
                return local.atOffset(ZoneOffset.UTC);
            }
            if (time instanceof LocalDate date) {
                return date.atStartOfDay().atOffset(ZoneOffset.UTC);
            }
            if (time instanceof LocalTime clock) {
                return clock.atDate(NO_DATE).atOffset(ZoneOffset.UTC);
            }
            if (time instanceof TemporalAccessor moment) {
                return Instant.from(moment).atOffset(ZoneOffset.UTC);
            }
        } catch (DateTimeException e) {
            throw new UnfitValue("expected a year from 1 to 9999");
        }
        throw unfit();
    }

    private UnfitValue unfit() {
        return new UnfitValue("expected "
                + switch (naturalKind) {
                    case DATE -> "a date such as 2025-04-30";
                    case TIME -> "a time such as 14:30 or 14:30:59";
                    case TIMESTAMP -> "a date and time with no offset, such as 2025-04-30 14:30";
                    default -> "a date and time with an offset, such as 2025-04-30T14:30Z or 2025-04-30 14:30+02:00";
                });
    }

    @Override
    public ColumnKind naturalKind() {
        return naturalKind;
    }

    @Override
    public boolean suits(ColumnKind kind) {
        return super.suits(kind)
                || (naturalKind != ColumnKind.TIME
                        && (kind.isNumber()
                                || kind == ColumnKind.DATE
                                || kind == ColumnKind.TIMESTAMP
                                || kind == ColumnKind.TIMESTAMP_WITH_ZONE));
    }

    @Override
    public boolean matches(Object value, Object snapshot) {
        return isMoment() ? identity(value).equals(identity(snapshot)) : value.equals(snapshot);
    }

    @Override
    public Object identity(Object snapshot) {
        return isMoment() ? Instant.from((TemporalAccessor) snapshot) : snapshot;
    }
}
