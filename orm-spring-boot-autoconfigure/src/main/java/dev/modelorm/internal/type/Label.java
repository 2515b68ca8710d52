package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.support.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A value in a native enum column, stored as the label that converts to it. Labels compare in the order of their
 * declaration.
 */
final class Label extends Pairing {

    private static final ColumnInfo TEXT = ColumnInfo.of(ColumnKind.TEXT);

    private final List<String> labels;
    private final Map<Object, String> byValue = new HashMap<>();

    Label(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
        this.labels = column.details().labels();
        for (String label : labels) {
            try {
                Object value = meaningOf(label);
                // Of two labels for one value, the one that spells it wins.
                if (byValue.putIfAbsent(keyOf(value), label) != null && label.equals(textOf(value))) {
                    byValue.put(keyOf(value), label);
                }
            } catch (UnfitValue noValue) {
                // A row with this label is refused when it is read.
            }
        }
    }

    @Override
    public Optional<String> objection() {
        return byValue.isEmpty() && !labels.isEmpty()
                ? Optional.of("none of its labels is a " + type.javaType().getSimpleName() + "; use "
                        + FieldTypes.forColumn(column) + ", or a @Convert")
                : Optional.empty();
    }

    @Override
    public Optional<String> caution() {
        List<String> unread =
                labels.stream().filter(label -> !byValue.containsValue(label)).toList();
        List<Object> unwritten = type instanceof EnumType
                ? Stream.<Object>of(type.javaType().getEnumConstants())
                        .filter(constant -> !byValue.containsKey(constant))
                        .toList()
                : List.of();
        if (!unread.isEmpty()) {
            return Optional.of(
                    "rows with the labels " + unread + " do not load; add them to the field's type, or use a @Convert");
        }
        return unwritten.isEmpty()
                ? Optional.empty()
                : Optional.of(unwritten + " cannot be saved; add them to the column's labels");
    }

    @Override
    Object read(Object stored) {
        String label = stored.toString();
        Object value = meaningOf(label);
        if (!label.equals(byValue.getOrDefault(keyOf(value), label))) {
            throw new UnfitValue("two labels stand for this value, and a condition would find only the other");
        }
        return value;
    }

    @Override
    Object fit(Object value) {
        String label = labelOf(value);
        Object stored = meaningOf(label);
        return keyOf(stored).equals(keyOf(value)) ? value : stored;
    }

    @Override
    Object plain(Object value) {
        return labelOf(value);
    }

    @Override
    boolean dependsOnLabelOrder(Operator operator) {
        return !isEquality(operator) && !dialect.comparesLabelsInOrder();
    }

    /** The engine would compare the labels as text, and sort them by position. */
    @Override
    public Fragment seek(Operator operator, Object bound) {
        if (!dependsOnLabelOrder(operator)) {
            return super.seek(operator, bound);
        }
        List<String> order = withBlank();
        int position = order.indexOf(bound.toString());
        return membership(
                Operator.EQUAL,
                order.stream()
                        .filter(label -> holds(operator, Integer.compare(order.indexOf(label), position)))
                        .toList());
    }

    @Override
    Fragment compareUnfit(Operator operator, UnfitValue unfit) {
        return isEquality(operator) && !dialect.comparesLabelsInOrder()
                ? membership(operator, List.of())
                : super.compareUnfit(operator, unfit);
    }

    @Override
    public String extreme(String function, String operand) {
        return dialect.comparesTextLoosely()
                ? "SUBSTRING(" + function + "(CONCAT(LPAD(" + operand + " + 0, 5, '0'), " + operand + ")), 6)"
                : super.extreme(function, operand);
    }

    /** A session that is not strict stores a blank for what is no label, and that sorts first. */
    private List<String> withBlank() {
        return dialect.comparesTextLoosely() && !labels.contains("") ? Lists.concat(List.of(""), labels) : labels;
    }

    @Override
    boolean isKeptRawInKeyset(Object stored) {
        return "".equals(stored);
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        return "".equals(value) && withBlank().contains("") ? seek(operator, value) : super.compare(operator, value);
    }

    String labelOf(Object value) {
        String label = byValue.get(keyOf(value));
        if (label != null) {
            return label;
        }
        String text = textOf(value);
        return labels.stream()
                .filter(known -> known.equals(text)
                        || (!dialect.comparesLabelsInOrder()
                                && byValue.containsValue(known)
                                && !(type instanceof EnumType)
                                && known.equalsIgnoreCase(text.stripTrailing())))
                .findFirst()
                .orElseThrow(() -> UnfitValue.violation(
                        "it is none of the labels " + String.join(", ", labels) + "; use one of them, or add a label"));
    }

    private Object meaningOf(String label) {
        return type instanceof EnumType || type instanceof BooleanType
                ? type.accept(label)
                : requireNonNull(type.fromColumn(label, TEXT));
    }

    private Object keyOf(Object value) {
        return type.identity(type.snapshot(value));
    }

    private String textOf(Object value) {
        return type.toColumn(value, TEXT).toString();
    }
}
