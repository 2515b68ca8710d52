package dev.modelorm.internal.validation;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.EmbeddedField;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.TypedText;
import dev.modelorm.model.Model;
import dev.modelorm.validation.Rule;
import dev.modelorm.validation.ValidationErrors;
import dev.modelorm.validation.ValidationRule;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The validation rules that {@link Rule} can name: the built-in ones, and the application's. Thread-safe. */
public final class NamedRules {

    static final NamedRules DETACHED = new NamedRules(Map.of());

    private static final Pattern EMAIL =
            Pattern.compile("[^\\s@<>(),;:\\p{Cntrl}]++@[\\p{L}\\d][\\p{L}\\d.-]*+(?<![.-])");

    private record BuiltIn(int parameters, String message, BiPredicate<String, Integer> passes)
            implements ValidationRule {
        @Override
        public boolean test(@Nullable Object value, List<String> args) {
            return passes.test(
                    value == null ? "" : value.toString(), parameters == 0 ? 0 : Integer.parseInt(args.get(0)));
        }
    }

    private static final Map<String, BuiltIn> BUILT_IN = Map.of(
            "required",
                    new BuiltIn(
                            0,
                            "is required",
                            (text, none) -> !TypedText.trim(text).isEmpty()),
            "email",
                    new BuiltIn(
                            0,
                            "must be an email address",
                            (text, none) ->
                                    text.isEmpty() || (EMAIL.matcher(text).matches() && !text.contains(".."))),
            "integer",
                    new BuiltIn(
                            0, "must be a whole number", (text, none) -> text.isEmpty() || text.matches("[+-]?\\d++")),
            "minLength",
                    new BuiltIn(
                            1,
                            "must have at least {0} characters",
                            (text, least) -> text.codePointCount(0, text.length()) >= least),
            "maxLength",
                    new BuiltIn(
                            1,
                            "must have at most {0} characters",
                            (text, most) -> text.codePointCount(0, text.length()) <= most));

    /** One rule on one attribute. */
    record Check(Attribute attribute, Rule mark, Supplier<? extends ValidationRule> rule) {

        void apply(Model model, ValidationErrors errors) {
            EmbeddedField embedded = attribute.embedded();
            if (attribute.awaitsTarget(model) || (embedded != null && !embedded.encloses(model, attribute))) {
                return;
            }
            test(rule.get(), mark, attribute.name(), attribute.get(model), errors);
        }
    }

    static void test(ValidationRule rule, Rule mark, String name, @Nullable Object value, ValidationErrors errors) {
        if (rule.test(value, List.of(mark.args()))) {
            return;
        }
        String message = mark.message().isEmpty() ? rule.message() : mark.message();
        for (int i = 0; i < mark.args().length; i++) {
            message = message.replace("{" + i + "}", mark.args()[i]);
        }
        errors.add(name, message);
    }

    private final Map<String, Supplier<ValidationRule>> beans;

    public NamedRules(Map<String, Supplier<ValidationRule>> beans) {
        this.beans = beans;
    }

    List<Check> of(ModelType type) {
        List<Check> checks = new ArrayList<>();
        for (Attribute attribute : type.attributes()) {
            Field field = attribute.field();
            for (Rule mark : field == null ? new Rule[0] : field.getAnnotationsByType(Rule.class)) {
                checks.add(new Check(attribute, mark, find(attribute.toString(), mark)));
            }
        }
        return checks;
    }

    Supplier<ValidationRule> find(String where, Rule mark) {
        Supplier<ValidationRule> bean = beans.get(mark.value());
        if (bean != null) {
            return bean;
        }
        BuiltIn builtIn = builtIn(where, mark);
        return () -> builtIn;
    }

    private BuiltIn builtIn(String where, Rule mark) {
        BuiltIn rule = BUILT_IN.get(mark.value());
        if (rule == null) {
            throw new InvalidModelException(where + " has the unknown rule '" + mark.value() + "'. "
                    + (this == DETACHED
                            ? "A new model knows no ValidationRule beans; pass it to ModelManager.attach first."
                            : Names.suggestion(
                                            mark.value(),
                                            new TreeSet<>(Lists.concat(List.copyOf(BUILT_IN.keySet()), beans.keySet())))
                                    + " Or add a ValidationRule bean of that name."));
        }
        if (mark.args().length != rule.parameters()
                || !Stream.of(mark.args()).allMatch(arg -> arg.matches("\\d{1,9}"))) {
            throw new InvalidModelException("The rule '" + mark.value() + "' on " + where + " takes "
                    + (rule.parameters() == 0 ? "no args." : "one number in args."));
        }
        return rule;
    }
}
