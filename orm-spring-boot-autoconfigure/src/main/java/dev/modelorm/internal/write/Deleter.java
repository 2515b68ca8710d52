package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.event.ModelDeleted;
import dev.modelorm.event.ModelRestored;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.LinkReader;
import dev.modelorm.internal.read.OwnRows;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.relation.RelationLoader;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.state.SameRows;
import dev.modelorm.model.Model;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Deletes one model, softly or for good, or brings it back, with the children that follow it. Thread-safe. */
public final class Deleter {

    private final WriteContext context;
    private final OwnRows rows;
    private final Cascade cascade;
    private final Marks marks;
    private final Removal removal;

    public Deleter(WriteContext context, Reader reader, RelationLoader loader, LinkReader links) {
        this.context = context;
        this.rows = new OwnRows(reader);
        this.cascade = new Cascade(context, loader);
        this.marks = new Marks(context);
        this.removal = new Removal(context, cascade, rows, links);
    }

    public void delete(Model model) {
        RowWrite write = begin(model, "delete");
        if (write.type.deletion() == null) {
            remove(write);
        } else if (!write.state.isGone() && !isAlready(write, Marks.Direction.DELETE)) {
            context.perform(List.of(write), extentOfMark(write, ModelDeleted.class), scope -> {
                marks.beforeMark(write);
                Supplier<ZonedDateTime> now = context.now();
                mark(write, cascade.softDeletion(List.of(model), now.get()), Marks.Direction.DELETE, now, scope);
            });
        }
    }

    /** Deletes models in turn, or together where the rows of one class may have to go in another order. */
    public void deleteAll(List<Model> models) {
        ModelType type =
                models.isEmpty() ? null : context.attacher.attach(models.get(0)).type();
        if (type == null
                || type.deletion() != null
                || !(refersToItself(type) || type.relations().stream().anyMatch(Relation::cascadesDelete))
                || models.stream().anyMatch(model -> model.getClass() != type.javaClass())) {
            models.forEach(this::delete);
            return;
        }
        Set<@Nullable Object> seen = new HashSet<>();
        List<RowWrite> writes = models.stream()
                .map(model -> begin(model, "delete"))
                .filter(write -> !write.state.isGone() && seen.add(SameRows.rowOf(write.model, type)))
                .toList();
        if (!writes.isEmpty()) {
            context.perform(writes, WriteContext.Extent.ONE_ROW, scope -> removal.announced(writes, scope));
        }
    }

    public void forceDelete(Model model) {
        remove(begin(model, "delete"));
    }

    public void undelete(Model model) {
        RowWrite write = begin(model, "undelete");
        requireSoft(write.type);
        if (write.state.isGone()) {
            throw write.conflict("undelete");
        }
        if (!isAlready(write, Marks.Direction.RESTORE)) {
            context.perform(List.of(write), extentOfMark(write, ModelRestored.class), scope -> {
                // The time on the row says which children went with it, and the model's may be older.
                if (write.type.version() == null && Cascade.softDeleteSpreads(write.type)) {
                    reread(write);
                }
                Supplier<ZonedDateTime> now = context.now();
                mark(write, cascade.restoration(List.of(model), now.get()), Marks.Direction.RESTORE, now, scope);
            });
        }
    }

    static boolean refersToItself(ModelType type) {
        return type.relations().stream()
                .anyMatch(relation -> relation.kind() == Relation.Kind.TO_ONE
                        && relation.targetClass().isAssignableFrom(type.javaClass()));
    }

    static void requireSoft(ModelType type) {
        if (type.deletion() == null) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot undelete " + type + ": it has no @SoftDelete field, so deleting removes its row.");
        }
    }

    private RowWrite begin(Model model, String action) {
        RowWrite write = context.begin(model, action);
        if (write.insert) {
            throw new InvalidDataAccessApiUsageException("Cannot " + action + " a new " + write.type
                    + ", which has no row. Load the model by its key first.");
        }
        return write;
    }

    private WriteContext.Extent extentOfMark(RowWrite write, Class<?> event) {
        return Cascade.softDeleteSpreads(write.type) ? WriteContext.Extent.SEVERAL_ROWS : extentOfOwnRow(write, event);
    }

    private WriteContext.Extent extentOfRemoval(RowWrite write) {
        // Some engines refuse to delete a row that refers to itself, so a first statement clears the reference.
        boolean several = Cascade.removalSpreads(write.type)
                || (write.table.database().dialect().checksReferencesRowByRow() && refersToItself(write.type));
        return several ? WriteContext.Extent.SEVERAL_ROWS : extentOfOwnRow(write, ModelDeleted.class);
    }

    private WriteContext.Extent extentOfOwnRow(RowWrite write, Class<?> event) {
        boolean runsMore = write.type.overrides(Hook.ON_DELETE)
                || write.type.overrides(Hook.AFTER_DELETE)
                || context.notifier.isHeard(event, write.type)
                || context.changes.isHeard(write.type)
                || write.mayReadBack()
                || write.table.mapping().mayFailAfterWriting(/* insert= */ false);
        return runsMore ? WriteContext.Extent.ONE_ROW : WriteContext.Extent.ONE_STATEMENT;
    }

    private void remove(RowWrite write) {
        if (!write.state.isGone()) {
            List<RowWrite> alone = List.of(write);
            context.perform(alone, extentOfRemoval(write), scope -> removal.announced(alone, scope));
        }
    }

    /**
     * Whether the write can be skipped. The row is read to confirm it, since someone else may have changed the mark.
     */
    private boolean isAlready(RowWrite write, Marks.Direction direction) {
        boolean deleted = direction == Marks.Direction.DELETE;
        return isMarked(write) == deleted && reread(write) && isMarked(write) == deleted;
    }

    /** Writes the marks, of which the first is the model's own, unless someone else has just done so. */
    private void mark(
            RowWrite write,
            List<Cascade.Marking> markings,
            Marks.Direction direction,
            Supplier<ZonedDateTime> now,
            Scope scope) {
        context.changes.begin(List.of(write));
        marks.planMark(write, markings.get(0).value(), now);
        if (context.runner.update(List.of(write)) == null) {
            context.applied(List.of(write), scope);
            new ValueWriter(context).write(List.of(write), scope);
            marks.mark(markings.subList(1, markings.size()), direction, Announcement.HOOKS_AND_EVENTS, now);
            marks.announce(List.of(write), direction);
            return;
        }
        write.revision.undo();
        boolean deleting = direction == Marks.Direction.DELETE;
        if (currentMark(write) != deleting || !reread(write)) {
            write.revision.conflicted();
            throw write.conflict(deleting ? "delete" : "undelete");
        }
    }

    /** Whether the row is marked as deleted now. The model is not refreshed, so that a stale one conflicts again. */
    private boolean currentMark(RowWrite write) {
        return rows.storedRow(write.table, requireNonNull(write.state.stored()), rows.mayLock(write.table))
                .map(write.type::isDeleted)
                .orElseThrow(() -> write.conflict("change"));
    }

    private boolean reread(RowWrite write) {
        return rows.refresh(write.model, write.table);
    }

    private static boolean isMarked(RowWrite write) {
        return write.type.isDeleted(requireNonNull(write.state.stored()));
    }
}
