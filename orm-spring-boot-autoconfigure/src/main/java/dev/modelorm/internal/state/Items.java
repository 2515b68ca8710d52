package dev.modelorm.internal.state;

import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The models in a to-many as the application sees them, and what it has put in and taken out since the last save. A
 * comparison with the stored ones would miss a child that was taken out, moved elsewhere and put back.
 */
final class Items {

    /** A list, also for a set, in which rows that are equal would hide each other; or the application's own collection. */
    final Collection<Model> models;

    final boolean applicationOwned;

    private @Nullable List<Model> put;
    private @Nullable List<Model> taken;

    /** An index for {@link #addOnce}, so that filling a set does not take quadratic time. */
    private @Nullable Set<Model> byEquals;

    private Set<Model> byIdentity = Set.of();

    private Items(Collection<Model> models, boolean applicationOwned) {
        this.models = models;
        this.applicationOwned = applicationOwned;
    }

    static Items copyOf(Collection<Model> models) {
        return new Items(new ArrayList<>(models), false);
    }

    /** Keeps its models in the application's collection if that can be edited, since the application may still hold it. */
    static Items backedBy(Collection<Model> collection, boolean set) {
        boolean editable = set
                ? collection instanceof HashSet<?> || collection instanceof TreeSet<?>
                : collection instanceof ArrayList<?> || collection instanceof LinkedList<?>;
        return editable ? new Items(collection, true) : copyOf(collection);
    }

    /** New items with other models and the same marks. This object is left unchanged, since a loop may be using it. */
    Items holding(List<Model> others) {
        Items copy = copyOf(others);
        put().forEach(copy::markPut);
        taken().forEach(copy::markTaken);
        return copy;
    }

    List<Model> list() {
        return (List<Model>) models;
    }

    List<Model> put() {
        return put == null ? List.of() : put;
    }

    List<Model> taken() {
        return taken == null ? List.of() : taken;
    }

    boolean hasMarks() {
        return put != null || taken != null;
    }

    void markPut(Model model) {
        put = put == null ? new ArrayList<>() : put;
        put.add(model);
    }

    void markTaken(Model model) {
        taken = taken == null ? new ArrayList<>() : taken;
        taken.add(model);
        byEquals = null;
    }

    void clearMarks() {
        put = null;
        taken = null;
        // A save gives keys, and with them other hash codes.
        byEquals = null;
    }

    /** Adds a model to a set, unless it or its equal is there. */
    boolean addOnce(Model model) {
        if (applicationOwned) {
            return models.add(model);
        }
        if (byEquals == null || byIdentity.size() != models.size()) {
            byEquals = new HashSet<>(models);
            byIdentity = Lists.identitySet(models);
        }
        return !byIdentity.contains(model) && byEquals.add(model) && byIdentity.add(model) && models.add(model);
    }

    /** Whether the set, to which a model was just offered, holds that very one. */
    @SuppressWarnings("ReferenceEquality")
    boolean holds(Model model) {
        return applicationOwned ? models.stream().anyMatch(held -> held == model) : byIdentity.contains(model);
    }

    /** Returns an action that restores the present models and marks, in the same collection. */
    Runnable remember() {
        List<Model> held = new ArrayList<>(models);
        List<Model> wasPut = new ArrayList<>(put());
        List<Model> wasTaken = new ArrayList<>(taken());
        return () -> {
            reset(held);
            wasPut.forEach(this::markPut);
            wasTaken.forEach(this::markTaken);
        };
    }

    void reset(List<Model> held) {
        if (!Lists.sameInstances(held, models)) {
            models.clear();
            models.addAll(held);
        }
        clearMarks();
    }
}
