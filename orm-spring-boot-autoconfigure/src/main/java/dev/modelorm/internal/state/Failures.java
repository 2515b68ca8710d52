package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Marks models as failed if saving them would write edits of a failed transaction. Finds skip such instances. */
final class Failures {

    private record Holder(Model model, Relation relation) {}

    private Failures() {}

    /** The scope's models, and the children that they hold, whose edits are not those of the checkpoint. */
    static List<Model> editedSince(Identities identities, Checkpoint start) {
        List<Model> edited = new ArrayList<>();
        Consumer<Model> check = model -> {
            ModelState state = ModelState.of(model);
            if (!state.failed && !state.gone && UnsavedEdits.exist(model) && !start.hadSameEdits(model)) {
                edited.add(model);
            }
        };
        identities.maps().forEach(map -> map.models().forEach(check));
        holders(identities, List.of(identities)).keySet().stream()
                .filter(child -> !identities.isSuspended(child))
                .forEach(check);
        return edited;
    }

    /**
     * Marks those of the models that have edits, and every parent whose save would reach one. Returns whether any had
     * edits.
     */
    static boolean mark(Identities identities, List<Model> models) {
        Deque<Model> open = new ArrayDeque<>();
        for (Model model : models) {
            if (UnsavedEdits.exist(model)) {
                ModelState.of(model).failed = true;
                open.add(model);
            }
        }
        if (open.isEmpty()) {
            return false;
        }
        identities.timeline.changed();
        Map<Model, List<Holder>> holders = holders(
                identities,
                Stream.iterate(identities, Objects::nonNull, Identities::suspended)
                        .toList());
        Set<Model> edited = Lists.identitySet(open);
        Set<Model> seen = Lists.identitySet(open);
        while (!open.isEmpty()) {
            Model child = open.poll();
            for (Holder holder : holders.getOrDefault(child, List.of())) {
                // A save writes a many-to-many's members, and not what they hold in turn.
                if ((holder.relation().kind() != Relation.Kind.MANY_TO_MANY || edited.contains(child))
                        && seen.add(holder.model())) {
                    ModelState.of(holder.model()).failed = true;
                    open.add(holder.model());
                }
            }
        }
        return true;
    }

    /** Lifts the mark once a save, an undo or a reload has left nothing of the failure. */
    static void clearIfResolved(Model model) {
        ModelState state = ModelState.of(model);
        if (!state.failed || UnsavedEdits.exist(model)) {
            return;
        }
        for (Relation relation : ModelState.typeOf(model).relations()) {
            for (Model child : RelationContents.savedWith(model, relation)) {
                if (ModelState.of(child).failed
                        && (relation.kind() != Relation.Kind.MANY_TO_MANY || UnsavedEdits.exist(child))) {
                    return;
                }
            }
        }
        state.failed = false;
        state.doubt();
    }

    /** For each model that a save of one of the scope's would reach, the models that hold it. */
    private static Map<Model, List<Holder>> holders(Identities identities, List<Identities> searched) {
        IdentityHashMap<Model, List<Holder>> holders = new IdentityHashMap<>();
        Deque<Model> outsiders = new ArrayDeque<>();
        Consumer<Model> visit = model -> {
            List<Relation> relations = ModelState.typeOf(model).relations();
            for (int i = 0; i < relations.size(); i++) {
                List<Model> children = RelationContents.savedWith(model, relations.get(i));
                for (int j = 0; j < children.size(); j++) {
                    Model child = children.get(j);
                    if (!holders.containsKey(child) && !identities.holds(child) && !identities.isSuspended(child)) {
                        outsiders.add(child);
                    }
                    holders.computeIfAbsent(child, unused -> new ArrayList<>(1))
                            .add(new Holder(model, relations.get(i)));
                }
            }
        };
        for (Identities each : searched) {
            each.maps().forEach(map -> map.models().forEach(visit));
        }
        while (!outsiders.isEmpty()) {
            visit.accept(outsiders.poll());
        }
        return holders;
    }
}
