package dev.modelorm.internal.mapping;

import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** Models that came from one query, and load their relations together. They do not keep each other alive. */
public final class Siblings {

    /** Bounds the work that touching one relation can cause. */
    private static final int MOST = 10_000;

    private final List<WeakReference<Model>> models;

    private Siblings(int size) {
        this.models = new ArrayList<>(size);
    }

    public static void group(ModelType type, List<Model> models) {
        if (type.relations().isEmpty() || models.size() < 2) {
            return;
        }
        for (List<Model> chunk : Lists.chunks(models, MOST)) {
            Siblings siblings = new Siblings(chunk.size());
            for (Model model : chunk) {
                siblings.models.add(new WeakReference<>(model));
                ModelAccess.state(model).setSiblings(siblings);
            }
        }
    }

    /** Makes siblings of models that may have come from several queries, or from the identity map. */
    public static void regroup(ModelType type, List<Model> models) {
        Siblings first =
                models.isEmpty() ? null : ModelAccess.state(models.get(0)).siblings();
        if (!type.relations().isEmpty()
                && (first == null
                        || models.stream()
                                .anyMatch(model -> ModelAccess.state(model).siblings() != first))) {
            group(type, Lists.distinctInstances(models));
        }
    }

    /** The model's siblings that are still in use. */
    @SuppressWarnings("ReferenceEquality")
    public static List<Model> others(Model model) {
        Siblings siblings = ModelAccess.state(model).siblings();
        if (siblings == null) {
            return List.of();
        }
        List<Model> alive = new ArrayList<>(siblings.models.size());
        for (WeakReference<Model> reference : siblings.models) {
            Model sibling = reference.get();
            if (sibling != null && sibling != model) {
                alive.add(sibling);
            }
        }
        return alive;
    }
}
