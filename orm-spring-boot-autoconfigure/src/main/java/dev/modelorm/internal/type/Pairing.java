package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.dialect.Trait;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * One type in one column: how it is read, written, compared and sorted, which must agree. This class serves where the
 * column holds each value in one form, and sorts it as the type does. Thread-safe.
 *
 * <p>In the SQL of a test, {@link #OPERAND} stands for the column.
 */
public class Pairing {

    public static final String OPERAND = "\0";

    /** A test for any of several driver values. */
    public record Listed(String operand, List<Object> values) {}

    final ValueType type;
    final ColumnInfo column;
    final Dialect dialect;

    Pairing(ValueType type, ColumnInfo column, Dialect dialect) {
        this.type = type;
        this.column = column;
        this.dialect = dialect;
    }

    /** Whether the column's type is one for this type at all. */
    public boolean suits() {
        return type.suits(column.kind())
                || (List.of(Trait.BITS, Trait.GEOMETRY, Trait.CASELESS).contains(column.trait())
                        && type.suits(ColumnKind.OTHER));
    }

    /** Why no value can be written, with the remedy; empty if one can. */
    public Optional<String> objection() {
        return Optional.empty();
    }

    /** What works only in part, with the remedy. */
    public Optional<String> caution() {
        return Optional.empty();
    }

    ColumnReader reader() {
        return dialect.reader(column);
    }

    /** Converts what the {@link #reader} gave. */
    @Nullable
    Object read(Object stored) {
        return type.fromColumn(stored, column);
    }

    /** The class of values that {@link #read} need not see, or {@code Void}. */
    Class<?> unconvertedClass() {
        return Void.class;
    }

    /** The value that the column will give back for this one. */
    Object fit(Object value) {
        return type.fit(value, column, dialect);
    }

    /** The plain JDK value that stands for this one in the column. */
    Object plain(Object value) {
        return type.toColumn(value, column);
    }

    /** Like {@link #plain}, for a value that is being stored and not only compared. */
    Object written(Object value) {
        return plain(value);
    }

    /** Whether only the server knows what the column will give back. */
    public boolean isRewritten() {
        return false;
    }

    final Object bound(Object value) {
        return dialect.toDriver(plain(value), column);
    }

    /** The SQL by which values sort and compare. */
    public String sorted(String operand) {
        return operand;
    }

    /** The SQL for DISTINCT and GROUP BY. Its result is read like the column itself. */
    public String distinct(String operand) {
        return operand;
    }

    /** Whether {@link #distinct} puts different stored values into one group, so that any of them may represent it. */
    public boolean mergesValues() {
        return false;
    }

    /** The SQL for MIN or MAX, which reads like the column itself. */
    public String extreme(String function, String operand) {
        return function + "(" + sorted(operand) + ")";
    }

    /** The SQL to compare with another column, which goes by its own pairing. */
    public String comparable(String operand) {
        return sorted(operand);
    }

    /** Whether a reference may spell a key in another letter case. */
    public boolean joinsEitherCase() {
        return false;
    }

    /** Whether one stored value may have both small letters and capitals, which only folding the column finds. */
    public boolean mixesCase() {
        return false;
    }

    /** Whether {@code column = ?} finds each row that loads as the value. */
    public boolean isExact() {
        return true;
    }

    /** Whether the SQL that finds a value is the same for all values, now and later. */
    public boolean hasOneTest() {
        return isExact();
    }

    /** Whether {@link #compare} relies on the order of the column's labels, which must then be up to date. */
    boolean dependsOnLabelOrder(Operator operator) {
        return false;
    }

    Fragment compare(Operator operator, Object value) {
        return seek(operator, bound(value));
    }

    /** Compares with a value that the column cannot hold. */
    Fragment compareUnfit(Operator operator, UnfitValue unfit) {
        throw unfit;
    }

    /** One IN list for the values. Null if each needs a {@link #compare} of its own. */
    @Nullable
    Listed among(List<Object> values) {
        return new Listed(OPERAND, values.stream().map(this::bound).toList());
    }

    /** The test for the rows that load as null. */
    public String isNull() {
        return OPERAND + " IS NULL";
    }

    /** Whether the column is known to hold something other than NULL that loads as null. */
    public boolean holdsOtherNulls() {
        return false;
    }

    /**
     * Whether a keyset position must keep this value as it is stored. Converting it to the field's type and back would
     * move it in the sort order.
     */
    boolean isKeptRawInKeyset(Object stored) {
        return false;
    }

    /** Compares with a driver value in exactly the order of {@link #sorted}. */
    public Fragment seek(Operator operator, Object bound) {
        return test(sorted(OPERAND) + " " + operator.sql() + " " + sorted("?"), bound);
    }

    /** SQL that has this driver value at each of its marks. */
    static Fragment test(String sql, Object bound) {
        return new Fragment(sql, Collections.nCopies(StringUtils.countOccurrencesOf(sql, "?"), bound));
    }

    /** Compares where all that is stored from {@code low} to {@code high} loads as one value. */
    static Fragment span(Operator operator, Object low, Object high) {
        return switch (operator) {
            case EQUAL -> new Fragment(OPERAND + " BETWEEN ? AND ?", List.of(low, high));
            case NOT_EQUAL -> new Fragment(OPERAND + " NOT BETWEEN ? AND ?", List.of(low, high));
            case LESS, AT_LEAST -> test(OPERAND + " " + operator.sql() + " ?", low);
            case GREATER, AT_MOST -> test(OPERAND + " " + operator.sql() + " ?", high);
        };
    }

    /**
     * IN for {@code EQUAL}, and NOT IN for {@code NOT_EQUAL}. Like any comparison it is unknown for NULL, even with no
     * values.
     */
    static Fragment membership(Operator equality, List<?> values) {
        boolean wanted = equality == Operator.EQUAL;
        return values.isEmpty()
                ? new Fragment(OPERAND + (wanted ? " <> " : " = ") + OPERAND, List.of())
                : new Fragment(
                        OPERAND + (wanted ? " IN (" : " NOT IN (") + "?, ".repeat(values.size() - 1) + "?)",
                        List.copyOf(values));
    }

    static boolean isEquality(Operator operator) {
        return operator == Operator.EQUAL || operator == Operator.NOT_EQUAL;
    }

    /** Whether the operator holds between two values whose {@code compareTo} gave this. */
    static boolean holds(Operator operator, int order) {
        return switch (operator) {
            case EQUAL -> order == 0;
            case NOT_EQUAL -> order != 0;
            case LESS -> order < 0;
            case AT_MOST -> order <= 0;
            case GREATER -> order > 0;
            case AT_LEAST -> order >= 0;
        };
    }
}
