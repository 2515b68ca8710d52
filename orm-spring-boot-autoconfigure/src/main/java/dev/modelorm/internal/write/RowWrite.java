package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.Revision;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;

/** One model's insert or update, from its first hook until the model matches its row. */
final class RowWrite {

    private static final Sql UNPLANNED = Sql.of("");

    final Model model;
    final ModelTable table;
    final ModelType type;
    final ModelState state;
    final Revision revision;
    final boolean insert;

    /** The columns that the statement writes, in its order. */
    List<MappedColumn> written = List.of();

    /** The columns whose values the database makes. */
    List<MappedColumn> wanted = List.of();

    /** What a partial update leaves unsaved. */
    List<Attribute> leftOut = List.of();

    /** The value collections that a partial update leaves unsaved. */
    List<ValueCollection> valuesLeftOut = List.of();

    /** The relations that a partial update does not go through. */
    List<Relation> relationsLeftOut = List.of();

    /** The value collections that it writes, once the hooks have run. */
    List<ValueCollection> collections = List.of();

    /** Gathers what changes, if anyone listens. */
    @Nullable
    ChangeLog changes;

    /** References that are written as NULL for now, because their targets have no rows yet. */
    List<Attribute> deferred = List.of();

    Notifier.Interest interest = Notifier.Interest.NONE;

    boolean locksDuplicates;

    /** Whether the model's links change, which raises its version even if no column does. */
    boolean relinks;

    /** The reference to the parent whose collection the save came through. */
    @Nullable
    Relation viaParent;
    /** The version that the row must have. */
    @Nullable
    Object expectedVersion;

    /** The rows that an update may match. */
    Visibility matches = Visibility.ALL;

    Set<String> changedProperties = Set.of();
    Sql sql = UNPLANNED;

    @Nullable
    Object @Nullable [] returned;

    boolean applied;

    RowWrite(Model model, ModelTable table) {
        this.model = model;
        this.table = table;
        this.type = table.type();
        this.state = ModelState.of(model);
        this.revision = new Revision(model, type);
        this.insert = state.isFresh();
    }

    boolean isChanged(Attribute attribute) {
        return Changes.isChanged(model, state, attribute);
    }

    boolean saves(Attribute attribute) {
        return !leftOut.contains(attribute) && isChanged(attribute);
    }

    boolean hasWork() {
        List<Attribute> attributes = type.attributes();
        for (int i = 0; !insert && i < attributes.size(); i++) {
            if (saves(attributes.get(i))) {
                return true;
            }
        }
        return insert || relinks || !editedValues().isEmpty();
    }

    List<Attribute> saved() {
        List<Attribute> saved = new ArrayList<>(2);
        for (Attribute attribute : type.attributes()) {
            if (saves(attribute) || restatesAuditor(attribute)) {
                saved.add(attribute);
            }
        }
        return saved;
    }

    /** Without a version, the row may name a later editor than the model does, so the same one is written again. */
    private boolean restatesAuditor(Attribute attribute) {
        return attribute.is(Role.AUDITOR) && type.version() == null && revision.hasAssigned(attribute);
    }

    List<ValueCollection> editedValues() {
        List<ValueCollection> edited = ValueContents.edited(model, type);
        return valuesLeftOut.isEmpty()
                ? edited
                : edited.stream()
                        .filter(collection -> !valuesLeftOut.contains(collection))
                        .toList();
    }

    void changed(ValueCollection collection, List<ValueCollection.Entry> before, List<ValueCollection.Entry> after) {
        if (changes != null) {
            changes.add(collection, before, after);
        }
    }

    /** Whether the attribute is part of this write, and the library has not assigned it. */
    boolean isLeftToApplication(Attribute attribute) {
        return !leftOut.contains(attribute) && !revision.hasAssigned(attribute);
    }

    /** Whether a reference needs its target's row first. A row may point at itself by a key that is known. */
    @SuppressWarnings("ReferenceEquality")
    boolean mustWait(Attribute attribute) {
        return attribute.awaitsTarget(model)
                && (Refs.assigned(requireNonNull(attribute.relation()).ref(model)) != model
                        || attribute.get(model) == null);
    }

