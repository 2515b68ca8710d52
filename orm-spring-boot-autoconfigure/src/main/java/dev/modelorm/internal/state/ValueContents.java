package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.mapping.Embedding;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the value collections of a model hold, and how that differs from what is stored. */
public final class ValueContents {

    private ValueContents() {}

    /** The collections that a save would write. */
    public static List<ValueCollection> edited(Model model, ModelType type) {
        return type.collections().isEmpty()
                ? List.of()
                : type.collections().stream()
                        .filter(collection -> isEdited(model, collection))
                        .toList();
    }

    public static boolean isEdited(Model model, ValueCollection collection) {
        ModelState state = ModelState.of(model);
        HeldValues held = state.values(collection);
        return state.isFresh() ? !entries(model, collection).isEmpty() : held == null || held.isEdited();
    }

    /** Runs a hook, and returns the collections that it leaves with other edits than they had. */
    public static List<ValueCollection> editedBy(Runnable hook, Model model, ModelType type) {
        Map<ValueCollection, List<Entry>> before = type.collections().isEmpty() ? Map.of() : edits(model, type);
        hook.run();
        return Lists.filter(edited(model, type), collection -> {
            List<Entry> former = before.get(collection);
            return former == null || !collection.isSame(former, entries(model, collection));
        });
    }

    /** Returns an action that gives these collections their former edits again, unless they have been edited further. */
    static Runnable reversal(
            Model model, ModelType type, List<ValueCollection> collections, Map<ValueCollection, List<Entry>> former) {
        Map<ValueCollection, List<Entry>> made = edits(model, type);
        return () -> {
            Map<ValueCollection, List<Entry>> wanted = edits(model, type);
            for (ValueCollection collection : collections) {
                wanted.computeIfPresent(
                        collection,
                        (same, present) -> collection.isSame(present, requireNonNull(made.get(collection)))
                                ? former.get(collection)
                                : present);
            }
            restore(model, type, wanted);
        };
    }

    /** The values as the application sees them, loaded if need be. */
    public static List<Entry> entries(Model model, ValueCollection collection) {
        return collection.entries(collection.holder().get(model));
    }

    /** For a model whose rows are about to go: it keeps its values as it keeps its columns. */
    public static void loadAll(Model model, ModelType type) {
        for (ValueCollection collection : type.collections()) {
            try {
                entries(model, collection);
            } catch (InvalidValueException unreadable) {
                // Deleting is a way to be rid of such a value. The collection stays unloaded.
            }
        }
    }

    /** Gives embedded values their rounded parts in place, so that the next load keeps the application's objects. */
    public static void round(Model model, ValueCollection collection, List<Entry> rounded) {
        Embedding embedding = collection.element().embedding();
        Object held = collection.holder().get(model);
        if (embedding == null || held == null || collection.isSame(collection.entries(held), rounded)) {
            return;
        }
        List<?> values = new ArrayList<>(held instanceof Map<?, ?> map ? map.values() : (Collection<?>) held);
        for (int i = 0; i < values.size(); i++) {
            embedding.editInPlace(values.get(i), rounded.get(i).parts().toArray());
        }
    }

    /** What the present values are edits of; null where they take the place of whatever is stored. */
    public static @Nullable List<Entry> base(Model model, ValueCollection collection) {
        HeldValues held = ModelState.of(model).values(collection);
        return held == null ? null : held.base();
    }

    /** Whether looking at the values would run no query. */
    public static boolean isAtHand(Model model, ValueCollection collection) {
        ModelState state = ModelState.of(model);
        HeldValues held = state.values(collection);
        return state.isFresh() || held == null || !held.isInField() || !held.needsLoad() || held.isEdited();
    }

    /** Drops the edits of some collections. */
    public static void undo(Model model, ModelType type, List<ValueCollection> collections) {
        for (ValueCollection collection : collections) {
            if (ModelState.of(model).isFresh()) {
                collection.holder().set(model, collection.holder().get(type.instantiate()));
            } else if (isEdited(model, collection)) {
                HeldValues held = heldBy(model, collection);
                List<Entry> base = held.base();
                held.install(
                        base == null
                                ? null
                                : new HeldValues.Contents(
                                        collection.collect(base),
                                        collection.collect(base),
                                        false,
                                        requireNonNullElse(held.read(), ReadStamp.NEVER)),
                        held.read() == null);
            }
        }
        Failures.clearIfResolved(model);
    }

