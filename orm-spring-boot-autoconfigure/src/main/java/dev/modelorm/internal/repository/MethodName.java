package dev.modelorm.internal.repository;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.model.Ref;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.data.domain.Sort;
import org.springframework.data.repository.query.parser.Part;
import org.springframework.data.repository.query.parser.PartTree;
import org.springframework.util.CollectionUtils;
import org.springframework.util.StringUtils;

/**
 * A derived query's name, taken apart. Spring Data reads the subject and the keywords; the paths are resolved here,
 * because its own cannot see through a {@link Ref}.
 */
record MethodName(PartTree subject, List<List<Test>> alternatives, Sort order) {

    record Test(String path, Part.Type type, boolean ignoresCase) {}

    private static final Pattern SUBJECT =
            Pattern.compile("(?:find|read|get|query|search|stream|count|exists|delete|remove)(?:\\p{Lu}.*?)??By");
    private static final Pattern ALL_IGNORE_CASE = Pattern.compile("AllIgnor(?:ing|e)Case");
    private static final Pattern IGNORE_CASE = Pattern.compile("Ignor(?:ing|e)Case");

    static MethodName parse(String name, ModelType type) {
        Matcher subject = SUBJECT.matcher(name);
        if (!subject.lookingAt()) {
            throw new InvalidQueryException(
                    name
                            + " is no query that can be derived. Name it as in findByTitle, or write a default method with query().");
        }
        String rest = name.substring(subject.end());
        boolean allIgnoreCase = ALL_IGNORE_CASE.matcher(rest).find();
        String[] halves = ALL_IGNORE_CASE.matcher(rest).replaceFirst("").split("OrderBy(?=\\p{Lu})", 2);
        List<List<Test>> alternatives = words(halves[0], "Or(?=\\p{Lu})")
                .map(alternative -> words(alternative, "And(?=\\p{Lu})")
                        .map(part -> test(part, allIgnoreCase, type))
                        .toList())
                .toList();
        Sort order = Sort.by(words(halves.length > 1 ? halves[1] : "", "(?<=Asc|Desc)(?=\\p{Lu})")
                .map(term -> new Sort.Order(
                        term.endsWith("Desc") ? Sort.Direction.DESC : Sort.Direction.ASC,
                        path(term.replaceFirst("(Asc|Desc)$", ""), type)))
                .toList());
        return new MethodName(new PartTree(subject.group(), type.javaClass()), alternatives, order);
    }

    private static Stream<String> words(String text, String separator) {
        return Pattern.compile(separator).splitAsStream(text).filter(word -> !word.isEmpty());
    }

    private static Test test(String source, boolean allIgnoreCase, ModelType type) {
        String text = IGNORE_CASE.matcher(source).replaceFirst("");
        // A property may itself end like a keyword, as loggedIn does.
        Part.Type kind = type.pathOf(StringUtils.uncapitalize(text)).isPresent()
                ? Part.Type.SIMPLE_PROPERTY
                : Part.Type.fromProperty(text);
        String path = path(
                kind == Part.Type.SIMPLE_PROPERTY
                                && type.pathOf(StringUtils.uncapitalize(text)).isPresent()
                        ? text
                        : kind.extractProperty(text),
                type);
        ModelType holder = path.contains(".")
                ? requireNonNull(CollectionUtils.lastElement(type.path(path.substring(0, path.lastIndexOf('.')))))
                        .target()
                : type;
        boolean isText = holder.find(StringUtils.unqualify(path))
                .filter(attribute -> attribute.type().javaType() == String.class)
                .isPresent();
        return new Test(path, kind, isText && (allIgnoreCase || !text.equals(source)));
    }

    private static String path(String text, ModelType type) {
        String name = StringUtils.uncapitalize(text);
        return type.pathOf(name).orElseThrow(() -> type.unknown(name));
    }
}
