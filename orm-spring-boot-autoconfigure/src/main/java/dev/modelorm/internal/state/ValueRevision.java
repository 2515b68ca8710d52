package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.model.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one save does to one value collection, and how to take it back without losing later edits. */
public final class ValueRevision extends UndoStep {

    private final HeldValues held;
    private final @Nullable Object storedBefore;
    private final Object written;
    private boolean open = true;

    private ValueRevision(Model model, ValueCollection collection) {
        super(model);
        List<Entry> base = ValueContents.base(model, collection);
        this.held = ValueContents.heldBy(model, collection);
        this.storedBefore = base == null ? null : collection.collect(base);
        this.written = collection.copy(
                held.isInField() ? held.itemsAtHand() : collection.holder().get(model));
    }

    /** Takes the values at hand as stored, in place of the {@code replaced} ones. Unless they are {@code exact}, they load again on next use. */
    public static void written(
            Model model,
            ValueCollection collection,
            List<Entry> replaced,
            boolean exact,
            ReadStamp now,
            @Nullable Journal journal) {
        ValueRevision revision = new ValueRevision(model, collection);
        if (!revision.held.isInField()) {
            revision.held.releaseView(replaced);
        }
        revision.held.settle(now, !exact);
        if (journal != null) {
            journal.add(revision);
        }
    }

    @Override
    boolean isWrite() {
        return true;
    }

    @Override
    void takeBack() {
        if (open) {
            open = false;
            held.unsettle(storedBefore, written);
        }
    }
}
