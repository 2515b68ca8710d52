package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.dialect.TimeParser;
import dev.modelorm.internal.support.Lists;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A time in a text column. The usual form, {@code 2025-04-30 14:30:00}, compares correctly as text, whatever trailing
 * zeros it has. If other tools have left other forms, the engine must convert each value before comparing.
 */
final class TimeAsText extends Pairing {

    private static final String USUAL = "";
    private static final String NUMBER = "number";

    private static final String INCOMPARABLE =
            "its column holds times with offsets or as numbers, which cannot be compared as text; rewrite them, or use a @Convert";
    private static final Pattern ZONE = Pattern.compile(":\\d\\d(\\.\\d+)?( ?[A-Za-z+-].*)$");
    private static final String ZEROS = "0000-00-00 00:00:00.000000000";
    private static final int DATE = 10;
    private static final int DATE_AND_MINUTES = 16;
    private static final int DATE_AND_SECONDS = 19;

    /** The length, the separators, and the zone. */
    private static final String SHAPE = "LENGTH(v), v LIKE '____-__-__ __:__%', v LIKE '____-__-__', v LIKE '__:__%',"
            + " CASE WHEN v LIKE '____-%' THEN SUBSTRING(v, 11, 1) END, CASE WHEN v LIKE '%:%+%' OR v LIKE '%:%-%' THEN SUBSTRING(v, LENGTH(v) - 5, 6)"
            + " WHEN SUBSTRING(v, LENGTH(v), 1) NOT BETWEEN '0' AND '9' THEN SUBSTRING(v, LENGTH(v), 1) END";

    /** Values of one form sort as they are stored. */
    private final StoredForms<String> forms;

    TimeAsText(ValueType type, ColumnInfo column, Dialect dialect, LiveColumn live) {
        super(type, column, dialect);
        this.forms = new StoredForms<>(live, SHAPE, TimeAsText::formOf);
    }

    private static @Nullable String formOf(Object stored) {
        if (stored instanceof String text && isUsual(text.stripTrailing())) {
            return USUAL;
        }
        TemporalAccessor time = TimeParser.parseStored(stored);
        if (time == null) {
            return null;
        }
        String text = stored.toString().stripTrailing();
        if (time instanceof Instant) {
            return NUMBER + (stored instanceof String ? " as text " : " ") + text.split("\\.", -1)[0].length();
        }
        Matcher zone = ZONE.matcher(text);
        return text.replaceFirst("(?<=:\\d\\d)[.:].*", "").replaceAll("\\d", "0")
                + (zone.find() ? zone.group(2) + text.length() : "");
    }

