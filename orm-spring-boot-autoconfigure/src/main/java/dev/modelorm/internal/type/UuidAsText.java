package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A UUID in a text column, in any letter case: with dashes, or as 32 digits where there is no room for them. */
final class UuidAsText extends Pairing {

    private static final int DIGITS = 32;
    private static final int WITH_DASHES = 36;

    private enum Form {
        MIXED_CASE
    }

    private final boolean compact;
    private final StoredForms<Form> forms;

    UuidAsText(ValueType type, ColumnInfo column, Dialect dialect, LiveColumn live) {
        super(type, column, dialect);
        this.forms = new StoredForms<>(
                live,
                dialect.asBytes("v") + " IN (" + dialect.asBytes("LOWER(v)") + ", " + dialect.asBytes("UPPER(v)") + ")",
                UuidAsText::formOf);

        this.compact = column.size() >= DIGITS && column.size() < WITH_DASHES;
    }

    @Override
    @Nullable
    Object read(Object stored) {
        if (!(stored instanceof String text) || type instanceof AnyType) {
            return super.read(stored);
        }
        String bare = text.strip();
        forms.note(bare);

        return super.read(compact && bare.length() == DIGITS ? withDashes(bare) : bare);
    }

    private static @Nullable Form formOf(Object stored) {
        return stored instanceof String text
                        && !text.equals(text.toLowerCase(Locale.ROOT))
                        && !text.equals(text.toUpperCase(Locale.ROOT))
                ? Form.MIXED_CASE
                : null;
    }

    static String withDashes(String digits) {
        return digits.replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-");
    }

    @Override
    Object plain(Object value) {
        return compact ? value.toString().replace("-", "") : value.toString();
    }

    @Override
    public boolean isExact() {
        return column.details().ignoresCase();
    }

    @Override
    public boolean hasOneTest() {
        return !mixesCase();
    }

    @Override
    public boolean mixesCase() {
        return !isExact() && !forms.all().isEmpty();
    }

    /** No index serves a column that has to be folded. */
    private String searchedOperand() {
        return mixesCase() ? "LOWER(" + OPERAND + ")" : OPERAND;
    }

    @Override
    public boolean joinsEitherCase() {
        return !isExact();
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        if (isExact()) {
            return super.compare(operator, value);
        }
        if (!isEquality(operator)) {
            return test("LOWER(" + OPERAND + ") " + operator.sql() + " ?", bound(value));
        }
        Fragment listed = membership(operator, spellings(value));
        return new Fragment(listed.sql().replace(OPERAND, searchedOperand()), listed.values());
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        return isExact()
                ? super.among(values)
                : new Listed(
                        searchedOperand(),
                        values.stream()
                                .flatMap(value -> spellings(value).stream())
                                .toList());
    }

    @Override
    boolean isKeptRawInKeyset(Object stored) {
        return stored instanceof String text
                && (!text.equals(text.toLowerCase(Locale.ROOT))
                        || (compact && text.strip().length() != DIGITS && dialect.keepsAnyValue()));
    }

    private List<Object> spellings(Object value) {
        // SQLite enforces no length, so its short columns may have the dashes too.
        Stream<String> forms = compact && dialect.keepsAnyValue()
                ? Stream.of(plain(value).toString(), value.toString())
                : Stream.of(plain(value).toString());
        return forms.flatMap(text -> Stream.of(text, text.toUpperCase(Locale.ROOT)))
                .map(text -> dialect.toDriver(text, column))
                .toList();
    }
}
