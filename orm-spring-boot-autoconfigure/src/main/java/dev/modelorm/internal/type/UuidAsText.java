package dev.modelorm.internal.type;

import dev.modelorm.internal.bridge.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A UUID in a text column, in small letters or capitals: with dashes, or as 32 digits where there is no room for them. */
final class UuidAsText extends Pairing {

    private static final int DIGITS = 32;
    private static final int WITH_DASHES = 36;

    private final boolean compact;

    UuidAsText(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
        this.compact = column.size() >= DIGITS && column.size() < WITH_DASHES;
    }

    @Override
    @Nullable
    Object read(Object stored) {
        if (!(stored instanceof String text) || type instanceof AnyType) {
            return super.read(stored);
        }
        String bare = text.strip();
        if (!isExact() && !bare.equals(bare.toLowerCase(Locale.ROOT)) && !bare.equals(bare.toUpperCase(Locale.ROOT))) {
            throw new UnfitValue("it mixes small letters and capitals, so no condition would find it");
        }
        return super.read(compact && bare.length() == DIGITS ? withDashes(bare) : bare);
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
        return true;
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
        return isEquality(operator)
                ? oneOf(operator == Operator.EQUAL, spellings(value))
                : test("LOWER(" + OPERAND + ") " + operator.sql() + " ?", bound(value));
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        return isExact()
                ? super.among(values)
                : new Listed(
                        OPERAND,
                        values.stream()
                                .flatMap(value -> spellings(value).stream())
                                .toList());
    }

    @Override
    boolean isOwnPosition(Object stored) {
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
