package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.type.AnyType;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.NumberType;
import dev.modelorm.internal.type.TimeType;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueTypes;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A value that a statement can compare, order by or select, with the codec of what it is compared to.
 *
 * @param label the name for messages
 * @param source the table of a column
 */
record Term(
        String label,
        Expr expr,
        Codec codec,
        Dialect dialect,
        @Nullable Bound source,
        @Nullable Attribute attribute,
        Nature nature) {

    /** What a term is made of. */
    enum Nature {
        COLUMN,
        AGGREGATE,
        SUM,
        RAW
    }

    static Term raw(String label, Expr expr, Dialect dialect) {
        return new Term(label, expr, Codec.natural(AnyType.UNKNOWN, dialect), dialect, null, null, Nature.RAW);
    }

    Term at(Expr other) {
        return new Term(label, other, codec, dialect, source, attribute, nature);
    }

    boolean isAggregate() {
        return nature == Nature.AGGREGATE || nature == Nature.SUM;
    }

    /** The form in which values compare by their meaning. */
    Expr comparable() {
        if (codec.column().kind() == ColumnKind.JSON) {
            return wrapped(dialect::asJson);
        }
        return isNumberAsText() ? wrapped(dialect::asNumber) : expr;
    }

    Expr asText() {
        if (Collection.class.isAssignableFrom(codec.type().javaType())
                || codec.column().kind() == ColumnKind.ARRAY) {
            throw new InvalidQueryException(
                    label
                            + " is a list, and a search in its text would match parts of elements. Use whereRaw() with the engine's own operator.");
        }
        return codec.column().kind().isText() ? expr : wrapped(dialect::asText);
    }

    /** The driver value to compare {@link #comparable()} with. */
    Object encode(Object given) {
        Object value = attribute != null && (given instanceof Model || given instanceof Ref<?> || given instanceof Key)
                ? attribute.share(given)
                : given;
        if (value == null) {
            throw new InvalidValueException("The model to compare " + label + " with has no key yet. Save it first.");
        }
        try {
            if (isNumberAsText()) {
                return dialect.toDriver(NumberType.decimal(value), ColumnInfo.of(ColumnKind.DECIMAL));
            }
            return codec.encode(codec.type().accept(value));
        } catch (UnfitValue e) {
            // 1.5 is no Integer, yet an integer column can be compared with it.
            if (isNumeric() && value instanceof Number number && Double.isFinite(number.doubleValue())) {
                return dialect.toDriver(new BigDecimal(number.toString()), ColumnInfo.of(ColumnKind.DECIMAL));
            }
            throw new InvalidValueException(
                    "The value to compare " + label + " with does not fit: " + e.reason() + ".");
        }
    }

    /** A bound value to compare {@link #comparable()} with. */
    Expr value(Object given) {
        Expr value = new Expr.Value(encode(given));
        return isJson() ? Expr.wrap(dialect::asJson, value) : value;
    }

    boolean isJson() {
        return codec.column().kind() == ColumnKind.JSON;
    }

    ColumnReader reader() {
        return nature == Nature.RAW ? dialect.discoveringReader() : codec.reader();
    }

    @Nullable
    Object decode(@Nullable Object plain) {
        try {
            Object value = RowReader.decode(codec, plain);
            // SQLite adds decimals as binary fractions.
            return nature == Nature.SUM
                            && value instanceof BigDecimal sum
                            && codec.column().scale() >= 0
                    ? sum.setScale(codec.column().scale(), RoundingMode.HALF_UP)
                    : value;
        } catch (UnfitValue e) {
            throw new InvalidValueException("Cannot read " + label + ": " + e.reason() + ".");
        }
    }

    /** One of count, count distinct, sum, avg, min and max over this term. */
    Term aggregate(String function, boolean distinct) {
        String name = function + "(" + label + ")";
        Expr call = Expr.around(function.toUpperCase(Locale.ROOT) + (distinct ? "(DISTINCT " : "("), comparable(), ")");
        if (function.equals("min") || function.equals("max")) {
            return new Term(
                    name,
                    call,
                    isNumberAsText() ? Codec.natural(codec.type(), dialect) : codec,
                    dialect,
                    null,
                    null,
                    nature == Nature.RAW ? nature : Nature.AGGREGATE);
        }
        if (function.equals("count")) {
            return new Term(
                    name,
                    call,
                    Codec.natural(ValueTypes.of(Long.class), dialect),
                    dialect,
                    null,
                    null,
                    Nature.AGGREGATE);
        }
        if (!isNumeric() && nature != Nature.RAW) {
            throw new InvalidQueryException("Cannot take the " + function + " of " + label + ", which is no number.");
        }
        boolean exactSum = function.equals("sum") && codec.column().kind() == ColumnKind.DECIMAL;
        return new Term(
                name,
                call,
                new Codec(
                        ValueTypes.of(BigDecimal.class),
                        exactSum ? codec.column() : ColumnInfo.of(ColumnKind.DECIMAL),
                        dialect),
                dialect,
                null,
                null,
                exactSum ? Nature.SUM : Nature.AGGREGATE);
    }

    private boolean isNumeric() {
        return codec.type() instanceof NumberType
                || (codec.column().kind().isNumber() && !(codec.type() instanceof TimeType));
    }

    private boolean isNumberAsText() {
        return codec.type() instanceof NumberType && codec.column().kind().isText();
    }

    private Expr wrapped(UnaryOperator<String> function) {
        return Expr.wrap(function, expr);
    }
}
