package dev.modelorm.internal.write;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.model.Model;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One model of a {@link SaveGraph}, and the way to it from the model that the application saved. */
final class SaveNode {
    final Model model;
    final ModelType type;
    private final int reloads;

    @Nullable
    SaveNode parent;

    private String step = "";
    private int index = -1;
    /** Whether the save goes on to this model's own children. */
    boolean descends = true;
    /** Whether it is a child that was let go, which is written before the others. */
    boolean freed;
    /** Whether its links change, which raises its version. */
    boolean relinks;

    /** The reference to the parent whose has-one or has-many holds the model. */
    @Nullable
    Relation viaParent;

    /** The parent's collection, if the model was in it before the application's edits. */
    @Nullable
    ToMany storedIn;

    @Nullable
    RowWrite write;

    SaveNode(Model model, ModelType type) {
        this.model = model;
        this.type = type;
        this.reloads = ModelState.of(model).reloads();
    }

    void reachFrom(SaveNode parent, String step, int index) {
        this.parent = parent;
        this.step = step;
        this.index = index;
        descends = true;
        freed = false;
        viaParent = null;
        storedIn = null;
    }

    boolean wasReloaded() {
        return ModelState.of(model).reloads() != reloads;
    }

    /** Whether a read may have taken the model out of its parent's relation, with no hook meaning to drop it. */
    boolean mayBeHiddenByRead() {
        return (parent != null && parent.wasReloaded()) || (storedIn != null && !storedIn.isWhole());
    }

    boolean mayReachOthers() {
        List<Relation> relations = type.relations();
        for (int i = 0; i < relations.size(); i++) {
            if (relations.get(i).kind() != Relation.Kind.TO_ONE
                    || Refs.assigned(relations.get(i).ref(model)) != null) {
                return true;
            }
        }
        return false;
    }

    SaveNode root() {
        SaveNode root = this;
        while (root.parent != null) {
            root = root.parent;
        }
        return root;
    }

    String pathTo(String property) {
        Deque<String> steps = new ArrayDeque<>(property.isEmpty() ? List.of() : List.of(property));
        for (SaveNode node = this; node.parent != null; node = node.parent) {
            steps.push(node.step + (node.index < 0 ? "" : "[" + node.index + "]"));
        }
        return String.join(".", steps);
    }
}
