package dev.modelorm.internal.validation;

import dev.modelorm.internal.jdbc.Attachment;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.NoProviderFoundException;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Gathers one model's errors: Bean Validation's, its named rules', then its own. Thread-safe. */
public final class ModelValidator {

    private record Checks(
            boolean constrained, List<NamedRules.Check> rules, List<TransientRule> unmapped, boolean own) {}

    private static final Supplier<ModelValidator> DETACHED = Memo.of(() -> new ModelValidator(
            () -> {
                try {
                    return Optional.of(Validation.buildDefaultValidatorFactory());
                } catch (NoProviderFoundException e) {
                    return Optional.empty();
                }
            },
            NamedRules.DETACHED));

    private final Supplier<Optional<Validator>> validator;
    private final NamedRules rules;
    private final ClassValue<Boolean> annotated = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return validator
                    .get()
                    .filter(beans -> beans.getConstraintsForClass(type).isBeanConstrained())
                    .isPresent();
        }
    };
    private final Map<ModelType, Checks> checks = new ConcurrentReferenceHashMap<>();

    /** The source gives a {@link ValidatorFactory}, or failing that a {@link Validator}. */
    public ModelValidator(Supplier<Optional<?>> source, NamedRules rules) {
        this.validator = Memo.of(() -> source.get()
                .map(found -> found instanceof ValidatorFactory factory
                        ? factory.usingContext()
                                .traversableResolver(new OwnPropertiesResolver())
                                .getValidator()
                        : (Validator) found));
        this.rules = rules;
    }

    /** Checks the model alone, with its application's validator and rules if it knows one. */
    public static ValidationErrors validateAlone(Model model, Predicate<Attribute> chosen, boolean withModelErrors) {
        Attachment attachment = ModelState.of(model).attachment();
        return attachment == null
                ? DETACHED.get().validate(model, ModelState.typeOf(model), chosen, withModelErrors)
                : attachment.persistence().validate(model, chosen, withModelErrors);
    }

    /** Refuses a rule that does not exist. */
    public void check(ModelType type) {
        rules.of(type);
    }

    /** The errors of the chosen attributes, and if asked, those that belong to no attribute. */
    public ValidationErrors validate(
            Model model, ModelType type, Predicate<Attribute> chosen, boolean withModelErrors) {
        Checks known = checks.get(type);
        if (known == null) {
            known = new Checks(
                    annotated.get(type.javaClass()),
                    rules.of(type),
                    TransientRule.allOf(type),
                    FieldAccessor.method(type.javaClass(), "onValidate", ValidationErrors.class)
                            .isPresent());
            checks.put(type, known);
        }
        ValidationErrors all = new ValidationErrors();
        if (known.constrained()) {
            validator.get().orElseThrow().validate(model).stream()
                    .sorted(Comparator.comparing((ConstraintViolation<Model> violation) ->
                                    violation.getPropertyPath().toString())
                            .thenComparing(ConstraintViolation::getMessage))
                    .forEach(violation -> all.add(violation.getPropertyPath().toString(), violation.getMessage()));
        }
        if (!type.embedded().isEmpty() || !type.collections().isEmpty()) {
            validator.get().ifPresent(beans -> EmbeddedChecks.addErrors(model, type, beans, all));
        }
        for (NamedRules.Check rule : known.rules()) {
            rule.apply(model, all);
        }
        for (int i = 0; withModelErrors && i < known.unmapped().size(); i++) {
            known.unmapped().get(i).apply(model, type, rules, all);
        }
        if (known.own()) {
            ModelAccess.onValidate(model, all);
        }
        if (all.isEmpty()) {
            return all;
        }
        ValidationErrors relevant = new ValidationErrors();
        all.asMap().forEach((path, messages) -> {
            if (type.findProperty(path)
                    .or(() -> type.findProperty(path.split("[.\\[]", 2)[0]))
                    .map(property -> property.attributes().stream()
                            .anyMatch(attribute -> chosen.test(attribute) && holdsItsValue(model, attribute)))
                    .orElse(withModelErrors)) {
                messages.forEach(message -> relevant.add(path, message));
            }
        });
        return relevant;
    }

    /** The errors of the constraints on one field. */
    public ValidationErrors validateField(Model model, String name) {
        ValidationErrors errors = new ValidationErrors();
        if (annotated.get(model.getClass())) {
            validator.get().orElseThrow().validateProperty(model, name).stream()
                    .sorted(Comparator.comparing(ConstraintViolation::getMessage))
                    .forEach(violation -> errors.add(violation.getPropertyPath().toString(), violation.getMessage()));
        }
        return errors;
    }

    /**
     * Whether the field's value is the one that will be stored. It is not if it was never loaded, or if the save will
     * fill it.
     */
    private static boolean holdsItsValue(Model model, Attribute attribute) {
        ModelState state = ModelState.of(model);
        boolean yetToBeFilled = state.isFresh()
                && attribute.get(model) == null
                && (attribute.is(Role.DATABASE_DEFAULT)
                        || attribute.isStamp()
                        || attribute.isLoneKey()
                        || attribute.isManaged());
        return !yetToBeFilled && state.expression(attribute) == null && Changes.isLoaded(model, attribute);
    }
}
