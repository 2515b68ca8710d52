package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.dialect.Trait;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A boolean in a column of numbers, where all but 0 is true, or of text, as 0 and 1. On SQLite it may be a word too. */
final class Flag extends Pairing {

    private enum Form {
        WORD,
        OTHER
    }

    private static final List<String> FALSE_WORDS = List.of("f", "false");
    private static final List<String> TRUE_WORDS = List.of("t", "true");
    private static final String NEEDS_CONVERTER = "expected 0 or 1; other text needs a @Convert";

    private final boolean numeric;
    private final StoredForms<Form> forms;

    Flag(ValueType type, ColumnInfo column, Dialect dialect, LiveColumn live) {
        super(type, column, dialect);
        this.numeric = column.kind().isNumber() || column.kind() == ColumnKind.BOOLEAN;
        this.forms = new StoredForms<>(
                numeric && !dialect.keepsAnyValue() ? LiveColumn.NONE : live,
                numeric ? "CASE WHEN typeof(v) = 'text' THEN v END" : "v",
                this::formOf);
        if (!numeric
                && defaultText().matches("(?i)[ynft]|yes|no|true|false")
                && !column.details().defaultSql().matches("(?i)true|false")) {
            forms.note(defaultText());
        }
    }

    private String defaultText() {
        return column.details().defaultSql().replaceFirst("^'(.*)'(::.*)?$", "$1");
    }

    private @Nullable Form formOf(Object stored) {
        if (!(stored instanceof String text) || text.strip().matches("[01]?")) {
            return null;
        }
        return numeric && (FALSE_WORDS.contains(text) || TRUE_WORDS.contains(text)) ? Form.WORD : Form.OTHER;
    }

    @Override
    public Optional<String> objection() {
        return !numeric && forms.all().contains(Form.OTHER)
                ? Optional.of("it holds other text than 0 and 1, such as Y and N; add a @Convert")
                : Optional.empty();
    }

    @Override
    @Nullable
    Object read(Object stored) {
        if (!(stored instanceof String text)) {
            return super.read(stored);
        }
        forms.note(text);
        if (formOf(text) == Form.OTHER || text.isBlank()) {
            throw new UnfitValue(NEEDS_CONVERTER);
        }
        return type.accept(text);
    }

    /** On SQLite, writes a word such as 't' if the column's default is such a word. */
    @Override
    Object written(Object value) {
        int word = dialect.keepsAnyValue()
                        && numeric
                        && column.details().defaultSql().startsWith("'")
                ? Math.max(TRUE_WORDS.indexOf(defaultText()), FALSE_WORDS.indexOf(defaultText()))
                : -1;
        if (word < 0) {
            return plain(value);
        }
        forms.note(defaultText());
        return ((Boolean) value ? TRUE_WORDS : FALSE_WORDS).get(word);
    }

    @Override
    Object plain(Object value) {
        return column.kind() == ColumnKind.BOOLEAN ? ((Boolean) value ? 1 : 0) : super.plain(value);
    }

    private boolean hasWords() {
        return dialect.keepsAnyValue() && forms.all().contains(Form.WORD);
    }

    private boolean hasOtherNumbers() {
        return numeric && !(column.trait() == Trait.BITS && column.size() == 1);
    }

    @Override
    public String sorted(String operand) {
        return hasOtherNumbers()
                ? "CASE WHEN " + operand + (hasWords() ? " IN (0, 'f', 'false')" : " = 0") + " THEN 0 WHEN " + operand
                        + " <> 0 THEN 1 END"
                : operand;
    }

    @Override
    public String distinct(String operand) {
        return sorted(operand);
    }

    @Override
    public boolean mergesValues() {
        return hasOtherNumbers();
    }

    @Override
    public boolean isExact() {
        return !hasOtherNumbers();
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        objection().ifPresent(reason -> {
            throw new UnfitValue(reason);
        });
        if (!hasOtherNumbers() || !isEquality(operator)) {
            return super.compare(operator, value);
        }
        if ((Boolean) value != (operator == Operator.EQUAL)) {
            return hasWords()
                    ? membership(Operator.EQUAL, Lists.<Object>plus(List.copyOf(FALSE_WORDS), 0))
                    : test(OPERAND + " = ?", 0);
        }
        // Unlike <>, two ranges can use an index.
        String nonZero = "(" + OPERAND + " > 0 OR " + OPERAND + " < 0)";
        return new Fragment(
                hasWords() ? "(" + nonZero + " AND " + OPERAND + " NOT IN ('f', 'false'))" : nonZero, List.of());
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        return null;
    }
}
