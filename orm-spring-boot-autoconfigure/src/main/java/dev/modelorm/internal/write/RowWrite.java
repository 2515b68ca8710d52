package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Changes;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelState;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.scope.Revision;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;

/** One model's insert or update, from its first hook until the model matches its row. */
final class RowWrite {

    final Model model;
    final ModelTable table;
    final ModelType type;
    final ModelState state;
    final Revision revision;
    final boolean insert;

    /** The columns that the statement writes, in its order. */
    final List<MappedColumn> written = new ArrayList<>();

    /** The columns whose values the database makes. */
    final List<MappedColumn> wanted = new ArrayList<>();

    /** What a partial update leaves unsaved. */
    final Set<Attribute> leftOut = new HashSet<>();

    /** The rows that an update may match. */
    Visibility matches = Visibility.ALL;

    Set<String> changedProperties = Set.of();
    Sql sql = Sql.of("");

    @Nullable
    Object @Nullable [] returned;

    boolean applied;

    RowWrite(Model model, ModelTable table) {
        this.model = model;
        this.table = table;
        this.type = table.type();
        this.state = ModelAccess.state(model);
        this.revision = new Revision(model, type);
        this.insert = state.isFresh();
    }

    boolean isChanged(Attribute attribute) {
        return Changes.isChanged(model, state, attribute);
    }

    boolean saves(Attribute attribute) {
        return !leftOut.contains(attribute) && isChanged(attribute);
    }

    /** Whether values other than a key may come back, which can take a second statement or fail to convert. */
    boolean mayReadBack() {
        return !state.expressions.isEmpty()
                || type.attributes().stream()
                        .anyMatch(attribute ->
                                attribute.is(Role.DATABASE_STAMP) || (insert && attribute.is(Role.DATABASE_DEFAULT)));
    }

    /** The key that the row has before this write. */
    List<Object> storedKey() {
        return requireNonNull(Keys.values(type.key(), requireNonNull(state.stored)));
    }

    /** The key that the row has after this write. */
    List<Object> newKey() {
        List<Object> key = new ArrayList<>();
        for (Attribute attribute : type.key()) {
            MappedColumn column = table.mapping().column(attribute);
            boolean made = returned != null && wanted.contains(column);
            key.add(requireNonNull(
                    made
                            ? requireNonNull(returned)[attribute.index()]
                            : written.contains(column)
                                    ? attribute.get(model)
                                    : attribute.restore(requireNonNull(state.stored)[attribute.index()])));
        }
        return key;
    }

    /** Whether both can run as one batch. */
    boolean hasShapeOf(RowWrite other) {
        return table == other.table && sql.text().equals(other.sql.text()) && wanted.equals(other.wanted);
    }

    static Call call(List<RowWrite> batch, String suffix) {
        RowWrite first = batch.get(0);
        return new Call(
                first.table,
                true,
                first.sql.text() + suffix,
                batch.stream().map(write -> write.sql.values()).toList(),
                first.state.expressions.isEmpty() ? first.written : List.of());
    }

    /** Makes the model equal to its row. */
    void apply(Scope scope) {
        @Nullable
        Object[] stored = state.stored == null ? new Object[type.attributes().size()] : state.stored.clone();
        for (MappedColumn column : wanted) {
            revision.assign(
                    column.attribute(),
                    requireNonNull(returned)[column.attribute().index()]);
        }
        List<Attribute> settled = Stream.concat(written.stream(), wanted.stream())
                .map(MappedColumn::attribute)
                .toList();
        for (Attribute attribute : settled) {
            stored[attribute.index()] = attribute.snapshot(attribute.get(model));
        }
        revision.store(stored, scope.identities(table));
        settled.forEach(state::forgetEdit);
        applied = true;
        // The database may carry a new key on to the rows that refer to it.
        if (!insert && settled.stream().anyMatch(attribute -> attribute.is(Role.KEY))) {
            scope.expire(table.database());
        }
        scope.expireTwins(table);
    }

    OptimisticLockingFailureException conflict(String action) {
        return new OptimisticLockingFailureException(
                "Cannot " + action + " " + Keys.describe(type, storedKey()) + ": its row was "
                        + (type.version() == null ? "deleted" : "changed or deleted")
                        + " since it was read. Load it again and repeat the change."
                        + (sql.text().isEmpty() ? "" : " SQL: " + sql.text()));
    }
}
