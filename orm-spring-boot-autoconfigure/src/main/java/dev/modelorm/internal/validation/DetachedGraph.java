package dev.modelorm.internal.validation;

import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Validates a model that knows no application, with the models that its save would reach. */
public final class DetachedGraph {

    private record Reached(
            Model model, String path, @Nullable Relation toParent) {}

    private DetachedGraph() {}

    public static ValidationErrors validate(Model root) {
        ValidationErrors all = new ValidationErrors();
        Set<Model> seen = Lists.identitySet(List.of(root));
        for (Deque<Reached> open = new ArrayDeque<>(List.of(new Reached(root, "", null))); !open.isEmpty(); ) {
            Reached next = open.poll();
            // Skips the child's reference to its parent, which the save would set.
            ModelValidator.validateAlone(
                            next.model(),
                            attribute -> next.toParent() == null
                                    || !attribute.name().equals(next.toParent().name()),
                            /* withModelErrors= */ true)
                    .asMap()
                    .forEach((path, messages) ->
                            messages.forEach(message -> all.add(join(next.path(), path), message)));
            for (Relation relation : ModelState.typeOf(next.model()).relations()) {
                boolean owned = relation.kind() == Relation.Kind.HAS_MANY || relation.kind() == Relation.Kind.HAS_ONE;
                List<Model> held = RelationContents.held(next.model(), relation);
                for (int i = 0; i < held.size(); i++) {
                    Model other = held.get(i);
                    if ((relation.kind() == Relation.Kind.TO_ONE ? other.isFresh() : other.isDirty())
                            && seen.add(other)) {
                        String step = relation.name() + (relation.isToMany() ? "[" + i + "]" : "");
                        open.add(new Reached(other, join(next.path(), step), owned ? relation.inverse() : null));
                    }
                }
            }
        }
        return all;
    }

    private static String join(String path, String step) {
        return path.isEmpty() || step.isEmpty() ? path + step : path + "." + step;
    }
}
