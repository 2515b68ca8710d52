package dev.modelorm.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Attachment;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.validation.ValidationErrors;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.NoProviderFoundException;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.ElementType;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Gathers one model's errors: Bean Validation's, its named rules', then its own. Thread-safe. */
public final class ModelValidator {

    private record Checks(boolean constrained, List<NamedRules.Check> rules, boolean own) {}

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
                                .traversableResolver(new OwnProperties())
                                .getValidator()
                        : (Validator) found));
        this.rules = rules;
    }

    /** Checks the model alone, with its application's validator and rules if it knows one. */
    public static ValidationErrors validateAlone(Model model, Predicate<Attribute> chosen, boolean others) {
        Attachment attachment = ModelState.of(model).attachment();
        return attachment == null
                ? DETACHED.get().validate(model, ModelState.typeOf(model), chosen, others)
                : attachment.persistence().validate(model, chosen, others);
    }

    /** Refuses a rule that does not exist. */
    public void check(ModelType type) {
        rules.of(type);
    }

    /** The errors of the chosen attributes, and if asked, those that belong to no attribute. */
    public ValidationErrors validate(Model model, ModelType type, Predicate<Attribute> chosen, boolean others) {
        Checks known = checks.get(type);
        if (known == null) {
            known = new Checks(
                    annotated.get(type.javaClass()),
                    rules.of(type),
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
                    .orElse(others)) {
                messages.forEach(message -> relevant.add(path, message));
            }
        });
        return relevant;
    }

    /** A field that was not loaded, or that the save will fill, says nothing about what is stored. */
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

    /** Keeps Bean Validation from loading relations, and out of related models, which the save visits itself. */
    private static final class OwnProperties implements TraversableResolver {

        @Override
        public boolean isReachable(
                @Nullable Object bean,
                jakarta.validation.Path.Node property,
                Class<?> root,
                jakarta.validation.Path path,
                ElementType element) {
            if (bean instanceof Model model && property.getName() != null) {
                Optional<ValueCollection> values = ModelState.typeOf(model).collection(property.getName());
                if (values.isPresent()) {
                    return ValueContents.isAtHand(model, values.get());
                }
            }
            return relation(bean, property)
                    .map(relation -> isAtHand((Model) requireNonNull(bean), relation))
                    .orElse(true);
        }

        @Override
        public boolean isCascadable(
                @Nullable Object bean,
                jakarta.validation.Path.Node property,
                Class<?> root,
                jakarta.validation.Path path,
                ElementType element) {
            return relation(bean, property).isEmpty();
        }

        private static Optional<Relation> relation(@Nullable Object bean, jakarta.validation.Path.Node property) {
            return bean instanceof Model model && property.getName() != null
                    ? ModelState.typeOf(model).relation(property.getName())
                    : Optional.empty();
        }

        private static boolean isAtHand(Model model, Relation relation) {
            if (relation.isToMany()) {
                ToMany many = ToMany.of(model, relation);
                return many == null || model.isFresh() || many.isWhole();
            }
            Ref<Model> ref = relation.ref(model);
            return ToOne.isAtHand(ref)
                    || (relation.kind() == Relation.Kind.TO_ONE ? relation.keyIn(ref) == null : model.isFresh());
        }
    }
}
