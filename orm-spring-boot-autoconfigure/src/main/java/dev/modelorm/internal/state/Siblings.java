package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Models that came from one query, and load their relations together. They form a tree that is held strongly from below
 * and weakly from above, so a model that is kept for long keeps only the path to the root.
 */
public final class Siblings {

    /** Bounds the work that touching one relation can cause. */
    private static final int MOST = 10_000;

    private static final int WIDE = 64;

    /** For a stream, of which few models are kept. */
    private static final int NARROW = 4;

    /** Models, or further nodes. */
    private final WeakReference<?>[] below;

    private volatile @Nullable Siblings above;

    /** How many searches to skip after a fruitless one. Kept at the root; a race between threads only costs time. */
    private int backOff;

    private int searchesToSkip;

    private Siblings(List<?> members) {
        WeakReference<?>[] references = new WeakReference<?>[members.size()];
        for (int i = 0; i < references.length; i++) {
            references[i] = new WeakReference<>(members.get(i));
        }
        this.below = references;
    }

    public static void group(ModelType type, List<Model> models) {
        if (!type.loadsLazily() || models.size() < 2) {
            return;
        }
        int width = ModelState.of(models.get(0)).tracking() == Tracking.UNTRACKED ? NARROW : WIDE;
        for (List<Model> chunk : Lists.chunks(models, MOST)) {
            List<Siblings> level = gather(chunk, width, (model, node) -> ModelState.of(model).siblings = node);
            while (level.size() > 1) {
                level = gather(level, width, (lower, node) -> lower.above = node);
            }
        }
    }

    /** Makes siblings of models that may have come from several queries, or from the identity map. */
    static void regroup(ModelType type, List<Model> models) {
        if (!type.loadsLazily() || models.size() < 2) {
            return;
        }
        Siblings first = rootOf(models.get(0));
        if (first == null || Lists.any(models, model -> rootOf(model) != first)) {
            group(type, Lists.distinctInstances(models));
        }
    }

    /**
     * Offers the model's siblings that are still in use to a load, which returns whether it takes each. A loop that
     * finds one model after another reloads each relation alone, and searching all siblings each time would be
     * quadratic. So each fruitless search for a reload doubles the number of searches that are skipped.
     */
    public static void offer(Model model, boolean isRefill, Predicate<Model> load) {
        Siblings root = rootOf(model);
        if (root == null) {
            return;
        }
        if (isRefill && root.searchesToSkip > 0) {
            root.searchesToSkip--;
            return;
        }
        List<Model> alive = new ArrayList<>();
        root.collect(model, alive);
        boolean taken = false;
        for (Model sibling : alive) {
            taken |= load.test(sibling);
        }
        root.backOff = taken || !isRefill || alive.size() < WIDE ? 0 : Math.min(MOST, root.backOff * 2 + 1);
        root.searchesToSkip = root.backOff;
    }

    private static <M> List<Siblings> gather(List<M> members, int width, BiConsumer<M, Siblings> joining) {
        List<Siblings> nodes = new ArrayList<>(members.size() / width + 1);
        for (List<M> chunk : Lists.chunks(members, width)) {
            Siblings node = new Siblings(chunk);
            for (int i = 0; i < chunk.size(); i++) {
                joining.accept(chunk.get(i), node);
            }
            nodes.add(node);
        }
        return nodes;
    }

    private static @Nullable Siblings rootOf(Model model) {
        Siblings root = ModelState.of(model).siblings;
        for (Siblings next = root; next != null; next = next.above) {
            root = next;
        }
        return root;
    }

    @SuppressWarnings("ReferenceEquality")
    private void collect(Model except, List<Model> into) {
        for (WeakReference<?> reference : below) {
            Object member = reference.get();
            if (member instanceof Siblings node) {
                node.collect(except, into);
            } else if (member instanceof Model model && model != except) {
                into.add(model);
            }
        }
    }
}
