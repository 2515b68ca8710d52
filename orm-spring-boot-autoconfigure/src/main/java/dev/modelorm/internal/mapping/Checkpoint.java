package dev.modelorm.internal.mapping;

import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model's unsaved state at one moment, to go back to. */
public final class Checkpoint {

    private Checkpoint() {}

    /** Returns what drops all edits made from now on. It is to run after a rollback has restored the stored values. */
    public static Runnable of(Model model) {
        ModelType type = ModelTypes.of(model);
        ModelState state = ModelAccess.state(model);
        Map<Attribute, @Nullable Object> edits = new HashMap<>();
        Changes.changed(model, type)
                .forEach(attribute -> edits.put(attribute, attribute.snapshot(attribute.get(model))));
        Runnable notes = state.rememberEdits();
        List<Runnable> relations =
                type.relations().stream().map(relation -> of(model, relation)).toList();
        return () -> {
            for (Attribute attribute : type.attributes()) {
                attribute.set(
                        model,
                        attribute.restore(
                                edits.containsKey(attribute) || state.stored == null
                                        ? edits.get(attribute)
                                        : state.stored[attribute.index()]));
            }
            relations.forEach(Runnable::run);
            notes.run();
        };
    }

    /** What was only loaded is dropped, since the models in it may have been edited too. */
    private static Runnable of(Model model, Relation relation) {
        if (!relation.isToMany()) {
            return relation.isEdited(model) ? Refs.remember(relation.ref(model)) : () -> relation.unload(model);
        }
        Members members = relation.members(model);
        Collection<Model> held = members == null ? relation.collection(model) : members.peek();
        List<Model> items = held == null ? List.of() : new ArrayList<>(held);
        if (members == null) {
            return () -> NamedAccess.setChildren(model, relation, items);
        }
        List<Model> stored = members.stored;
        return () -> {
            relation.holder().set(model, members.view());
            members.stored = stored;
            members.peek().clear();
            members.peek().addAll(items);
        };
    }
}
