package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the library does to one model in one step, and how to take it back without losing the application's edits. */
public final class Revision extends UndoStep {

    /**
     * What the writes of one statement share.
     *
     * @param known whether a find may give their models with no look at the database
     */
    public record Batch(
            IdentityMap map, ReadStamp now, @Nullable Journal journal, List<Attribute> columns, boolean known) {}

    /** One assignment to a field. For a column of a {@code Ref}, {@code reference} restores that {@code Ref}. */
    private record Assigned(
            Attribute attribute,
            @Nullable Object before,
            @Nullable Object after,
            boolean wasSetToNull,
            @Nullable Runnable reference) {}

    private final ModelType type;
    private final List<Assigned> assigned = new ArrayList<>(2);
    private @Nullable Object @Nullable [] storedBefore;
    private @Nullable Object @Nullable [] storedAfter;
    private Notes notesBefore = Notes.NONE;
    /** The map of the scope that wrote the row; null if this step wrote nothing. */
    private @Nullable IdentityMap writtenIn;

    /** Takes back what a hook or a merge did to value collections. */
    private @Nullable Runnable valuesReversal;

    private boolean hasBegunSaving;
    private boolean changesRow;
    private boolean wasGone;

    public Revision(Model model, ModelType type) {
        super(model);
        this.type = type;
    }

    /** Sets a field on the library's behalf. */
    public void assign(Attribute attribute, @Nullable Object value) {
        assigned.add(assignment(attribute, attribute.get(model), value));
        attribute.set(model, value);
    }

    /** Sets these fields to their values in a row of all attributes. */
    public void assignAll(List<Attribute> attributes, @Nullable Object[] row) {
        type.editReplacing(model, () -> attributes.forEach(attribute -> assign(attribute, row[attribute.index()])));
    }

    /** Runs work that assigns what a write read back. An embedded value that this changes becomes a new object. */
    public void readBack(Runnable work) {
        if (type.embedded().isEmpty()) {
            work.run();
            return;
        }
        OutdatedObjects.watch(
                model,
                Lists.filter(type.editableFields(), field -> field.embedded() != null),
                () -> type.editReplacing(model, work));
    }

    /**
     * Runs a hook, and takes what it changes as the library's own assignments, which a rollback takes back. Returns
     * the value collections that it changed.
     */
    public List<ValueCollection> assignThrough(Runnable hook) {
        List<Assigned> before = new ArrayList<>();
        List<BooleanSupplier> touched = new ArrayList<>();
        for (Attribute attribute : type.attributes()) {
            Object snapshot = attribute.snapshot(attribute.get(model));
            Expression expression = state.expression(attribute);
            boolean awaited = attribute.awaitsTarget(model);
            before.add(assignment(attribute, attribute.restore(snapshot), null));
            touched.add(() -> Changes.isChanged(model, state, attribute)
                    && (!attribute.holds(model, snapshot)
                            || attribute.awaitsTarget(model) != awaited
                            || !Objects.equals(state.expression(attribute), expression)));
        }
        Map<ValueCollection, List<ValueCollection.Entry>> formerEdits = ValueContents.edits(model, type);
        List<ValueCollection> collections = ValueContents.editedBy(hook, model, type);
        valuesReversal = collections.isEmpty() ? null : ValueContents.reversal(model, type, collections, formerEdits);
        Predicate<Attribute> byHook =
                attribute -> touched.get(attribute.index()).getAsBoolean();
        Changes.announce(model, type, byHook);
        before.stream()
                .filter(old -> byHook.test(old.attribute()))
                .forEach(old -> assigned.add(new Assigned(
                        old.attribute(),
                        old.before(),
                        old.attribute().get(model),
                        old.wasSetToNull(),
                        old.reference())));
        return collections;
    }

    public boolean hasAssigned(Attribute attribute) {
        for (Assigned assignment : assigned) {
            if (assignment.attribute() == attribute) {
                return true;
            }
        }
        return false;
    }

    public void beginSaving() {
        state.saving = true;
        hasBegunSaving = true;
    }

    /** Whether this step's save has begun, as opposed to an outer one of the same model. */
    public boolean hasBegunSaving() {
        return hasBegunSaving;
    }

    public void endSaving() {
        state.saving = false;
        hasBegunSaving = false;
        state.setNesting(Nesting.NONE);
        state.closeRequests();
    }

    /** The row now has these values, and the batch's columns have no more edits. */
    public void written(@Nullable Object[] snapshots, Batch batch) {
        IdentityMap map = batch.map();
        @Nullable Object[] before = state.stored;
        boolean current = batch.known() && (before == null || map.isCurrent(model));
        change(snapshots, map, batch.journal());
        for (int i = 0; state.notes() != Notes.NONE && i < batch.columns().size(); i++) {
            state.setNotes(state.notes().without(batch.columns().get(i)));
        }
        Failures.clearIfResolved(model);
        if (before == null) {
            // It takes the place of any instance of an earlier row with this key.
            map.replaceWith(model);
        } else {
            if (!Objects.equals(map.identityOf(before), map.identityOf(snapshots))) {
                map.remove(before);
            }
            map.offer(model);
        }
        state.stamp = current && !state.failed ? batch.now() : batch.now().doubted();
    }

