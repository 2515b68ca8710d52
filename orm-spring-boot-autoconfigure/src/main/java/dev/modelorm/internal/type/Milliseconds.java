package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.support.Lists;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A {@link java.util.Date} in a column with finer times. All times within one millisecond load as the same value, so
 * conditions search that whole range.
 */
final class Milliseconds extends Pairing {

    private final Pairing exact;

    Milliseconds(Pairing exact) {
        super(exact.type, exact.column, exact.dialect);
        this.exact = exact;
    }

    @Override
    ColumnReader reader() {
        return exact.reader();
    }

    @Override
    @Nullable
    Object read(Object stored) {
        return exact.read(stored);
    }

    @Override
    public Optional<String> caution() {
        return exact.caution();
    }

    @Override
    Object written(Object value) {
        return exact.written(value);
    }

    @Override
    public String sorted(String operand) {
        return exact.sorted(operand);
    }

    @Override
    public String extreme(String function, String operand) {
        return exact.extreme(function, operand);
    }

    @Override
    public String isNull() {
        return exact.isNull();
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        Object last = ((Temporal) value)
                .plus(column.scale() > 0 && column.scale() <= 6 ? 999_000 : 999_999, ChronoUnit.NANOS);
        if (!isEquality(operator)) {
            return exact.compare(operator, operator == Operator.LESS || operator == Operator.AT_LEAST ? value : last);
        }
        boolean equal = operator == Operator.EQUAL;
        Fragment low = exact.compare(equal ? Operator.AT_LEAST : Operator.LESS, value);
        Fragment high = exact.compare(equal ? Operator.AT_MOST : Operator.GREATER, last);
        return new Fragment(
                "(" + low.sql() + (equal ? " AND " : " OR ") + high.sql() + ")",
                Lists.concat(low.values(), high.values()));
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        return null;
    }

    @Override
    boolean isKeptRawInKeyset(Object stored) {
        return stored instanceof Temporal ? !(stored instanceof Instant) : exact.isKeptRawInKeyset(stored);
    }

    @Override
    public Fragment seek(Operator operator, Object bound) {
        return exact.seek(operator, bound);
    }
}
