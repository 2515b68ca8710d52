package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.jdbc.Attachment;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.EmbeddedField;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one read into the scope's models. */
public final class Loading {

    /**
     * What is known of the rows.
     *
     * @param whole whether they have every column
     * @param distinct whether no key can come twice
     * @param filtered whether they passed all filters, so that a find would give them too
     */
    public record Rows(Tracking tracking, boolean whole, boolean distinct, boolean filtered) {
        public static final Rows USUAL = new Rows(Tracking.TRACKED, true, false, true);
    }

    /** The transaction that the rows were read in. */
    public interface Snapshot {
        Journal journal();

        /** Whether the rows may show what a rollback would take back. */
        boolean hasWritten();

        /**
         * For a model that may be newer than the transaction's snapshot: the values to take, or null to keep the
         * model's.
         */
        @Nullable
        Object @Nullable [] latest(Model model, @Nullable Object[] row);
    }

    /** Where the rows of a replica can be checked. */
    @FunctionalInterface
    public interface Primary {
        /** The present values of the model's row; null if it is gone. */
        @Nullable
        Object @Nullable [] rowOf(Model model);
    }

    private final IdentityMap map;
    private final ModelTable table;
    private final ModelType type;
    private final ReadStamp read;
    private final @Nullable Snapshot transaction;
    private final Primary primary;

    /** {@code read} must have been taken before the statement ran. */
    public Loading(IdentityMap map, ReadStamp read, @Nullable Snapshot transaction, Primary primary) {
        this.primary = primary;
        this.map = map;
        this.table = map.table();
        this.type = table.type();
        this.read = read;
        this.transaction = transaction;
    }

    /** A read-only row of a result that belongs to no table. */
    public static Row result(Attachment attachment, @Nullable Object[] values) {
        Model row = Attacher.newModel(attachment);
        attachment.type().attributes().forEach(attribute -> attribute.set(row, values[attribute.index()]));
        ModelState.of(row).stored = values;
        return (Row) row;
    }

    /** Gives each row's instance: a new one, or the known one refreshed. The rows become the models' snapshots. */
    public List<Model> models(List<@Nullable Object[]> rows, Rows kind, Demand demand) {
        Tracking tracking = kind.tracking();
        boolean trusted = kind.whole() && kind.filtered() && tracking == Tracking.TRACKED;
        ReadStamp stamp = trusted ? read : read.doubted();
        boolean allNew = tracking == Tracking.COPY || (kind.distinct() && map.isEmpty());
        List<Model> models = new ArrayList<>(rows.size());
        List<Model> changed = allNew ? models : new ArrayList<>(0);
        for (@Nullable Object[] row : rows) {
            if (!kind.whole()) {
                dropPartsOfValues(row);
            }
            @Nullable Object[] snapshots = type.hasMutableValues() ? snapshots(row) : row;
            Object identity = allNew ? null : map.identityOf(snapshots);
            Model known = identity == null ? null : map.get(identity);
            Model model = known != null ? known : create(row, snapshots, kind, stamp);
            if (known == null && identity != null && tracking == Tracking.TRACKED) {
                map.put(identity, model);
            }
            if ((known == null || meet(known, row, snapshots, stamp, demand.locked()))
                    && !allNew
                    && type.overrides(Hook.AFTER_LOAD)) {
                changed.add(model);
            }
            if (known != null || demand.locked()) {
                RelationContents.expire(model, type, map.identities(), demand);
            }
            models.add(model);
        }
        if (allNew && tracking == Tracking.TRACKED) {
            map.putAll(models);
        }
        Siblings.group(type, models);
        if (type.overrides(Hook.AFTER_LOAD)) {
            changed.forEach(Hook.AFTER_LOAD::call);
        }
        return models;
    }

    /**
     * Takes the row's values into this very model, and keeps its edits.
     *
     * @param filtered whether the row passed all filters, so that a find would give it too
     */
    public void refresh(Model model, @Nullable Object[] row, boolean filtered) {
        if (reread(model, row, filtered)) {
            Hook.AFTER_LOAD.call(model);
        }
    }

