package dev.modelorm.internal.mapping;

import java.util.Locale;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** Turns Java names into SQL names. */
public enum Naming {
    SNAKE_CASE,
    PASCAL_CASE,
    AS_IS;

    private static final Pattern WORD_START =
            Pattern.compile("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

    public String apply(String javaName) {
        return switch (this) {
            case SNAKE_CASE -> WORD_START.matcher(javaName).replaceAll("_").toLowerCase(Locale.ROOT);
            case PASCAL_CASE -> StringUtils.capitalize(javaName);
            case AS_IS -> javaName;
        };
    }
}
