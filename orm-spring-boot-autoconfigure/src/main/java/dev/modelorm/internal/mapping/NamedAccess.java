package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ThrowOnInvalid;
import dev.modelorm.validation.ValidationErrors;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gets and sets a model's properties by name. */
public final class NamedAccess {

    private NamedAccess() {}

    /** A relation's name gives its models, and the name of its column the key. */
    public static @Nullable Object get(Model model, ModelType type, String name) {
        Relation relation = type.relation(name).orElse(null);
        if (relation == null) {
            return get(model, type.attribute(name));
        }
        return relation.isToMany()
                ? relation.collection(model)
                : relation.ref(model).get();
    }

    static @Nullable Object get(Model model, Attribute attribute) {
        ModelState state = ModelAccess.state(model);
        int outer = state.accessing();
        if (outer == attribute.index()) {
            return attribute.get(model);
        }
        state.setAccessing(attribute.index());
        try {
            return attribute.accessor().callGetter(model);
        } finally {
            state.setAccessing(outer);
        }
    }

    public static void set(Model model, ModelType type, String name, @Nullable Object value) {
        Relation relation = type.relation(name)
                .filter(found -> found.kind() != Relation.Kind.TO_ONE)
                .orElse(null);
        if (relation != null) {
            setChildren(model, relation, value);
            return;
        }
        Map<Attribute, @Nullable Object> values = new LinkedHashMap<>();
        try {
            convert(type.attributes(name), value, values);
        } catch (UnfitValue e) {
            throw type.attribute(name).refused(e);
        }
        setAll(model, type, values);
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
    static void setAll(Model model, ModelType type, Map<Attribute, @Nullable Object> values) {
        ModelState state = ModelAccess.state(model);
        List<Runnable> undo = new ArrayList<>();
        for (Attribute attribute : type.attributes()) {
            Relation relation = attribute.relation();
            Object before = attribute.get(model);
            undo.add(relation != null ? Refs.remember(relation.ref(model)) : () -> attribute.set(model, before));
        }
        undo.add(state.rememberEdits());
        try {
            values.forEach((attribute, value) -> set(model, type, attribute, value));
            if (type.throwsWhen() == ThrowOnInvalid.When.ON_SET) {
                ValidationErrors errors = (state.home == null
                                ? ModelValidator.detached()
                                : state.home.persistence().validator())
                        .validate(model, type, values::containsKey, false);
                if (!errors.isEmpty()) {
                    throw new ModelValidationException(type.name(), errors);
                }
            }
        } catch (RuntimeException e) {
            undo.forEach(Runnable::run);

            throw e;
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
            relation.holder()
                    .set(model, relation.field().getType() == Set.class ? new LinkedHashSet<>(children) : children);
        } else {
            relation.ref(model).set(children.isEmpty() ? null : children.get(0));
        }
    }

    private static void set(Model model, ModelType type, Attribute attribute, @Nullable Object value) {
        ModelState state = ModelAccess.state(model);
        int outer = state.accessing();
        state.setExpression(attribute, null);
        state.setAccessing(attribute.index());
        try {
            Relation relation = attribute.relation();
            if (relation != null && value instanceof Model target) {
                relation.ref(model).set(target);
            } else if (outer == attribute.index()) {
                attribute.set(model, value);
            } else {
                attribute.accessor().callSetter(model, value);
            }
        } finally {
            state.setAccessing(outer);
        }
        Changes.announce(model, type, attribute);
        if (state.stored != null && state.stored[attribute.index()] == Marker.ABSENT) {
            state.markSeen(type, attribute, attribute.get(model));
        }
    }

    /** Whether the field holds a real value, which it may not in a partly loaded model. */
    public static boolean isLoaded(Model model, ModelState state, Attribute attribute) {
        return state.stored == null
                || state.stored[attribute.index()] != Marker.ABSENT
                || Changes.isChanged(model, state, attribute);
    }
}