    /**
     * Takes the row's values into this very model, and drops its edits and all that its relations hold.
     *
     * @param filtered whether the row passed all filters, so that a find would give it too
     */
    public void reload(Model model, @Nullable Object[] row, boolean filtered) {
        Changes.undo(model, type, type.attributes(), List.of());
        ModelState.of(model).countReload();
        type.relations().forEach(relation -> RelationContents.unload(model, relation));
        type.collections().forEach(collection -> ValueContents.unload(model, collection));
        Failures.clearIfResolved(model);
        @Nullable Object[] latest = believed(model, row);
        if (latest != null) {
            reread(model, latest, filtered);
        }
        Hook.AFTER_LOAD.call(model);
    }

    /** The model's row was looked for, and is not there. */
    public void missed(Model model) {
        ModelState.of(model).doubt();
    }

    private boolean reread(Model model, @Nullable Object[] row, boolean filtered) {
        ModelState state = ModelState.of(model);
        state.gone = false;
        state.setOrigin(map.origin);
        map.offer(model);
        boolean changed = take(model, row, snapshots(row));
        restamp(state, filtered && map.holds(model) ? read : read.doubted());
        return changed;
    }

    /** An embedded value is loaded whole or not at all, since a part of one would pass for the whole. */
    private void dropPartsOfValues(@Nullable Object[] row) {
        for (EmbeddedField field : type.embedded()) {
            List<Attribute> leaves = type.attributes(field.name());
            if (leaves.stream().anyMatch(leaf -> row[leaf.index()] == Marker.ABSENT)) {
                leaves.forEach(leaf -> row[leaf.index()] = Marker.ABSENT);
            }
        }
    }

    private Model create(@Nullable Object[] row, @Nullable Object[] snapshots, Rows kind, ReadStamp stamp) {
        Model model = type.instantiate(row, kind.whole());
        ModelState state = ModelState.reset(model);
        state.attachment = table;
        state.stored = snapshots;
        state.stamp = stamp;
        state.setTracking(kind.tracking());
        state.setOrigin(map.origin);
        List<Relation> relations = type.relations();
        for (int i = 0; i < relations.size(); i++) {
            RelationContents.init(model, relations.get(i));
        }
        for (int i = 0; i < type.collections().size(); i++) {
            ValueContents.unload(model, type.collections().get(i));
        }
        return model;
    }

    /** Refreshes a known model unless it is newer than the row, and tells whether that changed it. */
    private boolean meet(
            Model model, @Nullable Object[] row, @Nullable Object[] snapshots, ReadStamp stamp, boolean locked) {
        ModelState state = ModelState.of(model);
        map.identities().met(model);
        boolean changed;
        if (isNewer(model, state)) {
            changed = !state.isWhole() && complete(model, row);
            if (changed) {
                state.doubt();
            }
            return changed;
        }
        if (Arrays.deepEquals(state.stored, snapshots)) {
            changed = false;
        } else {
            @Nullable Object[] latest = locked ? row : believed(model, row);
            if (latest == null) {
                return false;
            }
            changed = take(model, latest, latest == row ? snapshots : snapshots(latest));
        }
        // A partial or unfiltered read gives a doubted stamp. A current model that agrees with the row keeps its better
        // one.
        if (changed || stamp == read || !map.isCurrent(model)) {
            restamp(state, stamp);
        } else if (hasOtherVersion(state, row)) {
            state.doubt();
        }
        return changed;
    }

    /** A model from the primary stays one, since it takes nothing from a replica that the primary did not show. */
    private static void restamp(ModelState state, ReadStamp stamp) {
        state.stamp = state.stamp.isFromReplica() ? stamp : stamp.fromPrimary();
    }

    /**
     * Whether the model is newer than the row. That happens when rows come from a cache, a stream's spool or a replica,
     * or while another thread's transaction has written the model.
     */
    private boolean isNewer(Model model, ModelState state) {
        UndoStep step = state.lastStep();
        Journal pending = step == null ? null : step.journal;
        return state.stamp.tick() > read.tick()
                || (read.isFromReplica() && transaction == null && map.isCurrent(model))
                || (pending != null && pending.isOfAnotherThread());
    }

    /** The values to take from a row; null if the model is newer than what a replica or a snapshot shows. */
    private @Nullable Object @Nullable [] believed(Model model, @Nullable Object[] row) {
        ModelState state = ModelState.of(model);
        if (read.isFromReplica() && !state.stamp.isFromReplica()) {
            // A row that differs may be older than the model or newer, and only the primary can tell.
            return addsNothing(row, requireNonNull(state.stored)) ? row : primary.rowOf(model);
        }
        if (transaction == null) {
            return row;
        }
        boolean readElsewhereSince = state.stamp.timeline() != read.timeline()
                && state.stamp.tick() > transaction.journal().begunAt()
                && !state.stamp.isUndone();
        return readElsewhereSince || state.isLockedIn(transaction.journal()) ? transaction.latest(model, row) : row;
    }

