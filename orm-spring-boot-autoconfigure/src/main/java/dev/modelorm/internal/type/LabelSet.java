package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A collection, or text with commas, in a SET column. That keeps each label once, in the order of their declaration. */
final class LabelSet extends Pairing {

    private static final ColumnInfo TEXT = ColumnInfo.of(ColumnKind.TEXT);

    private final List<String> labels;
    private final ValueType member;
    private final Label label;

    LabelSet(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
        this.labels = column.details().labels();
        this.member = type instanceof ArrayType array ? array.element() : ValueTypes.of(String.class);
        this.label = new Label(member.storage(), column, dialect);
    }

    @Override
    public boolean suits() {
        return true;
    }

    @Override
    public Optional<String> objection() {
        return label.objection();
    }

    @Override
    public Optional<String> caution() {
        return label.caution();
    }

    @Override
    Object read(Object stored) {
        if (type instanceof ArrayType array) {
            return array.assemble(split(stored.toString()).stream()
                    .<@Nullable Object>map(one -> member.fromStorage(label.read(one)))
                    .toList());
        }
        return type instanceof EnumType || type instanceof BooleanType
                ? type.accept(stored)
                : requireNonNull(type.fromColumn(stored, TEXT));
    }

    @Override
    Object fit(Object value) {
        Object stored = read(plain(value));
        return type.matches(stored, type.snapshot(value)) ? value : stored;
    }

    @Override
    Object plain(Object value) {
        List<? extends @Nullable Object> members = type instanceof ArrayType
                ? ArrayType.map(value, member::toStorage)
                : split(type.toColumn(value, TEXT).toString());
        Set<String> present = new HashSet<>();
        for (Object one : members) {
            if (one == null) {
                throw new UnfitValue("a set cannot hold null; leave it out");
            }
            present.add(label.labelOf(one));
        }
        return labels.stream().filter(present::contains).collect(Collectors.joining(","));
    }

    @Override
    boolean dependsOnLabelOrder(Operator operator) {
        return !isEquality(operator);
    }

    /** Sets sort as numbers with a bit for each label, and would compare as text. */
    @Override
    public Fragment seek(Operator operator, Object bound) {
        if (isEquality(operator)) {
            return super.seek(operator, bound);
        }
        BigInteger bits = split(bound.toString()).stream()
                .map(one -> BigInteger.ONE.shiftLeft(labels.indexOf(one)))
                .reduce(BigInteger.ZERO, BigInteger::or);
        return test("CAST(" + OPERAND + " AS UNSIGNED) " + operator.sql() + " ?", new BigDecimal(bits));
    }

    @Override
    Fragment compareUnfit(Operator operator, UnfitValue unfit) {
        return label.compareUnfit(operator, unfit);
    }

    private static List<String> split(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(",", -1));
    }
}
