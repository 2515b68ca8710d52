package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number in a text column. It compares as a number. A key is looked up as text, which can use the index, while no
 * stored value has a spelling such as 007 or 1.0.
 */
final class NumberAsText extends Pairing {

    private static final int DIGITS_OF_DOUBLE = 15;
    private static final String SHAPE =
            "SUBSTRING(v, 1, 1), v = '0', v LIKE '-0%', v LIKE '%.%' OR LOWER(v) LIKE '%e%'";

    private final boolean floating;
    private final boolean whole;
    private final StoredForms<Boolean> unusualSpellings;

    NumberAsText(NumberType type, ColumnInfo column, Dialect dialect, LiveColumn live) {
        super(type, column, dialect);
        this.floating = type.naturalKind() == ColumnKind.DOUBLE;
        this.whole = type.isWhole();
        this.unusualSpellings =
                new StoredForms<>(live, SHAPE, stored -> isUnusuallySpelt(stored.toString()) ? true : null);
    }

    private static boolean isUnusuallySpelt(String text) {
        return (text.stripTrailing().length() > 1 && text.charAt(0) <= '0' && text.charAt(0) != '-')
                || text.startsWith("-0")
                || text.chars().anyMatch(symbol -> symbol == '.' || symbol == 'e' || symbol == 'E');
    }

    @Override
    @Nullable
    Object read(Object stored) {
        unusualSpellings.note(stored);
        return super.read(stored);
    }

    @Override
    Object fit(Object value) {
        // Throws for NaN and infinity, which have no digits.
        NumberType.decimal(value);
        return value;
    }

    @Override
    public String sorted(String operand) {
        return dialect.asNumber(operand, floating);
    }

    @Override
    public boolean isExact() {
        return whole && unusualSpellings.all().isEmpty();
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        if (!isEquality(operator) || !hasTooManyDigits(value)) {
            return super.compare(operator, value);
        }
        // SQLite compares about 15 digits, so the others are compared as text.
        String equal =
                "(" + sorted(OPERAND) + " = " + sorted("?") + " AND trim(" + OPERAND + ", '+-0. ') = trim(?, '+-0. '))";
        return test(operator == Operator.EQUAL ? equal : "NOT " + equal, bound(value));
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        return values.size() <= Dialect.LONGEST_PLAIN_LIST
                        && (floating || values.stream().anyMatch(this::hasTooManyDigits))
                ? null
                : new Listed(
                        sorted(OPERAND),
                        values.stream()
                                .map(value ->
                                        dialect.toDriver(NumberType.decimal(value), ColumnInfo.of(ColumnKind.DECIMAL)))
                                .toList());
    }

    private boolean hasTooManyDigits(Object value) {
        return dialect.keepsAnyValue() && !floating && NumberType.decimal(value).precision() > DIGITS_OF_DOUBLE;
    }
}