    private boolean addsNothing(@Nullable Object[] row, @Nullable Object[] stored) {
        return type.attributes().stream()
                .allMatch(attribute -> row[attribute.index()] == Marker.ABSENT
                        || (stored[attribute.index()] != Marker.ABSENT
                                && attribute.matches(row[attribute.index()], stored[attribute.index()])));
    }

    /** Takes from an older row only what the model lacks, and with it the version that those values belong to. */
    private boolean complete(Model model, @Nullable Object[] row) {
        @Nullable Object[] stored = requireNonNull(ModelState.of(model).stored);
        @Nullable Object[] merged = row.clone();
        for (Attribute attribute : type.attributes()) {
            if (stored[attribute.index()] != Marker.ABSENT && !attribute.is(Role.VERSION)) {
                merged[attribute.index()] = attribute.restore(stored[attribute.index()]);
            }
        }
        return take(model, merged, snapshots(merged));
    }

    private boolean hasOtherVersion(ModelState state, @Nullable Object[] row) {
        Attribute version = type.version();
        return version != null && !Objects.equals(row[version.index()], requireNonNull(state.stored)[version.index()]);
    }

    /** Takes new values for what the application has not edited, and tells whether there were any. */
    private boolean take(Model model, @Nullable Object[] row, @Nullable Object[] snapshots) {
        @Nullable Object[] before = requireNonNull(ModelState.of(model).stored);
        if (Arrays.deepEquals(before, snapshots)) {
            return false;
        }
        List<Attribute> edited = Changes.changed(model, type);
        // Edits, and values that were not read again, belong to the old version and must still conflict.
        boolean holdsVersion = !edited.isEmpty()
                || !ValueContents.edited(model, type).isEmpty()
                || IntStream.range(0, row.length).anyMatch(i -> row[i] == Marker.ABSENT && before[i] != Marker.ABSENT)
                || type.relations().stream()
                        .anyMatch(relation -> relation.kind() == Relation.Kind.MANY_TO_MANY
                                && RelationContents.hasEdits(model, relation));
        Revision revision = new Revision(model, type);
        @Nullable Object[] after = before.clone();
        List<Attribute> taken = new ArrayList<>();
        // Refuses what a first load would, such as NULL for a primitive.
        type.embedded().forEach(field -> field.valueIn(row));
        for (Attribute attribute : type.attributes()) {
            int index = attribute.index();
            if (row[index] == Marker.ABSENT
                    || (before[index] != Marker.ABSENT
                            && ((holdsVersion && attribute.is(Role.VERSION))
                                    || attribute.matches(row[index], before[index])))) {
                continue;
            }
            after[index] = snapshots[index];
            if (!edited.contains(attribute)) {
                taken.add(attribute);
            }
        }
        try {
            if (type.editableFields().isEmpty()) {
                revision.assignAll(taken, row);
            } else {
                OutdatedObjects.watch(model, type.editableFields(), () -> revision.assignAll(taken, row));
            }
        } catch (InvalidValueException refused) {
            revision.undo();
            throw refused;
        }
        // Value collections expire, or edits of outdated values would be saved under the row's new version.
        ValueContents.expire(model, type, read.timeline(), read.tick(), 0);
        revision.refreshed(after, transaction != null && transaction.hasWritten() ? transaction.journal() : null);
        return !Arrays.equals(before, after);
    }

    /** The values to keep as stored: the row itself, or a copy if it holds a value that can be edited in place. */
    private @Nullable Object[] snapshots(@Nullable Object[] row) {
        @Nullable Object[] snapshots = row;
        List<Attribute> attributes = type.attributes();
        for (int i = 0; i < row.length; i++) {
            Object snapshot =
                    row[i] == Marker.ABSENT ? row[i] : attributes.get(i).snapshot(row[i]);
            if (snapshot != row[i]) {
                snapshots = snapshots == row ? row.clone() : snapshots;
                snapshots[i] = snapshot;
            }
        }
        return snapshots;
    }
}
