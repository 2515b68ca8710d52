package dev.modelorm.internal.criteria;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/**
 * A pattern for text, in a form that every engine's syntax can be written from.
 *
 * @param symbols code points, {@link #ANY_TEXT} and {@link #ANY_CHARACTER}
 * @param like whether the user wrote a LIKE pattern, as opposed to literal text
 */
public record TextPattern(List<Integer> symbols, boolean like, boolean ignoreCase) {

    public static final int ANY_TEXT = -1;
    public static final int ANY_CHARACTER = -2;

    public static TextPattern like(String pattern) {
        List<Integer> symbols = new ArrayList<>();
        PrimitiveIterator.OfInt characters = required(pattern).codePoints().iterator();
        while (characters.hasNext()) {
            int character = characters.nextInt();
            symbols.add(
                    switch (character) {
                        case '%' -> ANY_TEXT;
                        case '_' -> ANY_CHARACTER;
                        case '\\' -> characters.hasNext() ? characters.nextInt() : character;
                        default -> character;
                    });
        }
        return new TextPattern(symbols, /* like= */ true, /* ignoreCase= */ false);
    }

    public static TextPattern exactly(String text) {
        return new TextPattern(
                required(text).codePoints().boxed().toList(), /* like= */ false, /* ignoreCase= */ false);
    }

    public static TextPattern containing(String text) {
        return exactly(text).anywhere();
    }

    public static TextPattern startingWith(String text) {
        return exactly(text).withAnyTextAfter();
    }

    public static TextPattern endingWith(String text) {
        return exactly(text).withAnyTextBefore();
    }

    TextPattern anywhere() {
        return withAnyTextBefore().withAnyTextAfter();
    }

    public TextPattern ignoringCase() {
        return new TextPattern(symbols, like, true);
    }

    private TextPattern withAnyTextBefore() {
        return new TextPattern(Lists.concat(List.of(ANY_TEXT), symbols), like, ignoreCase);
    }

    private TextPattern withAnyTextAfter() {
        return new TextPattern(Lists.plus(symbols, ANY_TEXT), like, ignoreCase);
    }

    private static String required(@Nullable String text) {
        if (text == null) {
            throw new InvalidValueException(
                    "The text to search for is null. Use isNull(), or leave the condition out.");
        }
        return text;
    }
}
