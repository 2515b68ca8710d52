package dev.modelorm.internal.mapping;

import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compares a model with its stored row, and shows new values to {@code onColumnChange}. */
public final class Changes {

    private Changes() {}

    public static boolean isChanged(Model model, ModelState state, Attribute attribute) {
        Object snapshot = state.stored == null ? Marker.ABSENT : state.stored[attribute.index()];
        return !attribute.matches(attribute.get(model), snapshot)
                || state.expression(attribute) != null
                || attribute.awaitsTarget(model)
                // A null given to set() cannot be told from a column that was not loaded, except by this.
                || (snapshot == Marker.ABSENT && !state.isFresh() && state.hasSeenAny(attribute));
    }

    public static List<Attribute> changed(Model model, ModelType type) {
        ModelState state = ModelAccess.state(model);
        List<Attribute> changed = new ArrayList<>();
        for (Attribute attribute : type.attributes()) {
            if (isChanged(model, state, attribute)) {
                changed.add(attribute);
            }
        }
        return changed;
    }

    public static Set<String> names(Collection<Attribute> attributes) {
        Set<String> names = new LinkedHashSet<>();
        attributes.forEach(attribute -> names.add(attribute.name()));
        return Collections.unmodifiableSet(names);
    }

    /** Shows the hook each changed value that it has not seen, and keeps what it returns. */
    public static void announce(Model model, ModelType type, Predicate<Attribute> wanted) {
        if (!type.watchesChanges()) {
            return;
        }
        for (Attribute attribute : type.attributes()) {
            if (wanted.test(attribute)) {
                announce(model, type, attribute);
            }
        }
    }

    static void announce(Model model, ModelType type, Attribute attribute) {
        ModelState state = ModelAccess.state(model);
        Object value = attribute.get(model);
        if (type.watchesChanges()
                && state.expression(attribute) == null
                && !attribute.awaitsTarget(model)
                && !state.hasSeen(attribute, value)
                && isChanged(model, state, attribute)) {
            value = attribute.accept(ModelAccess.onColumnChange(model, attribute.name(), value));
            attribute.set(model, value);
            state.markSeen(type, attribute, value);
        }
    }

    /** Goes back to the stored values, or for a fresh model to those of its constructor. */
    public static void undo(Model model, ModelType type, List<Attribute> attributes) {
        ModelState state = ModelAccess.state(model);
        @Nullable Object[] stored = state.stored;
        Model pristine = stored == null ? type.instantiate() : model;
        for (Attribute attribute : attributes) {
            attribute.set(
                    model, stored == null ? attribute.get(pristine) : attribute.restore(stored[attribute.index()]));
            state.forgetEdit(attribute);
            if (stored == null) {
                attribute.forgetNull(model);
            }
        }
    }

    /** Drops the unsaved additions and removals of a has-one or a to-many. */
    public static void undo(Model model, Relation relation) {
        Members members = relation.isToMany() ? relation.members(model) : null;
        if (members != null) {
            members.undo();
        } else if (relation.isToMany() && model.isFresh()) {
            NamedAccess.setChildren(model, relation, null);
        } else if (relation.isToMany()
                || (relation.kind() == Relation.Kind.HAS_ONE && Refs.wasSet(relation.ref(model)))) {
            relation.unload(model);
        }
    }
}
