package dev.modelorm.internal.support;

import dev.modelorm.error.InvalidQueryException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compares, suggests and prints names that users wrote. */
public final class Names {

    private static final int LONGEST_PRINTED = 80;
    private static final int LONGEST_PATH = 16;
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z]\\w{0,59}");

    private Names() {}

    /** The form in which {@code database_name}, {@code databaseName} and {@code DATABASE-NAME} are equal. */
    public static String uniform(String name) {
        StringBuilder uniform = new StringBuilder(name.length());
        name.codePoints()
                .filter(c -> c != '_' && c != '-')
                .map(Character::toLowerCase)
                .forEach(uniform::appendCodePoint);
        return uniform.toString();
    }

    /** Quotes a name for a message; it may be untrusted input, so it cannot run long or break a log line. */
    public static String quoted(String name) {
        String shown = name.length() > LONGEST_PRINTED ? name.substring(0, LONGEST_PRINTED) + "..." : name;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }

    /** A sentence that offers the nearest valid name, or lists them when none is near. */
    public static String suggestion(String wrong, Collection<String> valid) {
        if (valid.isEmpty()) {
            return "There are none.";
        }
        return nearest(wrong, valid)
                .map(name -> "Did you mean '" + name + "'?")
                .orElseGet(() -> "Valid names: " + valid.stream().limit(40).collect(Collectors.joining(", "))
                        + (valid.size() > 40 ? ", ..." : "."));
    }

    public static Optional<String> nearest(String wrong, Collection<String> valid) {
        String target = uniform(wrong.substring(0, Math.min(wrong.length(), LONGEST_PRINTED)));
        return valid.stream()
                .min(Comparator.comparingInt(name -> distance(target, uniform(name))))
                .filter(name -> distance(target, uniform(name)) <= Math.max(2, target.length() / 2));
    }

    private static int distance(String from, String to) {
        int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replaced, Math.min(costs[j], costs[j - 1]) + 1);
            }
        }
        return costs[to.length()];
    }

    /** Whether the name needs no quotes on any engine, reserved words aside. */
    public static boolean isPlain(String name) {
        return PLAIN.matcher(name).matches();
    }

    /** The steps of a dotted path. */
    public static List<String> steps(String path) {
        if (path.indexOf('.') < 0) {
            return List.of(path);
        }
        List<String> steps = List.of(path.split("\\.", LONGEST_PATH + 1));
        if (steps.size() > LONGEST_PATH) {
            throw new InvalidQueryException(
                    "A path may have " + LONGEST_PATH + " steps, and " + quoted(path) + " has more.");
        }
        return steps;
    }
}
