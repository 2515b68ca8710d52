package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.event.ModelDeleted;
import dev.modelorm.event.ModelRestored;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.model.Model;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Deletes models, softly or for good, and brings softly deleted ones back. Thread-safe. */
public final class Deleter {

    private final WriteContext context;
    private final Reader reader;
    private final WritePlanner planner;
    private final BatchRunner runner;

    public Deleter(WriteContext context, Reader reader) {
        this.context = context;
        this.reader = reader;
        this.planner = new WritePlanner(context.filters());
        this.runner = new BatchRunner(context.filters(), context.boundaries());
    }

    public void delete(Model model) {
        RowWrite write = begin(model, "delete");
        Deletion deletion = write.type.deletion();
        if (deletion == null) {
            remove(write);
        } else if (!write.state.gone && !isAlready(write, true)) {
            context.perform(List.of(write), extent(write, ModelDeleted.class), scope -> {
                Hook.ON_DELETE.call(model);
                Supplier<ZonedDateTime> now = context.now();
                if (mark(write, deletion.attribute(), deletion.deletedAt(now.get()), now, scope)) {
                    deleted(write);
                }
            });
        }
    }

    public void forceDelete(Model model) {
        remove(begin(model, "delete"));
    }

    public void undelete(Model model) {
        RowWrite write = begin(model, "undelete");
        Deletion deletion = write.type.deletion();
        if (deletion == null) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot undelete " + write.type + ": it has no @SoftDelete field, so deleting removes its row.");
        }
        if (write.state.gone) {
            throw write.conflict("undelete");
        }
        if (!isAlready(write, false)) {
            context.perform(List.of(write), extent(write, ModelRestored.class), scope -> {
                if (mark(write, deletion.attribute(), deletion.live(), context.now(), scope)) {
                    context.notifier().publish(write.table, new ModelRestored<>(model));
                }
            });
        }
    }

    private RowWrite begin(Model model, String action) {
        RowWrite write = new RowWrite(model, context.tables().link(model));
        write.type.requireWritable(action);
        if (write.insert) {
            throw new InvalidDataAccessApiUsageException("Cannot " + action + " a fresh " + write.type
                    + ", which has no row. Load the model by its key first.");
        }
        return write;
    }

    private WriteContext.Extent extent(RowWrite write, Class<?> event) {
        boolean runsMore = write.type.overrides(Hook.ON_DELETE)
                || write.type.overrides(Hook.AFTER_DELETE)
                || context.notifier().isHeard(event, write.type)
                || write.mayReadBack();
        return runsMore ? WriteContext.Extent.ONE_ROW : WriteContext.Extent.ONE_STATEMENT;
    }

    private void remove(RowWrite write) {
        if (write.state.gone) {
            return;
        }
        context.perform(List.of(write), extent(write, ModelDeleted.class), scope -> {
            Hook.ON_DELETE.call(write.model);
            planner.planDelete(write);
            boolean removed = write.table.database().runner().update(Call.write(write.table, write.sql)) > 0;
            if (!removed && write.type.version() != null) {
                write.state.readAt = null;
                throw write.conflict("delete");
            }
            context.journal(write);
            write.revision.remove(scope.identities(write.table));
            write.applied = true;
            // Foreign keys may have carried the delete on to other rows.
            context.transactions().afterBulkWrite(write.table.database());
            if (removed) {
                deleted(write);
            }
        });
    }

    private void deleted(RowWrite write) {
        Hook.AFTER_DELETE.call(write.model);
        context.notifier().publish(write.table, new ModelDeleted<>(write.model));
    }

    /** The model's own word is not enough to skip a write: someone else may have changed the row since. */
    private boolean isAlready(RowWrite write, boolean deleted) {
        return isMarked(write) == deleted && reread(write) && isMarked(write) == deleted;
    }

    /** Writes the mark, and tells whether this call did so, as opposed to an earlier one. */
    private boolean mark(
            RowWrite write, Attribute marker, @Nullable Object value, Supplier<ZonedDateTime> now, Scope scope) {
        boolean deleting = requireNonNull(write.type.deletion()).isDeleted(value);
        ManagedValues.fill(write, now);
        write.revision.assign(marker, value);
        write.matches = deleting ? Visibility.LIVE : Visibility.DELETED;
        planner.planUpdate(
                write,
                write.type.attributes().stream()
                        .filter(write.revision::hasAssigned)
                        .toList());
        if (runner.update(List.of(write)) == null) {
            context.journal(write);
            write.apply(scope);
            return true;
        }
        write.revision.undo();
        if (currentMark(write) == deleting && reread(write)) {
            return false;
        }
        write.state.readAt = null;
        throw write.conflict(deleting ? "delete" : "undelete");
    }

    /** Leaves the model alone, so that a stale model stays stale and conflicts again. */
    private boolean currentMark(RowWrite write) {
        return reader.storedRow(write.table, write.storedKey(), inTransaction(write))
                .map(write.type::isDeleted)
                .orElseThrow(() -> write.conflict("change"));
    }

    private boolean reread(RowWrite write) {
        return reader.reread(write.model, write.table, true, inTransaction(write));
    }

    private boolean inTransaction(RowWrite write) {
        return context.transactions().current(write.table.database()) != null;
    }

    private static boolean isMarked(RowWrite write) {
        return write.type.isDeleted(requireNonNull(write.state.stored));
    }
}
