package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.EmbeddedField;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The application's edits of a model's columns: finds them, shows them to {@code onColumnChange}, and drops them. */
public final class Changes {

    private Changes() {}

    public static boolean isChanged(Model model, ModelState state, Attribute attribute) {
        Object snapshot = state.stored == null ? Marker.ABSENT : state.stored[attribute.index()];
        return !attribute.holds(model, snapshot)
                || state.expression(attribute) != null
                || attribute.awaitsTarget(model)
                // A column that was not loaded also holds null. Only the note left by set() shows that the null was
                // assigned.
                || (snapshot == Marker.ABSENT
                        && !state.isFresh()
                        && (state.notes().hasSeenAny(attribute) || attribute.isInPresentValue(model)));
    }

    public static List<Attribute> changed(Model model, ModelType type) {
        ModelState state = ModelState.of(model);
        List<Attribute> changed = new ArrayList<>();
        for (Attribute attribute : type.attributes()) {
            if (isChanged(model, state, attribute)) {
                changed.add(attribute);
            }
        }
        return changed;
    }

    public static Set<String> names(List<Attribute> attributes, List<ValueCollection> collections) {
        Set<String> names = new LinkedHashSet<>(Attribute.names(attributes));
        collections.forEach(collection -> names.add(collection.name()));
        return Collections.unmodifiableSet(names);
    }

    /** Whether the field holds a real value, which it may not in a partly loaded model. */
    public static boolean isLoaded(Model model, Attribute attribute) {
        ModelState state = ModelState.of(model);
        return state.stored == null
                || state.stored[attribute.index()] != Marker.ABSENT
                || isChanged(model, state, attribute);
    }

    /** Passes each changed value to {@code onColumnChange}, once only, and stores the hook's result in the field. */
    public static void announce(Model model, ModelType type, Predicate<Attribute> wanted) {
        if (!type.overridesOnColumnChange()) {
            return;
        }
        for (Attribute attribute : type.attributes()) {
            if (wanted.test(attribute)) {
                announce(model, type, attribute);
            }
        }
    }

    /**
     * Runs a setter for {@code set} or {@code fill}. It drops any pending expression, and calls {@code onColumnChange}
     * at once.
     */
    public static void set(Model model, ModelType type, Attribute attribute, Runnable setter) {
        ModelState state = ModelState.of(model);
        state.setNotes(state.notes().withoutExpression(attribute));
        setter.run();
        announce(model, type, attribute);
        if (state.stored != null && state.stored[attribute.index()] == Marker.ABSENT) {
            markSeen(state, attribute, attribute.get(model));
        }
    }

    /** Null drops the expression. */
    public static void setExpression(Model model, Attribute attribute, @Nullable Expression expression) {
        ModelState state = ModelState.of(model);
        state.setNotes(
                expression == null
                        ? state.notes().withoutExpression(attribute)
                        : state.notes().withExpression(model, attribute, expression));
    }

    public static void validated(Model model, @Nullable ValidationErrors errors) {
        ModelState.of(model).setErrors(errors);
    }

    /** Returns an action that restores all columns to their present values. */
    public static Runnable remember(Model model, ModelType type) {
        ModelState state = ModelState.of(model);
        Notes notes = state.notes();
        List<Runnable> fields = type.attributes().stream()
                .map(attribute -> remember(model, attribute))
                .toList();
        return () -> {
            fields.forEach(Runnable::run);
            state.setNotes(notes);
        };
    }

    /** Drops the edits of columns and relations. */
    public static void undo(Model model, ModelType type, List<Attribute> attributes, List<Relation> relations) {
        ModelState state = ModelState.of(model);
        @Nullable Object[] stored = state.stored;
        Model pristine = stored == null ? type.instantiate() : model;
        type.editReplacing(
                model,
                () -> attributes.forEach(attribute -> attribute.set(
                        model,
                        stored == null ? attribute.get(pristine) : attribute.restore(stored[attribute.index()]))));
        for (Attribute attribute : attributes) {
            state.setNotes(state.notes().without(attribute));
            if (stored == null) {
                attribute.forgetNull(model);
            }
        }
        OutdatedObjects.forget(state, attributes);
        relations.forEach(relation -> RelationContents.undo(model, relation));
        Failures.clearIfResolved(model);
    }

    /** Returns an action that restores one attribute. A reference gets its target model back, not only its key. */
    static Runnable remember(Model model, Attribute attribute) {
        Relation relation = attribute.relation();
        if (relation != null) {
            return ToOne.remember(relation.ref(model));
        }
        EmbeddedField embedded = attribute.embedded();
        if (embedded != null) {
            Object whole = embedded.holder().get(model);
            return () -> embedded.holder().set(model, whole);
        }
        Object value = attribute.get(model);
        return () -> attribute.set(model, value);
    }

    static void markSeen(ModelState state, Attribute attribute, @Nullable Object value) {
        state.setNotes(state.notes().seeing(attribute, value));
    }

    private static void announce(Model model, ModelType type, Attribute attribute) {
        ModelState state = ModelState.of(model);
        Object value = attribute.get(model);
        if (type.overridesOnColumnChange()
                && state.expression(attribute) == null
                && !attribute.awaitsTarget(model)
                && !state.notes().hasSeen(attribute, value)
                && isChanged(model, state, attribute)) {
            value = attribute.accept(ModelAccess.onColumnChange(model, attribute.name(), value));
            attribute.set(model, value);
            state.setNotes(state.notes().withoutExpression(attribute).seeing(attribute, value));
        }
    }
}
