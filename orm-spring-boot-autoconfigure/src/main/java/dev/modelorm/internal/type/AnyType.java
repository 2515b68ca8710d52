package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** The type of a column or an expression that no field declares: values keep the form in which they were read. */
public final class AnyType extends ValueType {

    private static final Map<ColumnKind, Class<?>> USUAL = Map.ofEntries(
            Map.entry(ColumnKind.BOOLEAN, Boolean.class),
            Map.entry(ColumnKind.INTEGER, BigInteger.class),
            Map.entry(ColumnKind.DECIMAL, BigDecimal.class),
            Map.entry(ColumnKind.SINGLE, Float.class),
            Map.entry(ColumnKind.DOUBLE, Double.class),
            Map.entry(ColumnKind.TEXT, String.class),
            Map.entry(ColumnKind.PADDED_TEXT, String.class),
            Map.entry(ColumnKind.UUID, UUID.class),
            Map.entry(ColumnKind.DATE, LocalDate.class),
            Map.entry(ColumnKind.TIME, LocalTime.class),
            Map.entry(ColumnKind.TIMESTAMP, LocalDateTime.class),
            Map.entry(ColumnKind.TIMESTAMP_WITH_ZONE, OffsetDateTime.class));

    public static final AnyType UNKNOWN = new AnyType(ColumnInfo.of(ColumnKind.OTHER));

    private final ColumnInfo declared;
    private final @Nullable ValueType usual;

    public AnyType(ColumnInfo declared) {
        super(Object.class);
        this.declared = declared;
        Class<?> javaType = USUAL.get(declared.kind());
        this.usual = javaType == null ? null : ValueTypes.of(javaType);
    }

    /** The type that a field for this column would have, or else this one. */
    ValueType usualType() {
        return usual == null ? this : usual;
    }

    @Override
    public Object accept(Object value) {
        return convert(value);
    }

    @Override
    protected Object convert(Object other) {
        // MariaDB's JSON is another name for LONGTEXT.
        boolean document = declared.typeName().equalsIgnoreCase("longtext")
                && (other instanceof Collection<?> || other instanceof Map<?, ?>);
        if (document || (declared.kind() == ColumnKind.JSON && !(other instanceof String))) {
            return JsonText.write(other, JsonText.typeOf(ResolvableType.forClass(Object.class)));
        }
        if (usual == null || isNumberInFlag(other)) {
            return other instanceof Enum<?> constant ? constant.name() : other;
        }
        // As for a field: a moment in a column without a zone is kept in UTC, and a flag in a number as 0 or 1.
        boolean related = (other instanceof TemporalAccessor && !declared.kind().isNumber())
                || (other instanceof Boolean && declared.kind().isNumber());
        return narrowed(related ? requireNonNull(usual.fromColumn(other, declared)) : usual.accept(other));
    }

    @Override
    public @Nullable Object fromColumn(Object stored, ColumnInfo column) {
        if (usual == null
                || isNumberInFlag(stored)
                || (declared.kind() == ColumnKind.INTEGER && stored instanceof Long)) {
            return stored;
        }
        try {
            return narrowed(requireNonNull(usual.fromColumn(stored, declared)));
        } catch (UnfitValue e) {
            // SQLite keeps any value in any column.
            return stored;
        }
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        if (value instanceof Collection<?> || value instanceof Object[]) {
            return new ArrayType(List.class, UNKNOWN).toColumn(value, column);
        }
        ValueType own = ValueTypes.ofValue(value)
                .orElseThrow(() -> new UnfitValue(
                        "no column can hold a " + value.getClass().getName()));
        return own.toColumn(value, column.kind() == ColumnKind.OTHER ? ColumnInfo.of(own.naturalKind()) : column);
    }

    @Override
    public Object fit(Object value, ColumnInfo column, Dialect dialect) {
        return usual != null && usual.javaType().isInstance(value) ? usual.fit(value, column, dialect) : value;
    }

    @Override
    public ColumnKind naturalKind() {
        return declared.kind();
    }

    @Override
    public Object snapshot(Object value) {
        return value instanceof byte[] bytes
                ? bytes.clone()
                : value instanceof List<?> list ? new ArrayList<>(list) : value;
    }

    @Override
    public Object restore(Object snapshot) {
        return snapshot(snapshot);
    }

    @Override
    public boolean matches(Object value, Object snapshot) {
        return identity(value).equals(identity(snapshot));
    }

    @Override
    public Object identity(Object snapshot) {
        if (snapshot instanceof Number number && Double.isFinite(number.doubleValue())) {
            return NumberType.decimal(number).stripTrailingZeros();
        }
        return snapshot instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : snapshot;
    }

    @Override
    public boolean isMutable() {
        return usual == null;
    }

    @Override
    public boolean takesEmptyText() {
        return usual == null || usual.takesEmptyText();
    }

    /** MySQL's boolean is a TINYINT(1), which some tables use for small numbers. */
    private boolean isNumberInFlag(Object value) {
        return declared.kind() == ColumnKind.BOOLEAN && value instanceof Integer number && number != 0 && number != 1;
    }

    private Object narrowed(Object value) {
        if (!(value instanceof BigInteger whole) || whole.bitLength() >= Long.SIZE) {
            return value;
        }
        boolean wide = whole.bitLength() >= Integer.SIZE
                || declared.typeName().toLowerCase(Locale.ROOT).matches("big.*|int8");
        return wide ? (Object) whole.longValue() : (Object) whole.intValue();
    }
}