    /** Whether values other than a key may come back, which can take a second statement or fail to convert. */
    boolean mayReadBack() {
        for (Relation relation : type.relations()) {
            if (relation.kind() == Relation.Kind.TO_ONE && relation.own().get(0).awaitsTarget(model)) {
                return true;
            }
        }
        return state.hasExpressions()
                || (type.isFilledByDatabase()
                        && (insert
                                || type.attributes().stream()
                                        .anyMatch(attribute -> attribute.is(Role.DATABASE_STAMP))));
    }

    /** Whether a trigger may set a wanted column, on an engine whose statement would not give that value back. */
    boolean wantsHiddenTriggerResults() {
        return !table.database().dialect().returnsTriggerResults()
                && Lists.any(wanted, column -> column.attribute().is(Role.DATABASE_STAMP));
    }

    /** The key that the row has before this write. */
    List<Object> storedKey() {
        return requireNonNull(Keys.values(type.key(), requireNonNull(state.stored())));
    }

    /** The key that the row has after this write, with its tenant. */
    List<Object> newKey() {
        List<Object> key = new ArrayList<>();
        for (Attribute attribute : type.identifying()) {
            MappedColumn column = table.mapping().column(attribute);
            boolean made = returned != null && wanted.contains(column);
            key.add(requireNonNull(
                    made
                            ? requireNonNull(returned)[attribute.index()]
                            : written.contains(column)
                                    ? attribute.get(model)
                                    : attribute.restore(requireNonNull(state.stored())[attribute.index()])));
        }
        return key;
    }

    /** Whether both can run as one batch. */
    boolean hasShapeOf(RowWrite other) {
        return table == other.table
                && !type.key().isEmpty()
                && sql.text().equals(other.sql.text())
                && wanted.equals(other.wanted);
    }

    static Call call(List<RowWrite> batch, String suffix) {
        RowWrite first = batch.get(0);
        List<List<@Nullable Object>> rows = new ArrayList<>(batch.size());
        batch.forEach(write -> rows.add(write.sql.values()));
        return new Call(
                first.table,
                Call.Mode.WRITE,
                suffix.isEmpty() ? first.sql.text() : first.sql.text() + suffix,
                rows,
                !first.state.hasExpressions() ? first.written : List.of());
    }

    boolean wasPlanned() {
        return applied || !sql.text().isEmpty();
    }

    /** Whether it puts the row into a relation, or takes it out of one, that the save does not know of. */
    boolean regroups() {
        for (int i = 0; i < written.size(); i++) {
            Attribute attribute = written.get(i).attribute();
            if (insert
                    ? attribute.relation() != null && attribute.relation() != viaParent && attribute.get(model) != null
                    : attribute.relation() != null || attribute.is(Role.SOFT_DELETE)) {
                return true;
            }
        }
        return false;
    }

    /** Makes the model equal to its row. */
    void apply(Revision.Batch batch) {
        @Nullable Object[] before = state.stored();
        @Nullable
        Object[] stored = before == null ? new Object[type.attributes().size()] : before.clone();
        revision.readBack(() -> {
            for (MappedColumn column : wanted) {
                revision.assign(
                        column.attribute(),
                        requireNonNull(returned)[column.attribute().index()]);
            }
        });
        for (int i = 0; i < batch.columns().size(); i++) {
            Attribute attribute = batch.columns().get(i);
            stored[attribute.index()] = deferred.contains(attribute) ? null : attribute.snapshot(attribute.get(model));
        }
        revision.written(stored, batch);
        applied = true;
        sql = UNPLANNED;
        returned = null;
    }

    OptimisticLockingFailureException conflict(String action) {
        return new OptimisticLockingFailureException(
                "Cannot " + action + " " + Keys.describe(type, storedKey()) + ": its row was "
                        + (type.version() == null ? "deleted" : "changed or deleted")
                        + " since it was read. Load it again and repeat the change."
                        + (sql.text().isEmpty() ? "" : " SQL: " + sql.text()));
    }
}
