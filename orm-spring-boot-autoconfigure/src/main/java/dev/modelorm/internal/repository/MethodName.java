package dev.modelorm.internal.repository;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.read.PropertyPath;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.internal.type.ValueTypes;
import dev.modelorm.model.Ref;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.data.domain.Sort;
import org.springframework.data.repository.query.parser.Part;
import org.springframework.util.StringUtils;

/**
 * A derived query's name, taken apart. Spring Data reads the keywords; the paths are resolved here,
 * because its own cannot see through a {@link Ref}.
 */
record MethodName(Subject subject, List<List<Test>> alternatives, Sort order) {

    /** What a method does with its rows. */
    enum Action {
        FIND,
        COUNT,
        EXISTS,
        DELETE
    }

    record Subject(Action action, boolean distinct, long limit) {}

    record Test(PropertyPath path, Part.Type type, boolean ignoresCase) {}

    private static final String VERB = "(find|read|get|query|search|stream|count|exists|delete|remove)";
    private static final Pattern SUBJECT = Pattern.compile(VERB + "(\\p{Lu}.*?)??By");
    private static final Pattern LOOSE_SUBJECT = Pattern.compile(VERB + "(\\p{Lu}.*)?");
    private static final Pattern LIMIT = Pattern.compile("(?:Distinct)?(?:First|Top)(\\d{0,9})(\\p{Lu}.*)?");
    private static final String ORDER_BY = "OrderBy(?=\\p{Lu})";
    private static final Pattern ALL_IGNORE_CASE = Pattern.compile("AllIgnor(?:ing|e)Case");
    private static final Pattern IGNORE_CASE = Pattern.compile("Ignor(?:ing|e)Case");

    static MethodName parse(String name, ModelType type) {
        Matcher subject = SUBJECT.matcher(name);
        if (!subject.lookingAt()) {
            throw new InvalidQueryException(
                    name
                            + " is no query that can be derived. Name it as in findByTitle, give it a @Where or a @SqlQuery, or write a default method with query().");
        }
        String rest = name.substring(subject.end());
        boolean allIgnoreCase = ALL_IGNORE_CASE.matcher(rest).find();
        String[] halves = ALL_IGNORE_CASE.matcher(rest).replaceFirst("").split(ORDER_BY, 2);
        List<List<Test>> alternatives = words(halves[0], "Or(?=\\p{Lu})")
                .map(alternative -> words(alternative, "And(?=\\p{Lu})")
                        .map(part -> test(part, allIgnoreCase, type))
                        .toList())
                .toList();
        return new MethodName(subject(subject, /* topMeansOne= */ true), alternatives, order(halves, type));
    }

    /** For a method whose conditions are elsewhere, and whose name may be any. */
    static MethodName withoutConditions(String name, ModelType type, boolean single) {
        String[] halves = name.split(ORDER_BY, 2);
        Matcher strict = SUBJECT.matcher(halves[0]);
        Matcher loose = LOOSE_SUBJECT.matcher(halves[0]);
        Subject subject = strict.lookingAt()
                ? subject(strict, /* topMeansOne= */ true)
                : loose.matches() ? subject(loose, single) : new Subject(Action.FIND, false, Select.NO_LIMIT);
        return new MethodName(subject, List.of(), order(halves, type));
    }

    /**
     * A "Top" without a number means one row only if {@code topMeansOne}, since {@code findTopRated} may well return
     * many.
     */
    private static Subject subject(Matcher found, boolean topMeansOne) {
        Action action = switch (found.group(1)) {
            case "count" -> Action.COUNT;
            case "exists" -> Action.EXISTS;
            case "delete", "remove" -> Action.DELETE;
            default -> Action.FIND;
        };
        String words = Objects.requireNonNullElse(found.group(2), "");
        Matcher limit = LIMIT.matcher(words);
        long rows = !limit.matches()
                ? Select.NO_LIMIT
                : !limit.group(1).isEmpty()
                        ? Long.parseLong(limit.group(1))
                        : limit.group(2) == null || (topMeansOne && action == Action.FIND) ? 1 : Select.NO_LIMIT;
        return new Subject(action, words.contains("Distinct"), rows);
    }

    private static Sort order(String[] halves, ModelType type) {
        return Sort.by(words(halves.length > 1 ? halves[1] : "", "(?<=Asc|Desc)(?=\\p{Lu})")
                .map(term -> {
                    PropertyPath path = path(term.replaceFirst("(Asc|Desc)$", ""), type);
                    RepositoryMethod.refuse(
                            !path.isOneValue(),
                            "Cannot order by " + Names.quoted(path.text()) + ", which is not one column of a row.");
                    return new Sort.Order(
                            term.endsWith("Desc") ? Sort.Direction.DESC : Sort.Direction.ASC, path.text());
                })
                .toList());
    }

    private static Stream<String> words(String text, String separator) {
        return Pattern.compile(separator).splitAsStream(text).filter(word -> !word.isEmpty());
    }

    private static Test test(String source, boolean allIgnoreCase, ModelType type) {
        String text = IGNORE_CASE.matcher(source).replaceFirst("");
        // A property may itself end like a keyword, as loggedIn does.
        boolean isProperty =
                PropertyPath.find(type, StringUtils.uncapitalize(text)).isPresent();
        Part.Type kind = isProperty ? Part.Type.SIMPLE_PROPERTY : Part.Type.fromProperty(text);
        PropertyPath path = path(isProperty ? text : kind.extractProperty(text), type);
        boolean asked = !text.equals(source);
        RepositoryMethod.refuse(
                asked && path.embedding() != null,
                "IgnoreCase does not apply to " + Names.quoted(path.text())
                        + ", which is an embedded value. Name one of its parts.");
        ValueType compared = path.attributes().isEmpty() || path.embedding() != null
                ? null
                : path.attributes().get(0).type();
        return new Test(
                path,
                kind,
                compared != null
                        && (compared.javaType() == String.class
                                ? allIgnoreCase || asked
                                : asked && isOtherText(compared)));
    }

    /** A character, or a class of the application's that its converter stores as text. */
    private static boolean isOtherText(ValueType type) {
        return type.javaType() == Character.class
                || (type.storage().javaType() == String.class
                        && ValueTypes.builtIn(type.javaType()).isEmpty());
    }

    private static PropertyPath path(String text, ModelType type) {
        String name = StringUtils.uncapitalize(text);
        return PropertyPath.find(type, name).orElseThrow(() -> type.unknown(name));
    }
}
