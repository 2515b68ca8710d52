package dev.modelorm.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import jakarta.validation.TraversableResolver;
import java.lang.annotation.ElementType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps Bean Validation from loading relations, and out of related models, which the save visits itself. */
final class OwnPropertiesResolver implements TraversableResolver {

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
