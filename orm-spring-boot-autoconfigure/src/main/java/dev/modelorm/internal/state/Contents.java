package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one to-many holds between two loads. Only the items change; a load or a save makes new contents.
 *
 * @param stored what the database held; null until it is loaded
 * @param items before loading, those that wait to be added, if there are any
 */
record Contents(@Nullable List<Model> stored, @Nullable Items items, Validity validity) {

    static final Contents UNLOADED = new Contents(null, null, Validity.UNREAD);

    List<Model> storedOrNone() {
        return stored == null ? List.of() : stored;
    }

    Collection<Model> held() {
        return items == null ? List.of() : items.models;
    }

    List<Model> taken() {
        return items == null
                ? List.of()
                : items.taken().stream().filter(Objects::nonNull).toList();
    }

    Contents with(Validity other) {
        return other.equals(validity) ? this : new Contents(stored, items, other);
    }

    /** Whether both come from the same load, with no save or other load in between. One may have expired. */
    boolean isSameLoadAs(Contents other) {
        return stored == other.stored && items == other.items && validity.read() == other.validity.read();
    }

    /** Whether it holds other models than are stored, or in another order. */
    boolean differs() {
        return !Lists.sameInstances(storedOrNone(), held());
    }

    boolean isTouched() {
        return (items != null && items.hasMarks()) || differs();
    }

    Difference difference(ModelType type) {
        return differenceFrom(storedOrNone(), type);
    }

    /** Compares the items with a given base, which is empty for an owner that has no row yet. */
    Difference differenceFrom(List<Model> base, ModelType type) {
        List<Model> held = new ArrayList<>(held());
        if (items == null || (!items.hasMarks() && Lists.sameInstances(base, held))) {
            return new Difference(held, List.of(), List.of(), List.of(), List.of());
        }
        List<Model> kept = SameRows.within(held, base, type);
        return new Difference(
                held,
                SameRows.without(Lists.distinctInstances(held), base, type),
                SameRows.without(base, held, type),
                SameRows.within(Lists.distinctInstances(kept), items.put(), type),
                SameRows.without(Lists.distinctInstances(items.taken()), Lists.concat(base, held), type));
    }

    /** The contents after a load, with the application's additions and removals made again. */
    Contents refilled(List<Model> found, Validity loaded, ModelType type, boolean edited) {
        if (items != null
                && Lists.sameInstances(found, storedOrNone())
                && !(loaded.is(Validity.NARROWED) && differs())) {
            return new Contents(found, items, loaded);
        }
        if (!edited) {
            return new Contents(found, Items.copyOf(found), loaded);
        }
        Difference edits = difference(type);
        List<Model> wanted = Lists.concat(edits.putBack(), edits.added());
        List<Model> unwanted = Lists.concat(edits.removed(), edits.takenAgain());
        Map<@Nullable Object, Model> own = new HashMap<>();
        wanted.forEach(model -> own.put(SameRows.rowOf(model, type), model));
        own.remove(null);
        List<Model> all = new ArrayList<>();
        SameRows.without(found, unwanted, type)
                .forEach(model -> all.add(own.getOrDefault(SameRows.rowOf(model, type), model)));
        all.addAll(SameRows.without(wanted, all, type));
        Items merged = Items.copyOf(all);
        wanted.forEach(merged::markPut);
        unwanted.forEach(merged::markTaken);
        return new Contents(found, merged, loaded);
    }

    /** These contents plus those of the stored children that they neither hold nor have had taken out. */
    Contents including(List<Model> children, ModelType type) {
        List<Model> missing = stored == null || items == null
                ? List.of()
                : SameRows.without(children, Lists.concat(Lists.concat(stored, items.models), items.taken()), type);
        return missing.isEmpty()
                ? this
                : new Contents(
                        Lists.concat(storedOrNone(), missing),
                        requireNonNull(items).holding(Lists.concat(missing, held())),
                        validity);
    }

    /** The contents once a rollback has made a saved difference unsaved again. Later edits stay. */
    Contents unsaved(Difference saved, ModelType type) {
        List<Model> added = saved.added();
        if (stored == null || items == null) {
            return this;
        }
        // Another child may have taken the key of one that was deleted, so those are not compared by their rows.
        Predicate<Model> isGone = child -> ModelState.of(child).isGone();
        List<Model> removed = Lists.filter(saved.removed(), isGone.negate());
        List<Model> before = Lists.concat(
                SameRows.without(stored, added, type),
                Lists.concat(SameRows.without(removed, stored, type), Lists.filter(saved.removed(), isGone)));
        // A load since the save may have left an added child out, or brought a removed one back.
        List<Model> missing =
                SameRows.without(Lists.concat(added, saved.putBack()), Lists.concat(items.taken(), items.models), type);
        List<Model> returned = SameRows.within(
                SameRows.without(
                        Lists.concat(removed, Lists.filter(saved.takenAgain(), isGone.negate())), items.put(), type),
                items.models,
                type);
        Items now = missing.isEmpty() && returned.isEmpty()
                ? items
                : items.holding(Lists.concat(missing, SameRows.without(items.models, returned, type)));
        added.forEach(now::markPut);
        saved.putBack().forEach(now::markPut);
        saved.removed().forEach(now::markTaken);
        saved.takenAgain().forEach(now::markTaken);
        return new Contents(before, now, validity);
    }
}
