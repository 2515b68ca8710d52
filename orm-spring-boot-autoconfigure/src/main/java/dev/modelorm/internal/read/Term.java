package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.sql.ColumnTests;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.support.Lists;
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
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;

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
        @Nullable QualifiedTable source,
        @Nullable Attribute attribute,
        Nature nature) {

    /** What a term is made of. */
    enum Nature {
        COLUMN,
        POSITION,
        AGGREGATE,
        SUM,
        /** An aggregate of one row's children. */
        OF_CHILDREN,
        RAW
    }

    static Term raw(String label, Expr expr, Dialect dialect) {
        return new Term(label, expr, Codec.natural(AnyType.UNKNOWN, dialect), dialect, null, null, Nature.RAW);
    }

    /** The argument of {@code count(*)}. */
    static Term star(Dialect dialect) {
        return raw("*", new Expr.Text("*"), dialect);
    }

    Term at(Expr other) {
        return new Term(label, other, codec, dialect, source, attribute, nature);
    }

    boolean isAggregate() {
        return nature == Nature.AGGREGATE || nature == Nature.SUM;
    }

    /** The form in which values compare with another term's. */
    Expr comparable() {
        return wrapped(codec.pairing()::comparable);
    }

    Expr sorted() {
        return wrapped(codec.pairing()::sorted);
    }

    Expr distinct() {
        return wrapped(codec.pairing()::distinct);
    }

    /** What to group by. */
    Expr grouped() {
        return codec.pairing().mergesValues() ? distinct() : expr;
    }

    /** This term in a grouped result. Where several stored forms make one group, any one of them stands for it. */
    Term inGroup() {
        return nature == Nature.COLUMN && codec.pairing().mergesValues() ? at(Expr.around("MAX(", expr, ")")) : this;
    }

    Expr isNull() {
        return ColumnTests.isNull(codec, expr);
    }

    Expr isNotNull() {
        return isNull().equals(Expr.isNull(expr)) ? Expr.isNotNull(expr) : Expr.not(isNull());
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

    Expr compare(Operator operator, Object given) {
        Object value = shareOf(given);
        try {
            return ColumnTests.compare(codec, expr, operator, codec.type().accept(value));
        } catch (UnfitValue e) {
            // 1.5 is no Integer, yet an integer column can be compared with it.
            Object number = isNumberAsText() && value instanceof String ? decimalOr(value, e) : value;
            if (isNumeric() && number instanceof Number finite && Double.isFinite(finite.doubleValue())) {
                return new Expr.Binary(
                        sorted(),
                        operator.sql(),
                        new Expr.Value(dialect.toDriver(
                                new BigDecimal(finite.toString()), ColumnInfo.of(ColumnKind.DECIMAL))));
            }
            throw refused(e);
        }
    }

    /** The test for any of the values, of which none is null. */
    Expr among(List<Object> given) {
        List<Object> values = new ArrayList<>(given.size());
        List<Expr> tests = new ArrayList<>();
        for (Object one : given) {
            try {
                values.add(codec.type().accept(shareOf(one)));
            } catch (UnfitValue e) {
                tests.add(compare(Operator.EQUAL, one));
            }
        }
        try {
            return Expr.any(values.isEmpty() ? tests : Lists.plus(tests, ColumnTests.among(codec, expr, values)));
        } catch (UnfitValue e) {
            throw refused(e);
        }
    }

    /** The driver value for a keyset's position. */
    Object position(Object key) {
        try {
            return codec.encodePosition(key);
        } catch (UnfitValue e) {
            throw refused(e);
        }
    }

    /** This term, decoded as a keyset's position. */
    Term asPosition() {
        return new Term(label, expr, codec, dialect, source, attribute, Nature.POSITION);
    }

    private Object shareOf(Object given) {
        Object value = attribute != null && (given instanceof Model || given instanceof Ref<?> || given instanceof Key)
                ? attribute.share(given)
                : given;
        if (value == null) {
            throw new InvalidValueException("The model to compare " + label + " with has no key yet. Save it first.");
        }
        return value;
    }

    private Object decimalOr(Object text, UnfitValue failure) {
        try {
            return NumberType.decimal(text);
        } catch (UnfitValue e) {
            throw refused(failure);
        }
    }

    private DataAccessException refused(UnfitValue unfit) {
        String message = "The value to compare " + label + " with does not fit"
                + (codec.column().isDeclared() ? " " + codec.column().describe() : "") + ": " + unfit.reason() + ".";
        return unfit.isViolation() ? new DataIntegrityViolationException(message) : new InvalidValueException(message);
    }

    ColumnReader reader() {
        return nature == Nature.RAW ? dialect.discoveringReader() : codec.reader();
    }

    @Nullable
    Object decode(@Nullable Object plain) {
        try {
            Object value = nature == Nature.POSITION && plain != RowReader.Unreadable.VALUE
                    ? codec.position(plain)
                    : RowReader.decode(codec, plain);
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

    /** The function is count, sum, avg, min or max. */
    Term aggregate(String function) {
        return aggregate(new AggregateCall(function, /* distinct= */ false, label));
    }

    /** The call's function over this term, whatever argument the call names. */
    Term aggregate(AggregateCall asked) {
        String function = asked.function();
        boolean distinct = asked.distinct();
        String name = function + "(" + label + ")";
        Expr call = Expr.around(
                function.toUpperCase(Locale.ROOT) + (distinct ? "(DISTINCT " : "("),
                function.equals("count") && !distinct ? expr : sorted(),
                ")");
        if (function.equals("min") || function.equals("max")) {
            return new Term(
                    name,
                    extreme(function.toUpperCase(Locale.ROOT)),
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
        int scale = codec.column().scale();
        return new Term(
                name,
                // SQLite adds decimals as binary fractions, so 0.1 and 0.2 would come to more than 0.3.
                (exactSum && dialect.keepsAnyValue() && scale > 0)
                        ? Expr.around("ROUND(", call, ", " + scale + ")")
                        : call,
                new Codec(
                        ValueTypes.of(BigDecimal.class),
                        exactSum ? codec.column() : ColumnInfo.of(ColumnKind.DECIMAL),
                        dialect),
                dialect,
                null,
                null,
                exactSum ? Nature.SUM : Nature.AGGREGATE);
    }

    private Expr extreme(String function) {
        return wrapped(
                operand -> dialect.extreme(function, operand, codec.column().kind())
                        .orElseGet(() -> codec.pairing().extreme(function, operand)));
    }

    private boolean isNumeric() {
        return codec.type() instanceof NumberType
                || (codec.column().kind().isNumber() && !(codec.type().storage() instanceof TimeType));
    }

    private boolean isNumberAsText() {
        return codec.type() instanceof NumberType && codec.column().kind().isText();
    }

    private Expr wrapped(UnaryOperator<String> function) {
        return Expr.wrap(function, expr);
    }
}
