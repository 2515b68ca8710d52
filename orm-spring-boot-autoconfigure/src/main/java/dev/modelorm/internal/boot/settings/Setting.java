package dev.modelorm.internal.boot.settings;

import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.TypedText;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueTypes;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.util.Assert;

/**
 * One value, with its placeholders resolved.
 *
 * @param key the full key, as it was written
 * @param origin the file and line, or the variable
 */
public record Setting(String key, String text, String origin) {

    /** Does not show the value, which may be a secret. */
    public InvalidSettingException invalid(String problem, String remedy) {
        return new InvalidSettingException(this + " " + problem + ".", remedy);
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        Map<String, E> choices = new LinkedHashMap<>();
        for (E constant : type.getEnumConstants()) {
            choices.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
        }
        return choice(choices);
    }

    public <V> V choice(Map<String, V> choices) {
        return choices.entrySet().stream()
                .filter(choice -> Names.uniform(choice.getKey()).equals(Names.uniform(trimmed())))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> invalid(
                        "is " + Names.quoted(text) + ", which is not known",
                        Names.nearest(text, choices.keySet())
                                        .map(near -> "Did you mean '" + near + "'? ")
                                        .orElse("") + "Use one of " + String.join(", ", choices.keySet()) + "."));
    }

    public int number(int least, int most) {
        if (!trimmed().matches("\\d{1,9}")
                || Integer.parseInt(trimmed()) < least
                || Integer.parseInt(trimmed()) > most) {
            throw invalid("is " + Names.quoted(text), "Use a whole number from " + least + " to " + most + ".");
        }
        return Integer.parseInt(trimmed());
    }

    public boolean flag() {
        try {
            return (Boolean) ValueTypes.of(Boolean.class).accept(text);
        } catch (UnfitValue e) {
            throw invalid("is " + Names.quoted(text), "Use true or false.");
        }
    }

    public Duration duration() {
        try {
            Duration duration = DurationStyle.detectAndParse(trimmed(), ChronoUnit.SECONDS);
            Assert.isTrue(!duration.isNegative(), "negative");
            return duration;
        } catch (IllegalArgumentException e) {
            throw invalid("is " + Names.quoted(text), "Use a duration such as 500ms, 30s or 2m, or 0 for none.");
        }
    }

    public String trimmed() {
        return TypedText.trim(text);
    }

    @Override
    public String toString() {
        return key + " (" + origin + ")";
    }
}
