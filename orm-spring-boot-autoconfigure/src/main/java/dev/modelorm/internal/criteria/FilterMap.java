package dev.modelorm.internal.criteria;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;

/** Reads Medoo's filter maps. A key gives only names and a known operator, so it can carry no SQL. */
public final class FilterMap {

    private static final int DEEPEST = 32;
    private static final Pattern GROUP = Pattern.compile("(AND|OR)(?:\\s*+#.*)?", Pattern.DOTALL);
    private static final Pattern TEST =
            Pattern.compile("([^\\[\\]#]++)(?:\\[([^\\[\\]]*+)]([^\\[\\]#]*+))?(?:#.*)?", Pattern.DOTALL);
    private static final List<String> OPERATORS =
            List.of("=", "!", "!=", ">", ">=", "<", "<=", "<>", "><", "~", "!~", "REGEXP");

    private FilterMap() {}

    public static Criterion parse(Map<?, ?> filter) {
        return Criterion.all(entries(filter, 1));
    }

    private static List<Criterion> entries(Map<?, ?> filter, int depth) {
        if (depth > DEEPEST) {
            throw new InvalidQueryException("A filter map may nest " + DEEPEST + " levels deep. Flatten it.");
        }
        List<Criterion> parts = new ArrayList<>();
        filter.forEach((key, value) -> parts.add(entry(String.valueOf(key).strip(), value, depth)));
        return parts;
    }

    private static Criterion entry(String key, @Nullable Object value, int depth) {
        Matcher group = GROUP.matcher(key);
        if (group.matches()) {
            List<Criterion> parts = value instanceof Map<?, ?> map
                    ? entries(map, depth + 1)
                    : many(value).orElseThrow(() -> needs(key, "a map, or a list of maps")).stream()
                            .map(element -> Criterion.all(entries(asMap(key, element), depth + 1)))
                            .toList();
            return group.group(1).equals("AND") ? Criterion.all(parts) : Criterion.any(parts);
        }
        Matcher test = TEST.matcher(key);
        if (!test.matches()) {
            throw new InvalidQueryException(
                    Names.quoted(key) + " is no filter key. Write a name, as in age or age[>], or AND or OR.");
        }
        String name = test.group(1).strip();
        String operator = test.group(2) == null ? "=" : test.group(2).strip().toUpperCase(Locale.ROOT);
        if (!OPERATORS.contains(operator)) {
            throw new InvalidQueryException("The filter key " + Names.quoted(key) + " has an unknown operator. "
                    + Names.nearest(
                                    operator.replace("=>", ">=")
                                            .replace("=<", "<=")
                                            .replace("LIKE", "~"),
                                    OPERATORS)
                            .map(near -> "Did you mean [" + near + "]? ")
                            .orElse("")
                    + "Use one of [" + String.join("] [", OPERATORS) + "].");
        }
        if (test.group(3) == null || test.group(3).isBlank()) {
            return test(key, name, operator, value);
        }
        if (!Objects.equals(value, true)) {
            throw needs(key, "the value true, since it compares two columns");
        }
        return new Criterion.Against(
                name, Operator.parse(operator), test.group(3).strip());
    }

    private static Criterion test(String key, String name, String operator, @Nullable Object value) {
        Optional<List<?>> values = many(value);
        return switch (operator) {
            case "<>", "><" -> {
                List<?> ends =
                        values.filter(list -> list.size() == 2).orElseThrow(() -> needs(key, "a list of two values"));
                yield new Criterion.Between(name, ends.get(0), ends.get(1), operator.equals("><"));
            }
            case "~", "!~" -> like(key, name, operator.equals("!~"), value);
            case "REGEXP" -> new Criterion.Regex(name, text(key, value));
            case "=", "!", "!=" ->
                values.isPresent()
                        ? Criterion.in(name, values.get(), !operator.equals("="))
                        : new Criterion.Comparison(name, Operator.parse(operator), value);
            default -> new Criterion.Comparison(name, Operator.parse(operator), value);
        };
    }

    /** Text with no wildcard is searched for anywhere. Of a list any may match, or for a negation none. */
    private static Criterion like(String key, String name, boolean negated, @Nullable Object value) {
        boolean all = negated;
        Object patterns = value;
        if (value instanceof Map<?, ?> joined
                && joined.size() == 1
                && (joined.containsKey("AND") || joined.containsKey("OR"))) {
            all = joined.containsKey("AND");
            patterns = joined.values().iterator().next();
        }
        List<Criterion> parts = new ArrayList<>();
        for (Object pattern : many(patterns).orElse(Collections.singletonList(patterns))) {
            TextPattern like = TextPattern.like(text(key, pattern));
            boolean wild = like.symbols().stream().anyMatch(symbol -> symbol < 0);
            parts.add(new Criterion.Match(name, wild ? like : like.anywhere(), negated));
        }
        return all ? Criterion.all(parts) : Criterion.any(parts);
    }

    private static Optional<List<?>> many(@Nullable Object value) {
        if (value instanceof Collection<?> values) {
            return Optional.of(new ArrayList<>(values));
        }
        return value != null && value.getClass().isArray() && !(value instanceof byte[])
                ? Optional.of(CollectionUtils.arrayToList(value))
                : Optional.empty();
    }

    private static Map<?, ?> asMap(String key, @Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw needs(key, "a map, or a list of maps");
    }

    private static String text(String key, @Nullable Object value) {
        if (value instanceof CharSequence || value instanceof Number) {
            return value.toString();
        }
        throw needs(key, "text");
    }

    private static InvalidQueryException needs(String key, String what) {
        return new InvalidQueryException("The filter key " + Names.quoted(key) + " needs " + what + ".");
    }
}
