package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.LinkReader;
import dev.modelorm.internal.read.OwnRows;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.sql.Command;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Removes rows for good, with their descendants and their links, in an order that their references allow. Thread-safe. */
final class Removal {

    private final WriteContext context;
    private final Cascade cascade;
    private final Marks marks;
    private final OwnRows rows;
    private final LinkWriter links;

    Removal(WriteContext context, Cascade cascade, OwnRows rows, LinkReader links) {
        this.context = context;
        this.cascade = cascade;
        this.marks = new Marks(context);
        this.rows = rows;
        this.links = new LinkWriter(context, links);
    }

    /** Removes models that the application holds, with all hooks and events, as part of a write that has begun. */
    void announced(List<RowWrite> roots, Scope scope) {
        roots.forEach(root -> Hook.ON_DELETE.call(root.model));
        List<RowWrite> children = descendants(roots);
        if (children.isEmpty()) {
            remove(roots, children, Announcement.HOOKS_AND_EVENTS, scope);
            return;
        }
        context.perform(children, WriteContext.Extent.ONE_ROW, inner -> {
            children.forEach(child -> Hook.ON_DELETE.call(child.model));
            remove(roots, children, Announcement.HOOKS_AND_EVENTS, inner);
        });
    }

    /** Removes models that were just read, with no hooks or events. */
    void silently(List<Model> models) {
        if (!models.isEmpty()) {
            List<RowWrite> roots = begin(models);
            List<RowWrite> children = descendants(roots);
            context.perform(
                    Lists.concat(children, roots),
                    WriteContext.Extent.ONE_ROW,
                    scope -> remove(roots, children, Announcement.NONE, scope));
        }
    }

    private List<RowWrite> descendants(List<RowWrite> roots) {
        return begin(cascade.removal(roots.stream().map(root -> root.model).toList()));
    }

    private List<RowWrite> begin(List<Model> models) {
        return models.stream().map(model -> context.begin(model, "delete")).toList();
    }

    private void remove(List<RowWrite> roots, List<RowWrite> children, Announcement announcement, Scope scope) {
        boolean announced = announcement == Announcement.HOOKS_AND_EVENTS;
        List<RowWrite> all = Lists.concat(children, roots);
        IdentityHashMap<Model, @Nullable Object[]> present =
                announced ? presentRows(roots, all) : new IdentityHashMap<>(0);
        DeleteOrder order = new DeleteOrder(
                all, write -> requireNonNullElse(present.get(write.model), requireNonNull(write.state.stored())));
        if (announced) {
            context.changes.beforeRemoval(all);
            all.forEach(write -> ValueContents.loadAll(write.model, write.type));
        }
        unlink(all);
        new ValueWriter(context).removeAll(all);
        cut(order.cuts);
        // The children's hooks and listeners still find their parent's row.
        Set<RowWrite> asked = Lists.identitySet(roots);
        int firstRoot = 0;
        while (!asked.contains(order.writes.get(firstRoot))) {
            firstRoot++;
        }
        for (List<RowWrite> part :
                List.of(order.writes.subList(0, firstRoot), order.writes.subList(firstRoot, all.size()))) {
            List<RowWrite> removed =
                    run(part.stream().filter(write -> !write.state.isGone()).toList(), asked, scope);
            if (announced) {
                marks.announce(removed, Marks.Direction.DELETE);
            }
        }
    }

    /**
     * Reads the roots' rows if they may refer to other rows that go. The order depends on that, and a model may be
     * stale.
     */
    private IdentityHashMap<Model, @Nullable Object[]> presentRows(List<RowWrite> roots, List<RowWrite> all) {
        RowWrite first = roots.get(0);
        boolean mayRefer = all.size() > 1
                && first.type.relations().stream()
                        .anyMatch(relation -> relation.kind() == Relation.Kind.TO_ONE
                                && all.stream()
                                        .anyMatch(
                                                write -> relation.targetClass().isInstance(write.model)));
        return mayRefer
                ? rows.lockRows(
                        first.table, roots.stream().map(root -> root.model).toList())
                : new IdentityHashMap<>(0);
    }

    private void unlink(List<RowWrite> writes) {
        Map<Relation, List<Model>> owners = new LinkedHashMap<>();
        for (RowWrite write : writes) {
            for (Relation relation : write.type.relations()) {
                if (relation.kind() == Relation.Kind.MANY_TO_MANY) {
                    owners.computeIfAbsent(relation, unused -> new ArrayList<>())
                            .add(write.model);
                }
            }
        }
        owners.forEach((relation, models) -> links.removeAll(models, relation));
    }

    /**
     * Sets references to NULL to break circles. The rows are about to go, so models, versions and stamps are not
     * updated.
     */
    private void cut(List<DeleteOrder.Edge> cuts) {
        for (DeleteOrder.Edge edge : cuts) {
            ModelTable table = edge.from.table;
            Command update = new Command.Update(
                    context.filters.source(table, Visibility.ALL),
                    edge.nullable().stream()
                            .map(column -> new Command.Assignment(column.quoted(), new Expr.Value(null)))
                            .toList(),
                    context.filters.identifying(table, requireNonNull(edge.from.state.stored())));
            table.database().runner().update(Call.write(table, table.render(update)));
        }
    }

    /** Returns the writes to tell of: all but those of the application's own models whose rows were gone already. */
    private List<RowWrite> run(List<RowWrite> writes, Set<RowWrite> asked, Scope scope) {
        writes.forEach(context.planner::planDelete);
        List<RowWrite> removed = new ArrayList<>(writes.size());
        for (int from = 0, to = 1; from < writes.size(); to++) {
            if (to < writes.size() && writes.get(to).hasShapeOf(writes.get(from))) {
                continue;
            }
            List<RowWrite> batch = writes.subList(from, to);
            JdbcDatabase database = batch.get(0).table.database();
            int[] counts = context.runner.delete(batch);
            for (int i = 0; i < counts.length; i++) {
                RowWrite write = batch.get(i);
                if (counts[i] == 0 && write.type.version() != null) {
                    write.revision.conflicted();
                    throw write.conflict("delete");
                }
                write.revision.removed(scope.identities(write.table), context.transactions.journal(database));
                write.applied = true;
                if (counts[i] != 0 || !asked.contains(write)) {
                    removed.add(write);
                }
            }
            // Foreign keys may have carried the delete on to other rows.
            scope.overwritten(database);
            from = to;
        }
        return removed;
    }
}
