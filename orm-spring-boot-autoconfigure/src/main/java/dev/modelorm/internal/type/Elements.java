package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A list, a set or an array in an SQL array, whose elements have a pairing of their own. */
final class Elements extends Pairing {

    private final ArrayType array;
    private final ValueType member;
    private final Pairing element;
    private final Limits limits;

    Elements(ArrayType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
        this.array = type;
        this.member = type.element();
        this.element = Pairings.of(member.storage(), column.element(), dialect, LiveColumn.NONE);
        this.limits = new Limits(column.element(), dialect);
    }

    @Override
    public Optional<String> objection() {
        return element.objection();
    }

    @Override
    public Optional<String> caution() {
        return element.caution();
    }

    @Override
    public boolean isRewritten() {
        return element.isRewritten();
    }

    @Override
    Object read(Object stored) {
        return array.assemble(ArrayType.map(stored, one -> member.fromStorage(requireNonNull(element.read(one)))));
    }

    @Override
    Object fit(Object value) {
        Object fitted = array.assemble(ArrayType.map(value, one -> member.fitted(one, element::fit)));
        return ArrayType.map(fitted, one -> one).equals(ArrayType.map(value, one -> one)) ? value : fitted;
    }

    @Override
    Object plain(Object value) {
        return ArrayType.map(value, one -> element.plain(member.toStorage(one)));
    }

    @Override
    Object written(Object value) {
        return ArrayType.map(value, one -> {
            Object plain = element.written(member.toStorage(one));
            limits.check(plain);
            return plain;
        });
    }

    @Override
    public boolean isExact() {
        return !array.isSet();
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        if (!array.isSet() || !isEquality(operator)) {
            return super.compare(operator, value);
        }
        Fragment same = dialect.holdsSameElements(OPERAND, bound(value));
        return operator == Operator.EQUAL ? same : new Fragment("NOT " + same.sql(), same.values());
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        return array.isSet() ? null : super.among(values);
    }

    @Override
    boolean isKeptRawInKeyset(Object stored) {
        return array.isSet() && stored instanceof List;
    }
}
