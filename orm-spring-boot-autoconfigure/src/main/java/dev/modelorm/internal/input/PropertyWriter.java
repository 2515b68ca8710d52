package dev.modelorm.internal.input;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.EmbeddedField;
import dev.modelorm.internal.mapping.Embedding;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Accessing;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.validation.ModelValidator;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ThrowOnInvalid;
import dev.modelorm.validation.ValidationErrors;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.ReflectionUtils;

/** Sets a model's properties by name. */
public final class PropertyWriter {

    private PropertyWriter() {}

    public static void set(Model model, ModelType type, String name, @Nullable Object value) {
        Relation relation = type.relation(name)
                .filter(found -> found.kind() != Relation.Kind.TO_ONE)
                .orElse(null);
        if (relation != null) {
            setChildren(model, relation, value);
            return;
        }
        if (type.collection(name).isPresent() || type.attributes(name).get(0).embedded() != null) {
            setExcept(model, name, value, List.of());
            return;
        }
        Map<Attribute, @Nullable Object> values = new LinkedHashMap<>();
        try {
            convert(type.attributes(name), value, values);
        } catch (UnfitValue e) {
            throw type.attribute(name).refused(e);
        }
        setAll(model, type, values, Map.of());
    }

    /** Adds the converted value for each of a property's columns; a reference's target stays a model. */
    static void convert(List<Attribute> parts, @Nullable Object value, Map<Attribute, @Nullable Object> into) {
        Object given = value instanceof Ref<?> ref && Refs.assigned(ref) != null ? Refs.assigned(ref) : value;
        for (Attribute attribute : parts) {
            Object converted = attribute.convert(
                    parts.size() > 1 || given instanceof Model || given instanceof Ref<?>
                            ? attribute.share(given)
                            : given);
            into.put(attribute, given instanceof Model && attribute.relation() != null ? given : converted);
        }
    }

    /** Sets converted values: all of them or, if a setter, the hook or validation throws, none. */
    static void setAll(
            Model model,
            ModelType type,
            Map<Attribute, @Nullable Object> values,
            Map<ValueCollection, Object> collections) {
        List<Runnable> undo = new ArrayList<>(List.of(Changes.remember(model, type)));
        type.embedded()
                .forEach(
                        field -> rememberParts(field.embedding(), field.holder().get(model), undo));
        try {
            type.embedded().forEach(field -> setLeaves(model, type, field, values));
            values.forEach((attribute, value) -> Changes.set(model, type, attribute, () -> {
                if (attribute.embedded() == null) {
                    set(model, attribute, value);
                }
            }));
            collections.forEach((collection, value) -> {
                undo.add(CollectionWriter.remember(model, type, collection));
                collection.holder().callSetter(model, value);
            });
            if (type.throwsWhen() == ThrowOnInvalid.When.ON_SET) {
                ValidationErrors errors =
                        ModelValidator.validateAlone(model, values::containsKey, /* withModelErrors= */ false);
                CollectionWriter.addErrors(model, collections.keySet(), errors);
                if (!errors.isEmpty()) {
                    throw new ModelValidationException(type.name(), errors);
                }
            }
        } catch (RuntimeException e) {
            undo.forEach(Runnable::run);
            throw e;
        }
    }

    /** A setter may edit an embedded value in place, so it is not enough to put the same object back. */
    private static void rememberParts(Embedding embedding, @Nullable Object value, List<Runnable> undo) {
        if (value == null) {
            return;
        }
        for (Embedding.Member member : embedding.members()) {
            Object part = ReflectionUtils.getField(member.field(), value);
            if (!Modifier.isFinal(member.field().getModifiers())) {
                undo.add(() -> ReflectionUtils.setField(member.field(), value, part));
            }
            if (member.nested() != null) {
                rememberParts(member.nested(), part, undo);
            }
        }
    }

    static void setChildren(Model model, Relation relation, @Nullable Object value) {
        Collection<?> given = value instanceof Collection<?> many ? many : value == null ? List.of() : List.of(value);
        if ((value != null && relation.isToMany() != (value instanceof Collection<?>))
                || !given.stream().allMatch(relation.targetClass()::isInstance)) {
            throw new InvalidValueException(relation + " takes " + (relation.isToMany() ? "a collection of " : "one ")
                    + relation.targetClass().getSimpleName() + ".");
        }
        List<Model> children =
                new ArrayList<>(given.stream().map(Model.class::cast).toList());
        if (relation.isToMany()) {
            requireNoneLost(relation, children);
            relation.holder().set(model, relation.isSet() ? new LinkedHashSet<>(children) : children);
        } else {
            relation.ref(model).set(children.isEmpty() ? null : children.get(0));
        }
    }

