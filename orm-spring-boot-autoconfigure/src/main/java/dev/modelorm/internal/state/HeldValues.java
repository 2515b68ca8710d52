package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One value collection of one model. Any thread may load it along with a sibling's, but only delivers the rows. They
 * are taken in at the next use, so a load never runs into a half-made edit.
 */
final class HeldValues {

    private static final Set<Class<?>> EDITABLE = Set.of(
            ArrayList.class,
            LinkedList.class,
            HashSet.class,
            LinkedHashSet.class,
            TreeSet.class,
            HashMap.class,
            LinkedHashMap.class,
            TreeMap.class);

    /**
     * The loaded or assigned values.
     *
     * @param stored a copy of what the database held; null if the items replace whatever it holds
     * @param applicationOwned whether the application supplied the collection, in which case a load does not write into
     *     it
     */
    record Contents(@Nullable Object stored, Object items, boolean applicationOwned, ReadStamp read) {}

    private record Found(@Nullable Contents before, List<Entry> entries, ReadStamp read) {}

    private final Model owner;
    private final int index;
    private volatile ValueViews.Source source;
    private volatile Object view;
    private volatile @Nullable Contents contents;
    private volatile @Nullable Found found;
    private volatile boolean expired;

    /** The scope of the latest load, if that ran while the owner's own transaction was suspended. */
    private volatile @Nullable Timeline lender;

    HeldValues(Model owner, ValueCollection collection) {
        this.owner = owner;
        this.index = collection.index();
        this.source = new ValueViews.Source(this);
        this.view = ValueViews.of(source, collection.kind());
    }

    /** Looked up each time, because a deserialized model's type is replaced when the model is attached. */
    ValueCollection collection() {
        return ModelState.typeOf(owner).collections().get(index);
    }