    /** Whether it is the start of the library's own form, for a date or for a time of day. */
    private static boolean isUsual(String text) {
        int skipped = text.length() > 2 && text.charAt(2) == ':' ? DATE + 1 : 0;
        if (text.length() + skipped > ZEROS.length() || text.length() + skipped < DATE) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            char expected = ZEROS.charAt(i + skipped);
            if (expected == '0' ? !Character.isDigit(text.charAt(i)) : text.charAt(i) != expected) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Optional<String> caution() {
        return holdsOnlyUsualForm()
                ? Optional.empty()
                : Optional.of("it holds times in another form than 2025-04-30 14:30:00 in UTC, which "
                        + (canRewrite() ? "are slower to compare" : "cannot be compared")
                        + "; rewrite them, or use a @Convert");
    }

    @Override
    @Nullable
    Object read(Object stored) {
        forms.note(stored);
        return super.read(stored);
    }

    @Override
    Object written(Object value) {
        forms.note(ZEROS);
        return plain(value);
    }

    private boolean holdsOnlyUsualForm() {
        Set<String> all = forms.all();
        return all.isEmpty() || (all.size() == 1 && all.contains(USUAL));
    }

    private boolean canRewrite() {
        return dialect.asTime(OPERAND).isPresent()
                || forms.all().stream().allMatch(form -> form.matches("|0000-00-00[T ]00:00(Z\\d+)?"));
    }

    private String rewritten(String operand) {
        return dialect.asTime(operand).orElse("REPLACE(REPLACE(" + operand + ", 'T', ' '), 'Z', '')");
    }

    @Override
    public String sorted(String operand) {
        if (forms.all().size() > 1 && !canRewrite()) {
            throw new InvalidQueryException("Cannot sort by " + column.describe() + ": " + INCOMPARABLE + ".");
        }
        return forms.all().size() > 1 ? rewritten(operand) : operand;
    }

    @Override
    public String comparable(String operand) {
        return canRewrite() && (dialect.keepsAnyValue() || !holdsOnlyUsualForm()) ? rewritten(operand) : operand;
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    Fragment compare(Operator operator, Object value) {
        List<String> spellings = spellings(value);
        if (spellings.isEmpty()) {
            return super.compare(operator, value);
        }
        String low = spellings.get(0);
        Fragment test = span(operator, low, spellings.get(spellings.size() - 1));
        if (holdsOnlyUsualForm()) {
            return test;
        }
        if (!canRewrite()) {
            throw new UnfitValue(INCOMPARABLE);
        }
        Fragment exact = new Fragment(test.sql().replace(OPERAND, rewritten(OPERAND)), test.values());
        return low.charAt(2) == ':' ? exact : narrowed(exact, operator, LocalDate.parse(low.substring(0, DATE)));
    }

    /**
     * Adds a range of days, wide enough for any offset, so that an index can narrow the search. Times stored as
     * numbers sort before all text.
     */
    private Fragment narrowed(Fragment exact, Operator operator, LocalDate day) {
        if (operator == Operator.NOT_EQUAL
                || day.getYear() >= 9999
                || forms.all().stream().anyMatch(form -> form.contains("as text"))) {
            return exact;
        }
        String from = holds(operator, -1) ? "" : day.minusDays(1).toString();
        String to = holds(operator, 1) ? "9999-12-32" : day.plusDays(2).toString();
        String near = OPERAND + " BETWEEN ? AND ?";
        boolean numbers = forms.all().stream().anyMatch(form -> form.startsWith(NUMBER));
        return new Fragment(
                "(" + (numbers ? "(" + OPERAND + " < '' OR " + near + ")" : near) + " AND " + exact.sql() + ")",
                Lists.concat(List.of(from, to), exact.values()));
    }

    @Override
    @Nullable
    Listed among(List<Object> values) {
        if (values.size() <= Dialect.LONGEST_PLAIN_LIST / 10 || !canRewrite()) {
            return null;
        }
        return new Listed(
                holdsOnlyUsualForm() ? OPERAND : rewritten(OPERAND),
                values.stream()
                        .<Object>flatMap(value -> spellings(value).stream())
                        .toList());
    }

    /** The ways to write a time in the usual form, from the shortest to the longest. That is also their order as text. */
    private List<String> spellings(Object value) {
        String text = bound(value).toString();
        if (!isUsual(text)) {
            return List.of();
        }
        int skipped = text.charAt(2) == ':' ? DATE + 1 : 0;
        String full = ZEROS.substring(0, skipped) + text + ZEROS.substring(skipped + text.length());
        return IntStream.rangeClosed(skipped == 0 ? DATE : DATE_AND_MINUTES, full.length())
                .filter(end ->
                        end == DATE || end == DATE_AND_MINUTES || end == DATE_AND_SECONDS || end > DATE_AND_SECONDS + 1)
                .filter(end -> full.endsWith(ZEROS.substring(end)))
                .mapToObj(end -> full.substring(skipped, end))
                .toList();
    }

    @Override
    boolean isKeptRawInKeyset(Object stored) {
        if (!(stored instanceof String || stored instanceof Number)) {
            return false;
        }
        // Except on SQLite, the text may be a position that a client sent back in ISO 8601. That counts as a stored
        // form only if the column has unusual forms.
        return dialect.keepsAnyValue()
                || ((isUsual(stored.toString().stripTrailing()) || !holdsOnlyUsualForm())
                        && !stored.toString()
                                .equals(String.valueOf(plain(requireNonNull(type.fromColumn(stored, column))))));
    }
}
