package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Changes;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelState;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.Siblings;
import dev.modelorm.internal.mapping.Tracking;
import dev.modelorm.internal.scope.IdentityMap;
import dev.modelorm.internal.scope.Revision;
import dev.modelorm.internal.scope.Transaction;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.scope.UndoStep;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns rows into the scope's models. */
public final class Hydrator {

    private final Transactions transactions;

    public Hydrator(Transactions transactions) {
        this.transactions = transactions;
    }

    /**
     * Where rows came from.
     *
     * @param whole whether they have every column
     * @param distinct whether no key can come twice
     * @param unscoped whether a global scope might have hidden them
     * @param newer for rows that were read earlier, which known models may have been read or saved since
     */
    record Origin(
            Tracking tracking,
            boolean whole,
            boolean distinct,
            boolean unscoped,
            @Nullable Predicate<Model> newer) {
        static final Origin USUAL = new Origin(Tracking.TRACKED, true, false, false, null);
    }

    /** Gives each row's instance: a new one, or the known one refreshed. The rows become the models' snapshots. */
    @SuppressWarnings("ReferenceEquality")
    List<Model> models(ModelTable table, List<@Nullable Object[]> rows, IdentityMap identities, Origin origin) {
        ModelType type = table.type();
        Tracking tracking = origin.tracking();
        Predicate<Model> newer = origin.newer();
        boolean current = origin.whole() && !origin.unscoped() && (newer == null || tracking == Tracking.TRACKED);
        boolean allNew = tracking == Tracking.COPY || (origin.distinct() && identities.isEmpty());
        List<Model> models = new ArrayList<>(rows.size());
        List<Model> loaded = allNew ? models : new ArrayList<>(0);
        for (@Nullable Object[] row : rows) {
            @Nullable Object[] snapshots = type.hasMutableValues() ? snapshots(type, row) : row;
            Object identity = allNew ? null : identities.identityOf(snapshots);
            Model known = identity == null ? null : identities.get(identity);
            Model model = known == null || isAheadOfThisTransaction(known, table)
                    ? create(table, row, snapshots, origin, known == null ? tracking : Tracking.UNTRACKED)
                    : known;
            if (known == null && identity != null && tracking == Tracking.TRACKED) {
                identities.put(identity, model);
            }
            boolean changed = model != known
                    || ((newer == null || !newer.test(model) || !isWhole(model))
                            && refresh(model, table, row, snapshots));
            if (current) {
                identities.markCurrent(ModelAccess.state(model));
            } else if (changed) {
                ModelAccess.state(model).readAt = null;
            }
            if (changed && !allNew && type.overrides(Hook.AFTER_LOAD)) {
                loaded.add(model);
            }
            models.add(model);
        }
        if (allNew && tracking == Tracking.TRACKED) {
            identities.putAll(models);
        }
        Siblings.group(type, models);
        if (type.overrides(Hook.AFTER_LOAD)) {
            loaded.forEach(Hook.AFTER_LOAD::call);
        }
        return models;
    }

    private static Model create(
            ModelTable table, @Nullable Object[] row, @Nullable Object[] snapshots, Origin origin, Tracking tracking) {
        Model model = table.type().instantiate(row, origin.whole());
        ModelState state = ModelAccess.state(model);
        state.home = table;
        state.stored = snapshots;
        state.setTracking(tracking);
        return model;
    }

    /** A suspended transaction has written the model, and what is read outside that one would take its values back. */
    private boolean isAheadOfThisTransaction(Model model, ModelTable table) {
        return ModelAccess.state(model).undoSteps() instanceof UndoStep step
                && step.belongsToOtherThan(transactions.current(table.database()), table.database());
    }

    private static boolean isWhole(Model model) {
        return !Arrays.asList(requireNonNull(ModelAccess.state(model).stored)).contains(Marker.ABSENT);
    }

    /** Reads a row into this very model, keeping its unsaved edits or not. */
    public void reread(Model model, ModelTable table, @Nullable Object[] row, boolean keepEdits) {
        ModelType type = table.type();
        boolean changed = true;
        if (keepEdits) {
            changed = refresh(model, table, row, snapshots(type, row));
        } else {
            Changes.undo(model, type, type.attributes());
            type.relations().forEach(relation -> relation.unload(model));
            refresh(model, table, row, snapshots(type, row));
        }
        if (changed) {
            Hook.AFTER_LOAD.call(model);
        }
    }

    /** Takes new values for what the application has not edited, and tells whether there were any. */
    private boolean refresh(Model model, ModelTable table, @Nullable Object[] row, @Nullable Object[] snapshots) {
        ModelState state = ModelAccess.state(model);
        @Nullable Object[] before = requireNonNull(state.stored);
        if (Arrays.deepEquals(before, snapshots)) {
            return false;
        }
        ModelType type = table.type();
        List<Attribute> edited = Changes.changed(model, type);
        Revision revision = new Revision(model, type);
        boolean keepsOldValues =
                IntStream.range(0, row.length).anyMatch(i -> row[i] == Marker.ABSENT && before[i] != Marker.ABSENT);
        @Nullable Object[] after = before.clone();
        for (Attribute attribute : type.attributes()) {
            int index = attribute.index();
            // Edits, and values that were not read again, belong to the old version and must still conflict.
            boolean holdsVersion = attribute.is(Role.VERSION)
                    && (keepsOldValues || !edited.isEmpty())
                    && before[index] != Marker.ABSENT;
            if (row[index] == Marker.ABSENT
                    || holdsVersion
                    || (before[index] != Marker.ABSENT && attribute.matches(row[index], before[index]))) {
                continue;
            }
            after[index] = snapshots[index];
            if (!edited.contains(attribute)) {
                revision.assign(attribute, row[index]);
            }
        }
        revision.store(after);
        Transaction transaction = transactions.current(table.database());
        if (transaction != null && transaction.hasWritten()) {
            transaction.record(revision);
        }
        if (keepsOldValues
                && type.version() != null
                && !Objects.equals(
                        row[type.version().index()], before[type.version().index()])) {
            state.readAt = null;
        }
        return !Arrays.equals(before, after);
    }

    /** The row itself, unless it holds a value that can be edited in place. */
    private static @Nullable Object[] snapshots(ModelType type, @Nullable Object[] row) {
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