    /**
     * An upsert found this row for the new model. The model counts as stored from now on, with its own values as edits.
     */
    public void matched(@Nullable Object[] snapshots, IdentityMap map, @Nullable Journal journal) {
        // Its children are added to the row's own, and do not replace them.
        type.relations().stream()
                .filter(Relation::isToMany)
                .forEach(relation -> ToMany.adding(model, relation).expire(0, 0));
        change(snapshots, map, journal);
        state.stamp = map.now().doubted();
        map.offer(model);
    }

    /** For a new model that is merged into a row: its values count as edits of those that a new model starts with. */
    public void keepValuesAsEdits(Model pristine) {
        List<Runnable> reversals =
                Lists.map(type.collections(), values -> ValueContents.keepAsEdits(model, values, pristine));
        valuesReversal = () -> reversals.forEach(Runnable::run);
    }

    /** The row is gone, and the model is to be inserted again. */
    public void startedOver(IdentityMap map, @Nullable Journal journal) {
        type.attributes().stream()
                .filter(attribute -> !Changes.isChanged(model, state, attribute))
                .forEach(attribute -> Changes.markSeen(state, attribute, attribute.get(model)));
        change(null, map, journal);
        state.gone = false;
    }

    public void removed(IdentityMap map, @Nullable Journal journal) {
        change(state.stored, map, journal);
        state.gone = true;
        state.doubt();
        map.remove(requireNonNull(state.stored));
    }

    /** The row is not as the model has it. */
    public void conflicted() {
        state.doubt();
    }

    /** Takes back what was assigned for a write that did not happen. */
    public void undo() {
        takeBack();
    }

    /** A read gave the row these values. */
    void refreshed(@Nullable Object[] snapshots, @Nullable Journal journal) {
        change(snapshots, null, journal);
    }

    @Override
    boolean isWrite() {
        return writtenIn != null;
    }

    @Override
    void takeBack() {
        if (changesRow) {
            unstore();
        }
        type.editInPlace(model, () -> {
            for (int i = assigned.size() - 1; i >= 0; i--) {
                unassign(assigned.remove(i));
            }
        });
        if (valuesReversal != null) {
            valuesReversal.run();
            valuesReversal = null;
        }
        if (changesRow) {
            state.doubt();
        }
        if (writtenIn != null) {
            state.stamp = writtenIn.now().doubted();
            writtenIn.offer(model);
        }
        changesRow = false;
        writtenIn = null;
    }

    private Assigned assignment(Attribute attribute, @Nullable Object before, @Nullable Object after) {
        Runnable reference = attribute.relation() == null ? null : Changes.remember(model, attribute);
        return new Assigned(attribute, before, after, attribute.isSetToNull(model), reference);
    }

    private void change(@Nullable Object @Nullable [] snapshots, @Nullable IdentityMap map, @Nullable Journal journal) {
        if (journal != null) {
            journal.add(this);
        }
        changesRow = true;
        writtenIn = map;
        state.setOrigin(map == null ? null : map.origin);
        storedBefore = state.stored;
        storedAfter = snapshots;
        notesBefore = state.notes();
        wasGone = state.gone;
        state.stored = snapshots;
    }

    private void unassign(Assigned assignment) {
        Attribute attribute = assignment.attribute();
        if (!Objects.equals(attribute.get(model), assignment.after())) {
            return;
        }
        if (assignment.reference() != null) {
            assignment.reference().run();
        } else {
            attribute.set(model, assignment.before());
        }
        if (state.isFresh() && !assignment.wasSetToNull()) {
            attribute.forgetNull(model);
        }
        if (state.notes().hasSeen(attribute, assignment.after())) {
            Changes.markSeen(state, attribute, assignment.before());
        }
    }

    /**
     * Restores the stored values of the columns that this step changed. The others may come from a later read, and
     * stay.
     */
    private void unstore() {
        @Nullable Object[] before = storedBefore;
        @Nullable Object[] after = storedAfter;
        state.gone = wasGone;
        if (after == null) {
            state.stored = before;
            return;
        }
        @Nullable
        Object[] restored =
                before == null ? null : requireNonNullElse(state.stored, after).clone();
        for (Attribute attribute : type.attributes()) {
            int index = attribute.index();
            if (writtenIn != null) {
                state.setNotes(state.notes().withExpressionOf(notesBefore, attribute));
            }
            if (before != null && restored != null) {
                if (before[index] == after[index]) {
                    continue;
                }
                restored[index] = before[index];
            }
            // What was written is an edit again, and the hook has seen it.
            if (writtenIn != null
                    && (type.overridesOnColumnChange() || (before != null && before[index] == Marker.ABSENT))
                    && attribute.holds(model, after[index])
                    && !state.notes().hasSeenAny(attribute)) {
                Changes.markSeen(state, attribute, attribute.get(model));
            }
        }
        state.stored = restored;
    }
}
