package dev.modelorm.internal.write;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelState;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.NamedAccess;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Gathers a model's errors: Bean Validation's, then its own. Thread-safe. */
public final class ModelValidator {

    private final Supplier<Optional<Validator>> validator;
    private final Map<Class<?>, Boolean> constrained = new ConcurrentHashMap<>();

    public ModelValidator(Supplier<Optional<Validator>> validator) {
        this.validator = validator;
    }

    public ValidationErrors validate(Model model, ModelType type) {
        return validate(model, type, Set.of());
    }

    ValidationErrors validate(Model model, ModelType type, Set<Attribute> leftOut) {
        ValidationErrors all = new ValidationErrors();
        validator
                .get()
                .filter(beans -> constrained.computeIfAbsent(
                        model.getClass(),
                        javaClass -> beans.getConstraintsForClass(javaClass).isBeanConstrained()))
                .ifPresent(beans -> beans.validate(model).stream()
                        .sorted(Comparator.comparing((ConstraintViolation<Model> violation) ->
                                        violation.getPropertyPath().toString())
                                .thenComparing(ConstraintViolation::getMessage))
                        .forEach(
                                violation -> all.add(violation.getPropertyPath().toString(), violation.getMessage())));
        ModelAccess.onValidate(model, all);
        if (all.isEmpty()) {
            return all;
        }
        ValidationErrors relevant = new ValidationErrors();
        all.asMap().forEach((path, messages) -> {
            Optional<Attribute> attribute = type.find(path.split("[.\\[]", 2)[0]);
            if (attribute.isEmpty() || (!leftOut.contains(attribute.get()) && holdsItsValue(model, attribute.get()))) {
                messages.forEach(message -> relevant.add(path, message));
            }
        });
        return relevant;
    }

    /** A field that was not loaded, or that the save will fill, says nothing about what is stored. */
    private static boolean holdsItsValue(Model model, Attribute attribute) {
        ModelState state = ModelAccess.state(model);
        boolean yetToBeFilled = state.isFresh()
                && attribute.get(model) == null
                && (attribute.is(Role.DATABASE_DEFAULT)
                        || attribute.isStamp()
                        || attribute.isLoneKey()
                        || ManagedValues.isManaged(attribute));
        return !yetToBeFilled && state.expression(attribute) == null && NamedAccess.isLoaded(model, state, attribute);
    }
}
