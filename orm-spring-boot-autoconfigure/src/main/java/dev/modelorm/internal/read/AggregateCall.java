package dev.modelorm.internal.read;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An aggregate as the user wrote it, such as {@code count(distinct name)}. */
public record AggregateCall(String function, boolean distinct, String argument) {

    static final int LONGEST_TEXT = 1000;

    private static final Pattern CALL =
            Pattern.compile("(?is)(count|sum|avg|min|max)\\(\\s*+(distinct\\s++)?(.*\\S)\\s*\\)");

    public static Optional<AggregateCall> parse(String text) {
        Matcher call = (text.endsWith(")") && text.length() < LONGEST_TEXT) ? CALL.matcher(text) : null;
        return (call != null && call.matches())
                ? Optional.of(
                        new AggregateCall(call.group(1).toLowerCase(Locale.ROOT), call.group(2) != null, call.group(3)))
                : Optional.empty();
    }

    boolean countsRows() {
        return function.equals("count") && argument.equals("*") && !distinct;
    }
}