    @Nullable
    Contents contents() {
        return contents;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isInField() {
        return collection().holder().get(owner) == view;
    }

    /** Puts the view into the field, with these contents or with none yet. */
    void install(@Nullable Contents other, boolean stale) {
        contents = other;
        found = null;
        expired = stale;
        collection().holder().set(owner, view);
    }

    /** Puts an empty view into the field, which loads on next use. */
    void unload() {
        install(null, false);
    }

    /**
     * Leaves the view that the application has replaced with the values that it had, since it may be in another model's
     * field by now. {@code replaced} is what the database held.
     */
    void releaseView(List<Entry> replaced) {
        Object atHand = itemsAtHand();
        source.keep(
                atHand != null && (!needsLoad() || hasEdits())
                        ? atHand
                        : collection().collect(replaced));
        source = new ValueViews.Source(this);
        view = ValueViews.of(source, collection().kind());
    }

    /** Records the field's present values as the stored ones. If {@code stale}, they load again on next use. */
    void settle(ReadStamp read, boolean stale) {
        Contents known = isInField() ? contents : null;
        Object own = known != null
                ? known.items()
                : isInField() ? null : collection().holder().get(owner);
        boolean editable = own != null && EDITABLE.contains(own.getClass());
        Object items = own == null
                ? collection().copy(null)
                : editable ? own : collection().collectReusing(collection().entries(own), own);
        if (stale && items instanceof Set<?> rounded) {
            // Rounding may have changed the hash codes.
            ValueEdits.overwrite(items, new ArrayList<>(rounded));
        }
        install(
                new Contents(
                        collection().copy(items), items, known != null ? known.applicationOwned() : editable, read),
                stale);
    }

    /**
     * Takes a save back, so that the items count as edits of what was stored before it. Values loaded since the save
     * may have been rolled back too, so they are dropped and do not count as edits.
     */
    void unsettle(@Nullable Object storedBefore, Object written) {
        Contents known = contents;
        if (known == null || known.stored() == null) {
            return;
        }
        ValueCollection collection = collection();
        if (!collection.isSame(collection.entries(known.stored()), collection.entries(written))) {
            ValueEdits.overwrite(
                    known.items(), ValueEdits.repeat(known.stored(), known.items(), collection.copy(written)));
        }
        contents = new Contents(storedBefore, known.items(), known.applicationOwned(), ReadStamp.NEVER);
        expired = storedBefore != null;
    }

    /** The values, loaded if need be. */
    Object items() {
        takeFound();
        if (needsLoad() && !hasEdits()) {
            ModelState state = ModelState.of(owner);
            if (state.isFresh()) {
                contents = new Contents(null, collection().collect(List.of()), false, ReadStamp.NEVER);
                expired = false;
            } else {
                state.loader(collection()).load(owner, collection());
                takeFound();
            }
        }
        return requireNonNull(contents).items();
    }

    /** What the view shows, without a load; null if that is nothing yet. */
    @Nullable
    Object itemsAtHand() {
        takeFound();
        Contents known = contents;
        return known == null ? null : known.items();
    }

    boolean needsLoad() {
        Found waiting = found;
        Contents known = contents;
        return (waiting == null || isVoid(waiting.read())) && (known == null || isStale(known));
    }

    /** What the database held when the items were read, if they are edits of that. */
    @Nullable
    List<Entry> base() {
        Contents known = contents;
        return (known == null || known.stored() == null || (!isInField() && isStale(known)))
                ? null
                : collection().entries(known.stored());
    }

    /** Whether a save would write something. */
    boolean isEdited() {
        if (isInField()) {
            return hasEdits();
        }
        List<Entry> base = base();
        return base == null
                || !collection()
                        .isSame(base, collection().entries(collection().holder().get(owner)));
    }

    void deliver(@Nullable Contents before, List<Entry> entries, ReadStamp read, boolean borrowed) {
        lender = borrowed ? read.timeline() : lender;
        found = new Found(before, entries, read);
    }

    /** The stamp of the latest load; null if there was none, or the next use loads anyway. */
    @Nullable
    ReadStamp read() {
        Found waiting = found;
        Contents known = contents;
        return waiting != null ? waiting.read() : (known == null || expired) ? null : known.read();
    }

    void expire() {
        // An equal collection of the application's would otherwise count as an edit from now on.
        if (!isInField() && !isEdited()) {
            releaseView(requireNonNull(base()));
            settle(ReadStamp.NEVER, true);
        }
        found = null;
        expired = true;
    }

    String describe() {
        Object items = itemsAtHand();
        return items == null || (needsLoad() && !hasEdits()) ? "[not loaded]" : items.toString();
    }

    /** What Java serialization writes in place of the view. */
    Object portableItems() {
        return collection().copy(travels() ? itemsAtHand() : null);
    }

    /** Whether serialization includes the values. Those that would load again anyway are left out. */
    boolean travels() {
        return !isInField() || (itemsAtHand() != null && (!needsLoad() || hasEdits()));
    }

    private boolean isStale(Contents known) {
        return expired || isVoid(known.read());
    }

    /** Whether the transaction that read them was rolled back, or was another than the owner's and has ended. */
    private boolean isVoid(ReadStamp read) {
        return read.isUndone() || (read.timeline() == lender && read.timeline().hasEnded());
    }

    private boolean hasEdits() {
        Contents known = contents;
        ValueCollection collection = collection();
        return known != null
                && (known.stored() == null
                        || !collection.isSame(collection.entries(known.stored()), collection.entries(known.items())));
    }

    @SuppressWarnings("ReferenceEquality")
    private void takeFound() {
        if (found == null) {
            return;
        }
        // Threads that only read may get here together. Nothing in the block waits for the database.
        synchronized (this) {
            Found waiting = found;
            Contents known = contents;
            if (waiting != null && waiting.before() == known && !isVoid(waiting.read()) && !hasEdits()) {
                contents = refilled(known, waiting);
                expired = false;
            }
            found = null;
        }
    }

    /** The library's own collection is changed in place, so that what a loop does to it is not lost. */
    private Contents refilled(@Nullable Contents known, Found load) {
        ValueCollection collection = collection();
        Object stored = collection.collect(load.entries());
        if (known != null && collection.isSame(collection.entries(known.items()), load.entries())) {
            return new Contents(stored, known.items(), known.applicationOwned(), load.read());
        }
        Object items = known == null
                ? collection.collect(load.entries())
                : collection.collectReusing(load.entries(), known.items());
        return new Contents(
                stored,
                (known == null || known.applicationOwned()) ? items : ValueEdits.overwrite(known.items(), items),
                false,
                load.read());
    }
}
