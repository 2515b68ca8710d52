package dev.modelorm.internal.write;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.Nesting;
import dev.modelorm.internal.state.Requests;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;

/** Hands work from a save that a hook started to the outer save, which has already begun with the model. */
final class InnerSaves {

    private InnerSaves() {}

    static boolean isBeingInserted(Model model) {
        ModelState state = ModelState.of(model);
        return state.isSaving() && state.isFresh();
    }

    static void passOver(SaveNode node) {
        if (node.parent != null) {
            Nesting.LEFT_BY_PARENT.applyTo(node.model);
        }
        if (node.write == null) {
            passOver(node.model);
        } else {
            keepInOuterSave(node.model);
            Requests.add(node.model, node.write.saved(), node.write.editedValues());
        }
    }

    static void passOver(Model model) {
        ModelType type = ModelState.typeOf(model);
        keepInOuterSave(model);
        Requests.add(model, Changes.changed(model, type), ValueContents.edited(model, type));
    }

    /** What inner saves have left to do once these models have rows. */
    static List<Runnable> followUps(List<SaveNode> written) {
        List<Runnable> all = new ArrayList<>(0);
        for (SaveNode node : written) {
            Requests requests = Requests.of(node.model);
            if (requests != null) {
                all.addAll(requests.followUps());
            }
        }
        return all;
    }

    private static void keepInOuterSave(Model model) {
        if (ModelState.of(model).nesting() == Nesting.NONE) {
            Nesting.LEFT_TO_OUTER_SAVE.applyTo(model);
        }
    }
}
