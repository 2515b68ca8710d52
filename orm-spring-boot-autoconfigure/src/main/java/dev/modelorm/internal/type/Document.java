package dev.modelorm.internal.type;

import dev.modelorm.internal.bridge.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** JSON, in a column for it or in text. It is equal where it means the same, as far as the engine can tell. */
final class Document extends Pairing {

    Document(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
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

    /** Plain text is no document, so it has to be as the server spells it. */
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
        return isEquality(operator)
                ? test(dialect.asJson(OPERAND) + " " + operator.sql() + " " + dialect.asJson("?"), bound(value))
                : super.compare(operator, value);
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        boolean comparesDocuments = isNative() && !dialect.keepsAnyValue() && !dialect.comparesTextLoosely();
        return comparesDocuments && values.size() > Dialect.LONGEST_PLAIN_LIST
                ? new Listed(
                        dialect.asJson(OPERAND),
                        values.stream().map(this::bound).toList())
                : null;
    }

    @Override
    boolean isOwnPosition(Object stored) {
        return stored instanceof String;
    }
}
