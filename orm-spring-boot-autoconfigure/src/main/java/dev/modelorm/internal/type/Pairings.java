package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import java.time.Duration;
import java.time.OffsetTime;
import java.time.Period;
import org.jspecify.annotations.Nullable;

/** Chooses the {@link Pairing} of a type and a column. */
final class Pairings {

    private Pairings() {}

    static Pairing of(ValueType type, ColumnInfo declared, Dialect dialect, LiveColumn live) {
        if (!declared.isDeclared()) {
            return new Pairing(type, declared, dialect);
        }
        ValueType effective = type instanceof AnyType any ? any.usualType() : type;
        Pairing own = ofTrait(type, effective, declared, dialect);
        if (own != null) {
            return own;
        }
        boolean suits = type instanceof AnyType || type.suits(declared.kind());
        if (suits || (type instanceof NumberType && declared.kind().isText())) {
            return ofKind(type, effective, declared, dialect, live);
        }
        if (dialect.keepsAnyValue() && !(type instanceof ArrayType)) {
            return new Untyped(type, declared, dialect);
        }
        if (type instanceof TextType && declared.kind() != ColumnKind.ARRAY) {
            return new TextOfValue(type, declared, dialect);
        }
        return type instanceof BytesType && declared.kind().isText()
                ? new BytesOfText(type, declared, dialect)
                : new Mismatch(type, declared, dialect);
    }

    private static @Nullable Pairing ofTrait(ValueType type, ValueType effective, ColumnInfo column, Dialect dialect) {
        Class<?> javaType = type.javaType();
        boolean textual = !(type instanceof BytesType || type instanceof ArrayType || type instanceof JsonType);
        return switch (column.trait()) {
            case ENUM -> textual ? new Label(type, column, dialect) : new Mismatch(type, column, dialect);
            case SET ->
                textual || type instanceof ArrayType
                        ? new LabelSet(type, column, dialect)
                        : new Mismatch(type, column, dialect);
            case BITS ->
                column.kind() != ColumnKind.OTHER && (type instanceof BytesType || effective instanceof NumberType)
                        ? new Bits(type, column, dialect)
                        : null;
            case INTERVAL ->
                javaType == Duration.class || javaType == Period.class ? new Interval(type, column, dialect) : null;
            case TIME_WITH_ZONE -> javaType == OffsetTime.class ? new ZonedTime(type, column, dialect) : null;
            case COARSE -> effective instanceof NumberType ? null : new Mismatch(type, column, dialect);
            case MONEY -> type instanceof NumberType ? new Money(type, column, dialect) : null;
            default ->
                javaType == Duration.class && column.kind() == ColumnKind.TIME && !dialect.keepsAnyValue()
                        ? new TimeSpan(type, column, dialect)
                        : null;
        };
    }

    private static Pairing ofKind(
            ValueType type, ValueType effective, ColumnInfo column, Dialect dialect, LiveColumn live) {
        ColumnKind kind = column.kind();
        boolean text = kind.isText() || (dialect.keepsAnyValue() && !kind.isNumber() && kind != ColumnKind.BINARY);
        if (kind == ColumnKind.OTHER && !dialect.keepsAnyValue()) {
            return Opaque.takes(type, column) ? new Opaque(type, column, dialect) : new Mismatch(type, column, dialect);
        }
        if (BytesType.isPadded(column)
                && (type instanceof JsonType || (type instanceof UuidType && column.size() > 16))
                && !dialect.keepsAnyValue()) {
            return new Mismatch(type, column, dialect);
        }
        if (type instanceof ArrayType array) {
            return new Elements(array, column, dialect);
        }
        if (type instanceof TextType && kind == ColumnKind.JSON && dialect.keepsAnyValue()) {
            return new Plain(type, column.as(ColumnKind.OTHER, ColumnInfo.UNLIMITED), dialect);
        }
        if ((type instanceof JsonType && kind != ColumnKind.BINARY) || kind == ColumnKind.JSON) {
            return new Document(type, column, dialect, live);
        }
        if (type instanceof BooleanType) {
            return kind == ColumnKind.BOOLEAN && !dialect.hasNumericBooleans()
                    ? new Plain(type, column, dialect)
                    : new Flag(type, column, dialect, live);
        }
        if (effective instanceof UuidType && text) {
            return new UuidAsText(type, column, dialect, live);
        }
        if (effective instanceof TimeType time) {
            Pairing exact = ofTime(type, time, column, dialect, live, text);
            boolean finer = !(exact instanceof Mismatch)
                    && !kind.isNumber()
                    && (text || (kind != ColumnKind.DATE && column.scale() > 3));
            return time.isToTheMillisecond() && finer ? new Milliseconds(exact) : exact;
        }
        if (type instanceof NumberType number) {
            if (kind.isText()) {
                return new NumberAsText(number, column, dialect, live);
            }
            if (NarrowedNumber.applies(number, column, dialect)) {
                return new NarrowedNumber(type, column, dialect);
            }
        }
        return type instanceof TextType && kind == ColumnKind.UUID && !dialect.keepsAnyValue()
                ? new TextOfValue(type, column, dialect)
                : new Plain(type, column, dialect);
    }

    private static Pairing ofTime(
            ValueType type, TimeType time, ColumnInfo column, Dialect dialect, LiveColumn live, boolean text) {
        if (column.kind() == ColumnKind.SINGLE
                || (time.isInMillis() && !column.kind().isNumber())) {
            return new Mismatch(type, column, dialect);
        }
        if (column.kind().isNumber()) {
            return new TimeAsNumber(time, column, dialect, live);
        }
        if (text) {
            return new TimeAsText(type, column, dialect, live);
        }
        if (column.kind() != ColumnKind.TIME && dialect.hasZeroDates()) {
            return new ZeroableDate(type, column, dialect, live);
        }
        return column.kind() != ColumnKind.TIME && dialect.hasInfiniteTimes()
                ? new EndlessTime(type, time, column, dialect)
                : new Plain(type, column, dialect);
    }

    /** The usual case, which the hot paths recognise. */
    static final class Plain extends Pairing {
        Plain(ValueType type, ColumnInfo column, Dialect dialect) {
            super(type, column, dialect);
        }

        @Override
        Class<?> unconvertedClass() {
            return type.unconvertedClass();
        }
    }

    /** SQLite keeps a value in its own form, whatever type its column declares. */
    private static final class Untyped extends Pairing {
        Untyped(ValueType type, ColumnInfo column, Dialect dialect) {
            super(type, column.as(ColumnKind.OTHER, ColumnInfo.UNLIMITED), dialect);
        }

        @Override
        public boolean suits() {
            return false;
        }
    }
}
