package dev.modelorm.internal.generator;

import java.util.Map;
import java.util.regex.Pattern;

/** The singular and plural of the nouns that tables are named with, in small letters. */
final class English {

    private static final Map<String, String> PLURALS = Map.of(
            "person",
            "people",
            "child",
            "children",
            "man",
            "men",
            "woman",
            "women",
            "criterion",
            "criteria",
            "quiz",
            "quizzes",
            "index",
            "indices",
            "matrix",
            "matrices",
            "analysis",
            "analyses",
            "crisis",
            "crises");
    private static final Pattern UNCOUNTABLE = Pattern.compile(
            "news|series|species|staff|(meta)?data|media|equipment|info(rmation)?|feedback|sheep|fish|sms|dns|gps");
    private static final Pattern PLAIN_S_PLURALS = Pattern.compile(
            "(movie|cookie|zombie|calorie|pie|tie|cache|niche|.*house|use|.*ause|excuse|abuse|fuse|menu|sku|cpu|api|uri|kpi|wiki|taxi|emoji)s");

    private English() {}

    static String singular(String word) {
        if (UNCOUNTABLE.matcher(word).matches() || word.length() < 3) {
            return word;
        }
        if (PLAIN_S_PLURALS.matcher(word).matches()) {
            return word.substring(0, word.length() - 1);
        }
        return PLURALS.entrySet().stream()
                .filter(pair -> pair.getValue().equals(word))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(() -> {
                    if (word.matches(".*(ss|us|is)|alias|canvas|gas")) {
                        return word;
                    }
                    if (word.matches(".*(ss|us|x|zz|ch|sh|alias|canvas|hero|tato|mato)es")) {
                        return word.substring(0, word.length() - 2);
                    }
                    return word.replaceFirst("(?<=[^aeiou])ies$", "y")
                            .replaceFirst("(?<=shel|hal|lea|wol)ves$", "f")
                            .replaceFirst("(?<=^li|^wi|kni)ves$", "fe")
                            .replaceFirst("s$", "");
                });
    }

    static String plural(String word) {
        if (UNCOUNTABLE.matcher(word).matches()) {
            return word;
        }
        return PLURALS.getOrDefault(
                word,
                word.matches(".*(s|x|z|ch|sh)")
                        ? word + "es"
                        : word.replaceFirst("(?<=[^aeiou])y$", "ie").replaceFirst("(?<=shel|hal|lea|wol)f$", "ve")
                                + "s");
    }
}
