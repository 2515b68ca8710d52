package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.event.ModelDeleted;
import dev.modelorm.event.ModelRestored;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.LinkReader;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.model.Model;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Deletes or restores many models that were just read, in batches. Thread-safe. */
final class GroupDeleter {

    private final WriteContext context;
    private final LinkWriter links;

    GroupDeleter(WriteContext context, LinkReader links) {
        this.context = context;
        this.links = new LinkWriter(context, links);
    }

    /** With {@code announced}, hooks and events run. */
    void mark(List<Cascade.Marking> markings, boolean deleting, boolean announced, Supplier<ZonedDateTime> now) {
        String action = deleting ? "delete" : "undelete";
        List<RowWrite> writes = markings.stream()
                .map(marking -> context.begin(marking.model(), action))
                .toList();
        if (writes.isEmpty()) {
            return;
        }
        context.perform(writes, WriteContext.Extent.ONE_ROW, scope -> {
            if (announced && deleting) {
                writes.forEach(write -> Hook.ON_DELETE.call(write.model));
            }
            Batches batches = new Batches(context, scope, action);
            for (int i = 0; i < writes.size(); i++) {
                planMark(writes.get(i), markings.get(i).value(), now);
                batches.add(writes.get(i));
            }
            batches.flush();
            if (announced) {
                writes.forEach(write -> announce(write, deleting));
            }
        });
    }

    void planMark(RowWrite write, @Nullable Object value, Supplier<ZonedDateTime> now) {
        Deletion deletion = requireNonNull(write.type.deletion());
        ManagedValues.fill(write, context.tenancy, now);
        write.revision.assign(deletion.attribute(), value);
        write.matches = deletion.isDeleted(value) ? Visibility.LIVE : Visibility.DELETED;
        context.planner.planUpdate(
                write,
                write.type.attributes().stream()
                        .filter(write.revision::hasAssigned)
                        .toList());
    }

    /** Removes the rows in their order, each with its many-to-many links. */
    void remove(List<Model> models, boolean announced) {
        List<RowWrite> writes =
                models.stream().map(model -> context.begin(model, "delete")).toList();
        if (writes.isEmpty()) {
            return;
        }
        context.perform(writes, WriteContext.Extent.ONE_ROW, scope -> {
            if (announced) {
                writes.forEach(write -> Hook.ON_DELETE.call(write.model));
            }
            writes.forEach(context.planner::planDelete);
            for (int from = 0, to = 1; from < writes.size(); to++) {
                if (to == writes.size() || !writes.get(to).hasShapeOf(writes.get(from))) {
                    removeBatch(writes.subList(from, to), scope);
                    from = to;
                }
            }
            if (announced) {
                writes.forEach(write -> announce(write, true));
            }
        });
    }

    void unlink(List<RowWrite> writes) {
        for (Relation relation : writes.get(0).type.relations()) {
            if (relation.kind() == Relation.Kind.MANY_TO_MANY) {
                links.removeAll(writes.stream().map(write -> write.model).toList(), relation);
            }
        }
    }

    void removed(RowWrite write, Scope scope) {
        context.journal(write.table.database(), write.revision);
        write.revision.remove(scope.identities(write.table));
        write.applied = true;
        // Foreign keys may have carried the delete on to other rows.
        context.transactions.afterBulkWrite(write.table.database());
    }

    void announce(RowWrite write, boolean deleted) {
        if (deleted) {
            Hook.AFTER_DELETE.call(write.model);
        }
        context.notifier.publish(
                write.table, deleted ? new ModelDeleted<>(write.model) : new ModelRestored<>(write.model));
    }

    private void removeBatch(List<RowWrite> batch, Scope scope) {
        unlink(batch);
        int[] counts = batch.get(0).table.database().runner().batch(RowWrite.call(batch, ""));
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] == 0 && batch.get(i).type.version() != null) {
                throw batch.get(i).conflict("delete");
            }
            removed(batch.get(i), scope);
        }
    }
}