    /** Refuses new children that differ, but that a set takes for one, as it does if {@code equals} compares keys. */
    static void requireNoneLost(Relation relation, List<Model> children) {
        Map<Model, Model> kept = new HashMap<>();
        for (Model child : relation.isSet() ? children : List.<Model>of()) {
            Model first = child.isFresh() ? kept.putIfAbsent(child, child) : null;
            if (first != null
                    && !ModelState.typeOf(child).attributes().stream()
                            .allMatch(attribute -> attribute.holds(child, attribute.snapshot(attribute.get(first))))) {
                throw new InvalidValueException(
                        relation + " is a Set, which would drop a new "
                                + relation.targetClass().getSimpleName()
                                + " because its equals takes it for another. Use a List, or have equals tell new models apart.");
            }
        }
    }

    /** Sets a value collection, or an embedded value or a part of one but for some leaves. */
    public static void setExcept(Model model, String name, @Nullable Object value, List<Attribute> kept) {
        ModelType type = ModelState.typeOf(model);
        CompositeInput input = new CompositeInput(new ValidationErrors());
        Optional<ValueCollection> collection = type.collection(name);
        Runnable setting;
        if (collection.isPresent()) {
            Object converted = input.collection(collection.get(), value);
            setting = () -> setAll(model, type, Map.of(), Map.of(collection.get(), converted));
        } else {
            Map<Attribute, @Nullable Object> leaves = input.leaves(type.property(name), value, name);
            leaves.keySet().removeIf(leaf -> kept.stream().anyMatch(other -> other.index() == leaf.index()));
            setting = () -> setAll(model, type, leaves, Map.of());
        }
        if (!input.errors().isEmpty()) {
            throw new InvalidValueException("The value for " + type + "." + name + " does not fit: "
                    + input.errors().asMap() + ".");
        }
        setting.run();
    }

    private static void setLeaves(
            Model model, ModelType type, EmbeddedField field, Map<Attribute, @Nullable Object> values) {
        List<Attribute> leaves = type.attributes(field.name());
        Map<Attribute, @Nullable Object> own = new HashMap<>(values);
        own.keySet().retainAll(leaves);
        if (own.isEmpty()) {
            return;
        }
        if (own.size() < leaves.size() && !Changes.isLoaded(model, leaves.get(0))) {
            throw new InvalidDataAccessApiUsageException(type + "." + field.name()
                    + " was not loaded, so it can only be set as a whole. Call reload() first.");
        }
        addInitialParts(field.embedding(), field.holder().get(model), leaves, own);
        field.callSetter(model, own);
    }

    /** A value that is new starts as its class would start it, where that has a constructor without arguments. */
    static void addInitialParts(
            Embedding embedding,
            @Nullable Object held,
            List<Attribute> leaves,
            Map<Attribute, @Nullable Object> given) {
        if (leaves.stream().allMatch(leaf -> given.get(leaf) == null)) {
            return;
        }
        Object value = held;
        if (value == null
                && Stream.of(embedding.type().getDeclaredConstructors())
                        .anyMatch(constructor -> constructor.getParameterCount() == 0)
                && !embedding.type().isRecord()) {
            value = BeanUtils.instantiateClass(embedding.type());
            @Nullable Object[] initial = embedding.split(value);
            for (int i = 0; i < initial.length; i++) {
                if (initial[i] != null && !given.containsKey(leaves.get(i))) {
                    given.put(leaves.get(i), initial[i]);
                }
            }
        }
        for (Embedding.Member member : embedding.members()) {
            Embedding nested = member.nested();
            if (nested != null) {
                addInitialParts(
                        nested,
                        value == null ? null : ReflectionUtils.getField(member.field(), value),
                        leaves.subList(member.offset(), member.offset() + member.width()),
                        given);
            }
        }
    }

    private static void set(Model model, Attribute attribute, @Nullable Object value) {
        Relation relation = attribute.relation();
        if (relation != null && value instanceof Model target) {
            relation.ref(model).set(target);
            return;
        }
        Accessing.call(
                model,
                attribute.index(),
                () -> {
                    attribute.callSetter(model, value);
                    return true;
                },
                () -> {
                    attribute.set(model, value);
                    return true;
                });
    }
}
