package dev.modelorm.internal.generator;

import dev.modelorm.internal.mapping.Naming;
import dev.modelorm.internal.support.Lists;
import java.lang.reflect.Modifier;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Makes Java names of a database's. What comes out has only letters, digits and underscores. */
public final class JavaNames {

    private static final int LONGEST = 100;
    private static final Set<String> KEYWORDS =
            Set.of(("abstract assert boolean break byte case catch char class const continue default do double"
                            + " else enum extends false final finally float for goto if implements import instanceof int interface long native new null package"
                            + " private protected public return short static strictfp super switch synchronized this throw throws transient true try void"
                            + " volatile while _")
                    .split(" ", -1));

    /**
     * Class names to avoid: those that generated files import, and the file names that Windows reserves for devices.
     */
    private static final Set<String> TAKEN_CLASSES =
            Set.of(("model ref table column id index json stamp convert columnconverter databasedefault"
                            + " references hasmany hasone manytomany notnull getter setter list set arraylist bigdecimal biginteger uuid instant duration period"
                            + " year localdate localtime localdatetime offsettime converter con prn aux nul")
                    .split(" ", -1));

    private JavaNames() {}

    public static boolean isPackage(String name) {
        return Stream.of(name.split("\\.", -1))
                .allMatch(part -> part.matches("[\\p{L}_][\\p{L}\\d_]*") && !KEYWORDS.contains(part));
    }

    static List<String> words(String name) {
        String plain = Normalizer.normalize(
                Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("(?<=\\p{IsLatin})\\p{M}+", ""),
                Normalizer.Form.NFC);
        String cut = plain.codePoints()
                .limit(LONGEST)
                .map(point -> Character.isBmpCodePoint(point) ? point : '_')
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        return Stream.of(Naming.SNAKE_CASE.apply(cut).split("[^\\p{L}\\d]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Falls back on the given word where the words are none, or start with a digit. */
    static String pascal(List<String> words, String fallback) {
        String name = words.stream().map(StringUtils::capitalize).collect(Collectors.joining());
        return name.isEmpty() || Character.isDigit(name.charAt(0)) ? fallback + name : name;
    }

    static String camel(List<String> words) {
        return StringUtils.uncapitalize(pascal(words, "Column"));
    }

    static String className(String table) {
        String name = pascal(withLast(words(table), English::singular), "Table");
        try {
            var unused = Path.of(name);
        } catch (InvalidPathException e) {
            // The platform's file names cannot hold these letters.
            name = pascal(words(name.replaceAll("\\P{ASCII}", "")), "Table");
        }
        return isTaken(name) ? name + "Row" : name;
    }

    static boolean isTaken(String className) {
        return TAKEN_CLASSES.contains(className.toLowerCase(Locale.ROOT)) || isInJavaLang(className);
    }

    static String plural(String className) {
        return camel(withLast(words(className), English::plural));
    }

    /** Renames a keyword, and the three names whose getters would clash with those of {@code Model}. */
    static String field(String name) {
        return KEYWORDS.contains(name) || Set.of("fresh", "dirty", "deleted").contains(name) ? name + "Value" : name;
    }

    /** Takes the name, or the first free one with a number. Letter case does not count, as it does not for files. */
    static String claim(String name, Set<String> taken) {
        String free = name;
        for (int number = 2; !taken.add(free.toLowerCase(Locale.ROOT)); number++) {
            free = name + number;
        }
        return free;
    }

    /** A string literal that no content can end, not even by a Unicode escape. */
    static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (character == '"' || character == '\\') {
                literal.append('\\').append(character);
            } else if (character < ' ') {
                literal.append(String.format(Locale.ROOT, "\\%03o", (int) character));
            } else if (character > '~' && !Character.isLetter(character)) {
                literal.append(String.format(Locale.ROOT, "\\u%04x", (int) character));
            } else {
                literal.append(character);
            }
        }
        return literal.append('"').toString();
    }

    /** Text on one line that is neither markup nor the end of a comment. */
    static String javadoc(String text) {
        return text.replaceAll("[\\s\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+", " ")
                .strip()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("@", "&#64;")
                .replace("\\", "&#92;")
                .replace("*/", "*&#47;")
                .replace("/*", "&#47;*")
                .replaceFirst("^/", "&#47;");
    }

    private static boolean isInJavaLang(String name) {
        try {
            return Modifier.isPublic(
                    Class.forName("java.lang." + name, false, null).getModifiers());
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    private static List<String> withLast(List<String> words, UnaryOperator<String> change) {
        return words.isEmpty()
                ? words
                : Lists.plus(words.subList(0, words.size() - 1), change.apply(words.get(words.size() - 1)));
    }
}
