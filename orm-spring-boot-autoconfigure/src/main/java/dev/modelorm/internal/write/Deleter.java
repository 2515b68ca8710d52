package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.event.ModelDeleted;
import dev.modelorm.event.ModelRestored;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.read.LinkReader;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.relation.RelationLoader;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.model.Model;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Deletes one model, softly or for good, or brings it back, with the children that follow it. Thread-safe. */
public final class Deleter {

    private final WriteContext context;
    private final Reader reader;
    private final Cascade cascade;
    private final GroupDeleter group;

    public Deleter(WriteContext context, Reader reader, RelationLoader loader, LinkReader links) {
        this.context = context;
        this.reader = reader;
        this.cascade = new Cascade(context, loader);
        this.group = new GroupDeleter(context, links);
    }

    public void delete(Model model) {
        RowWrite write = begin(model, "delete");
        if (write.type.deletion() == null) {
            remove(write);
        } else if (!write.state.gone && !isAlready(write, true)) {
            context.perform(List.of(write), extent(write, ModelDeleted.class, false), scope -> {
                Hook.ON_DELETE.call(model);
                Supplier<ZonedDateTime> now = context.now();
                mark(write, cascade.softDeletion(List.of(model), now.get()), true, now, scope);
            });
        }
    }

    public void forceDelete(Model model) {
        remove(begin(model, "delete"));
    }

    public void undelete(Model model) {
        RowWrite write = begin(model, "undelete");
        requireSoft(write.type);
        if (write.state.gone) {
            throw write.conflict("undelete");
        }
        if (!isAlready(write, false)) {
            context.perform(List.of(write), extent(write, ModelRestored.class, false), scope -> {
                // The time on the row says which children went with it, and the model's may be older.
                if (write.type.version() == null && Cascade.reaches(write.type, false)) {
                    reread(write);
                }
                Supplier<ZonedDateTime> now = context.now();
                mark(write, cascade.restoration(List.of(model), now.get()), false, now, scope);
            });
        }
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
            throw new InvalidDataAccessApiUsageException("Cannot " + action + " a fresh " + write.type
                    + ", which has no row. Load the model by its key first.");
        }
        return write;
    }

    private WriteContext.Extent extent(RowWrite write, Class<?> event, boolean forGood) {
        if (Cascade.reaches(write.type, forGood)) {
            return WriteContext.Extent.SEVERAL_ROWS;
        }
        boolean runsMore = write.type.overrides(Hook.ON_DELETE)
                || write.type.overrides(Hook.AFTER_DELETE)
                || context.notifier.isHeard(event, write.type)
                || write.mayReadBack();
        return runsMore ? WriteContext.Extent.ONE_ROW : WriteContext.Extent.ONE_STATEMENT;
    }

    private void remove(RowWrite write) {
        if (write.state.gone) {
            return;
        }
        context.perform(List.of(write), extent(write, ModelDeleted.class, true), scope -> {
            Hook.ON_DELETE.call(write.model);
            context.planner.planDelete(write);
            group.remove(cascade.removal(List.of(write.model)), true);
            group.unlink(List.of(write));
            boolean removed = write.table.database().runner().update(Call.write(write.table, write.sql)) > 0;
            if (!removed && write.type.version() != null) {
                write.state.readAt = null;
                throw write.conflict("delete");
            }
            group.removed(write, scope);
            if (removed) {
                group.announce(write, true);
            }
        });
    }

    /** The model's own word is not enough to skip a write: someone else may have changed the row since. */
    private boolean isAlready(RowWrite write, boolean deleted) {
        return isMarked(write) == deleted && reread(write) && isMarked(write) == deleted;
    }

    /** Writes the marks, of which the first is the model's own, unless someone else has just done so. */
    private void mark(
            RowWrite write,
            List<Cascade.Marking> markings,
            boolean deleting,
            Supplier<ZonedDateTime> now,
            Scope scope) {
        group.planMark(write, markings.get(0).value(), now);
        if (context.runner.update(List.of(write)) == null) {
            context.applied(List.of(write), scope);
            group.mark(markings.subList(1, markings.size()), deleting, true, now);
            group.announce(write, deleting);
            return;
        }
        write.revision.undo();
        if (currentMark(write) != deleting || !reread(write)) {
            write.state.readAt = null;
            throw write.conflict(deleting ? "delete" : "undelete");
        }
    }

    /** Leaves the model alone, so that a stale model stays stale and conflicts again. */
    private boolean currentMark(RowWrite write) {
        return reader.storedRow(write.table, requireNonNull(write.state.stored), inTransaction(write))
                .map(write.type::isDeleted)
                .orElseThrow(() -> write.conflict("change"));
    }

    private boolean reread(RowWrite write) {
        return reader.reread(write.model, write.table, true, inTransaction(write));
    }

    private boolean inTransaction(RowWrite write) {
        return context.transactions.current(write.table.database()) != null;
    }

    private static boolean isMarked(RowWrite write) {
        return write.type.isDeleted(requireNonNull(write.state.stored));
    }
}
