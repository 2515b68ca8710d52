package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.support.Memo;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A date on MariaDB or MySQL, where 0000-00-00 loads as null, and so has to count as null in conditions. */
final class ZeroableDate extends Pairing {

    private static final String ZERO = "0000-00-00";

    /** A strict session refuses the zero date even in a condition. */
    private static final String IS_ZERO = OPERAND + " < '0000-01-01'";

    private static final String IS_DATE = OPERAND + " >= '0000-01-01'";

    private final Supplier<Boolean> hadZeros;
    private volatile boolean loadedZero;

    ZeroableDate(ValueType type, ColumnInfo column, Dialect dialect, LiveColumn live) {
        super(type, column, dialect);
        this.hadZeros = Memo.of(
                () -> column.details().defaultSql().startsWith(ZERO) || live.anyMeets(IS_ZERO.replace(OPERAND, "v")));
    }

    @Override
    public boolean holdsOtherNulls() {
        return loadedZero || hadZeros.get();
    }

    @Override
    ColumnReader reader() {
        ColumnReader dates = super.reader();
        return (rows, index) -> {
            Object date = dates.read(rows, index);
            return date == null && rows.getString(index) != null ? ZERO : date;
        };
    }

    @Override
    @Nullable
    Object read(Object stored) {
        if (!ZERO.equals(stored)) {
            return super.read(stored);
        }
        loadedZero = true;
        return null;
    }

    @Override
    public String isNull() {
        return "(" + OPERAND + " IS NULL OR " + IS_ZERO + ")";
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        Fragment test = super.compare(operator, value);
        return holds(operator, -1) ? new Fragment("(" + test.sql() + " AND " + IS_DATE + ")", test.values()) : test;
    }

    @Override
    public String extreme(String function, String operand) {
        return function.equals("MIN")
                ? "MIN(CASE WHEN " + IS_DATE.replace(OPERAND, operand) + " THEN " + operand + " END)"
                : super.extreme(function, operand);
    }

    @Override
    boolean isKeptRawInKeyset(Object stored) {
        return ZERO.equals(stored);
    }

    @Override
    public Fragment seek(Operator operator, Object bound) {
        if (!ZERO.equals(bound)) {
            return super.seek(operator, bound);
        }
        return new Fragment(
                operator == Operator.EQUAL ? IS_ZERO : operator == Operator.GREATER ? IS_DATE : "1 = 0", List.of());
    }
}
