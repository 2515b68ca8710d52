package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TimeParser;
import dev.modelorm.model.ColumnConverter;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A type that the application's converter stores as another. */
final class ConvertedType extends ValueType {

    private final Supplier<ColumnConverter<Object, Object>> converter;
    private final ValueType stored;

    /** Set where the library knows the field's type too. Changes are then seen without the converter, which may encrypt. */
    private final @Nullable ValueType builtIn;

    ConvertedType(Class<?> javaType, Supplier<ColumnConverter<Object, Object>> converter, ValueType stored) {
        super(javaType);
        this.converter = converter;
        this.stored = stored;
        this.builtIn = ValueTypes.builtIn(javaType).orElse(null);
    }

    @Override
    protected Object convert(Object other) {
        if (builtIn == null) {
            return fromStorage(stored.accept(other));
        }
        Object value = builtIn.accept(other);
        return hasZone() ? inGivenZone(other, value) : value;
    }

    /** The library turns a time to UTC. It stays in the zone that it was given in if the converter stores that. */
    private Object inGivenZone(Object given, Object utc) {
        try {
            ZonedDateTime zoned = ZonedDateTime.from((TemporalAccessor) utc).withZoneSameInstant(zoneOf(given));
            Object value = javaType() == ZonedDateTime.class ? zoned : zoned.toOffsetDateTime();
            ZonedDateTime back = ZonedDateTime.from((TemporalAccessor) identity(value));
            return back.getOffset().equals(zoned.getOffset())
                            && Duration.between(back, zoned).toMinutes() == 0
                    ? value
                    : utc;
        } catch (DateTimeException | UnfitValue e) {
            // It has no zone, or the converter is for writing only.
            return utc;
        }
    }

    private static ZoneId zoneOf(Object time) {
        if (time instanceof TemporalAccessor parsed) {
            return ZoneId.from(parsed);
        }
        String text = TypedText.trim(time.toString());
        return text.endsWith("]")
                ? ZoneId.of(text.substring(text.indexOf('[') + 1, text.length() - 1))
                : zoneOf(requireNonNull(TimeParser.parse(text)));
    }

    @Override
    public @Nullable Object fromColumn(Object value, ColumnInfo column) {
        Object plain = stored.fromColumn(value, column);
        return plain == null ? null : fromStorage(plain);
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        return stored.toColumn(toStorage(value), column);
    }

    @Override
    public Object fit(Object value, ColumnInfo column, Dialect dialect) {
        return fitted(value, plain -> stored.fit(plain, column, dialect));
    }

    @Override
    Object fitted(Object value, UnaryOperator<Object> fit) {
        Object plain = toStorage(value);
        Object fitted = fit.apply(plain);
        return fitted.equals(plain) ? normalized(value, plain) : fromStorage(fitted);
    }

    /**
     * What a converter that rounds or normalizes gives back for the value. The result is converted again when it is
     * written, so it is taken only if that stores the same, which it does not with a hash.
     */
    private Object normalized(Object value, Object plain) {
        if (builtIn == null) {
            return value;
        }
        try {
            Object back = fromStorage(plain);
            return !Objects.deepEquals(back, value) && Objects.deepEquals(toStorage(back), plain) ? back : value;
        } catch (UnfitValue e) {
            // A converter may be for writing only.
            return value;
        }
    }

    @Override
    public ValueType storage() {
        return stored;
    }

    @Override
    public ColumnKind naturalKind() {
        return stored.naturalKind();
    }

    @Override
    public boolean suits(ColumnKind kind) {
        return stored.suits(kind);
    }

    @Override
    public Object snapshot(Object value) {
        return builtIn != null ? builtIn.snapshot(value) : stored.snapshot(toStorage(value));
    }

    @Override
    public Object restore(Object snapshot) {
        return builtIn != null ? builtIn.restore(snapshot) : fromStorage(stored.restore(snapshot));
    }

    @Override
    public boolean matches(Object value, Object snapshot) {
        if (builtIn != null) {
            return hasZone()
                    ? value.equals(snapshot) || identity(value).equals(identity(snapshot))
                    : builtIn.matches(value, snapshot);
        }
        Object plain = toStorage(value);
        if (stored.matches(plain, snapshot)) {
            return true;
        }
        // A converter that encrypts may give a new result each time. Only then is the value's own equals used.
        return !stored.matches(toStorage(value), stored.snapshot(plain)) && value.equals(restore(snapshot));
    }

    @Override
    public Object identity(Object snapshot) {
        return hasZone()
                ? fromStorage(toStorage(snapshot))
                : requireNonNullElse(builtIn, stored).identity(snapshot);
    }

    /** The library itself takes one moment in two zones for one value. Whether a converter does, only it can tell. */
    private boolean hasZone() {
        return javaType() == ZonedDateTime.class || javaType() == OffsetDateTime.class;
    }

    @Override
    public boolean isMutable() {
        return builtIn == null || builtIn.isMutable();
    }

    @Override
    public boolean takesEmptyText() {
        return builtIn != null && builtIn.takesEmptyText();
    }

    @Override
    Object toStorage(Object value) {
        return call(converter.get()::toColumn, value);
    }

    @Override
    Object fromStorage(Object plain) {
        return call(converter.get()::fromColumn, plain);
    }

    private Object call(Function<Object, @Nullable Object> direction, Object value) {
        Object result;
        try {
            result = direction.apply(value);
        } catch (UnfitValue e) {
            throw e;
        } catch (RuntimeException e) {
            // Its message may quote the value.
            throw new UnfitValue(converter.get().getClass().getSimpleName() + " threw "
                    + e.getClass().getName());
        }
        if (result == null) {
            throw new UnfitValue(converter.get().getClass().getSimpleName() + " gave null for a value");
        }
        return result;
    }
}
