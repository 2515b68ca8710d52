package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.CanonicalJson;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** JSON, in a column for it or in text. It is equal where it means the same. */
final class Document extends Pairing {

    private final LiveColumn live;

    Document(ValueType type, ColumnInfo column, Dialect dialect, LiveColumn live) {
        super(type, column, dialect);
        this.live = live;
    }

    private boolean isNative() {
        return column.kind() == ColumnKind.JSON;
    }

    @Override
    Object fit(Object value) {
        if (type instanceof TextType) {
            JsonText.requireValid((String) value);
        }
        return super.fit(value);
    }

    /** A String is compared as text, so it must be read back in the server's spelling. */
    @Override
    public boolean isRewritten() {
        return type instanceof TextType;
    }

    @Override
    public String sorted(String operand) {
        return isNative() ? dialect.asSortedJson(operand) : operand;
    }

    @Override
    public String distinct(String operand) {
        return dialect.keepsAnyValue() ? operand : sorted(operand);
    }

    @Override
    public String comparable(String operand) {
        return isNative() ? dialect.asJson(operand) : operand;
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        if (isEquality(operator) && !dialect.comparesJsonByMeaning()) {
            return membership(operator, spellings(List.of(value)));
        }
        return isEquality(operator)
                ? test(dialect.asJson(OPERAND) + " " + operator.sql() + " " + dialect.asJson("?"), bound(value))
                : super.compare(operator, value);
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        if (!dialect.comparesJsonByMeaning()) {
            return new Listed(OPERAND, spellings(values));
        }
        boolean comparesDocuments = isNative() && !dialect.keepsAnyValue() && !dialect.comparesTextLoosely();
        return comparesDocuments && values.size() > Dialect.LONGEST_PLAIN_LIST
                ? new Listed(
                        dialect.asJson(OPERAND),
                        values.stream().map(this::bound).toList())
                : null;
    }

    @Override
    boolean isKeptRawInKeyset(Object stored) {
        return stored instanceof String;
    }

    /** For an engine that compares text: the library's own spelling of each value, and all others that the column has. */
    private List<Object> spellings(List<Object> values) {
        Set<String> spellings = new LinkedHashSet<>();
        values.forEach(value -> spellings.add(plain(value).toString()));
        Set<String> meanings = spellings.stream().map(CanonicalJson::of).collect(Collectors.toSet());
        spellings.addAll(live.texts(text -> meanings.contains(CanonicalJson.of(text))));
        return spellings.stream().map(text -> dialect.toDriver(text, column)).toList();
    }
}