    /** Has the collection loaded on next use, whatever the field holds now. */
    public static void unload(Model model, ValueCollection collection) {
        heldBy(model, collection).unload();
    }

    /** Makes a new model's values count as edits of its initial ones, to be applied to whatever is stored. Returns the reversal. */
    static Runnable keepAsEdits(Model model, ValueCollection collection, Model pristine) {
        Object initial = collection.copy(collection.holder().get(pristine));
        Object items = collection.copy(collection.holder().get(model));
        HeldValues held = heldBy(model, collection);
        held.install(new HeldValues.Contents(initial, items, false, ReadStamp.NEVER), true);
        return () -> {
            if (!held.isEdited()) {
                collection.holder().set(model, collection.copy(initial));
            }
        };
    }

    /** Has what is older than the demand loaded again on next use. */
    static void expire(Model model, ModelType type, Timeline timeline, long since, long period) {
        for (int i = 0; i < type.collections().size(); i++) {
            HeldValues held = ModelState.of(model).values(type.collections().get(i));
            ReadStamp read = held == null ? null : held.read();
            if (held != null && read != null && (read.period() < period || !read.isCurrent(timeline, since))) {
                held.expire();
            }
        }
    }

    /** Whether some values were read before the scope's last change. */
    static boolean holdsOlder(Model model, ModelType type, Timeline timeline) {
        return !type.collections().isEmpty()
                && type.collections().stream()
                        .map(ModelState.of(model)::values)
                        .map(held -> held == null ? null : held.read())
                        .anyMatch(read -> read != null && read.period() < timeline.changedAt());
    }

    /** The values of each collection that has edits. */
    static Map<ValueCollection, List<Entry>> edits(Model model, ModelType type) {
        Map<ValueCollection, List<Entry>> edits = new HashMap<>();
        edited(model, type)
                .forEach(collection -> edits.put(
                        collection,
                        collection.entries(collection.copy(collection.holder().get(model)))));
        return edits;
    }

    /** Makes the collections hold just these edits again. */
    static void restore(Model model, ModelType type, Map<ValueCollection, List<Entry>> edits) {
        undo(
                model,
                type,
                type.collections().stream()
                        .filter(collection -> !edits.containsKey(collection))
                        .toList());
        edits.forEach((collection, entries) -> {
            HeldValues held = ModelState.of(model).values(collection);
            Object items = (held != null && held.isInField()) ? held.itemsAtHand() : null;
            if (collection.isSame(entries(model, collection), entries)) {
                return;
            }
            if (items != null) {
                ValueEdits.overwrite(items, collection.collect(entries));
            } else {
                collection.holder().set(model, collection.collect(entries));
            }
        });
    }

    /** For serialization: what each collection that travels is an edit of, or null, by name. */
    static Map<String, @Nullable Object> portable(Model model, ModelType type) {
        Map<String, @Nullable Object> travelling = new HashMap<>();
        for (ValueCollection collection : type.collections()) {
            HeldValues held = ModelState.of(model).values(collection);
            if (held == null || held.travels()) {
                List<Entry> base = base(model, collection);
                travelling.put(collection.name(), base == null ? null : collection.collect(base));
            }
        }
        return travelling;
    }

    static void restorePortable(Model model, ModelType type, Map<?, ?> travelled) {
        for (ValueCollection collection :
                ModelState.of(model).isFresh() ? List.<ValueCollection>of() : type.collections()) {
            Object stored = travelled.get(collection.name());
            if (!travelled.containsKey(collection.name())) {
                unload(model, collection);
            } else if (stored != null) {
                heldBy(model, collection)
                        .install(
                                new HeldValues.Contents(
                                        stored,
                                        collection.copy(collection.holder().get(model)),
                                        false,
                                        ReadStamp.NEVER),
                                false);
            }
        }
    }

    static HeldValues heldBy(Model model, ValueCollection collection) {
        ModelState state = ModelState.of(model);
        HeldValues held = state.values(collection);
        if (held == null) {
            held = new HeldValues(model, collection);
            state.setValues(collection, held);
        }
        return held;
    }
}
