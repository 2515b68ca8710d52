package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.Requests;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Runs the statements of one save, once its models are prepared: rows, values, then links. Thread-safe. */
final class SaveStatements {

    private final WriteContext context;

    private final LinkWriter links;
    private final ValueWriter values;

    SaveStatements(WriteContext context, LinkWriter links) {
        this.context = context;

        this.links = links;
        this.values = new ValueWriter(context);
    }

    /**
     * Returns the writes whose changes someone listens for.
     *
     * @param writes all that have begun, which grows by any second write of a row
     */
    List<RowWrite> run(SaveGraph graph, List<SaveNode> ready, List<RowWrite> writes, Scope scope) {
        // A child that was let go of makes room first, where a unique index allows its parent only one.
        List<RowWrite> ordered = new ArrayList<>(ready.size());
        int freed = 0;
        for (SaveNode node : ready) {
            ordered.add(node.freed ? freed++ : ordered.size(), node.write);
        }

        List<RowWrite> logged = context.changes.readRows(ordered);
        writeRows(ordered, writes, scope);
        values.write(ordered, scope);
        logged.forEach(ChangeTracker::noteColumns);
        List<ChildrenChange> linking = graph.linkChanges();
        return linking.isEmpty()
                ? logged
                : context.changes.aroundLinks(linking, logged, () -> links.write(linking, scope));
    }

    private void writeRows(List<RowWrite> ordered, List<RowWrite> writes, Scope scope) {
        Batches batches = new Batches(context, scope, "save");
        List<Supplier<RowWrite>> further = furtherWrites(ordered);
        for (List<RowWrite> round : SaveOrder.rounds(ordered)) {
            for (RowWrite write : LockOrder.of(round)) {
                if (!write.type.collections().isEmpty()) {
                    // An insert counts all collections as written, even empty ones, so that they expire and load like
                    // any other.
                    write.collections = write.insert ? write.type.collections() : write.editedValues();
                }
                List<Attribute> changed = write.insert ? List.of() : write.saved();
                if (write.insert || write.type.version() != null || !changed.isEmpty()) {
                    write.type.editInPlace(write.model, () -> plan(write, changed));
                    batches.add(write);
                } else {
                    lock(write);
                }
            }
            batches.flush();
        }
        for (RowWrite write : ordered) {
            if (!write.deferred.isEmpty()) {
                batches.add(closeCircle(write, writes));
            }
        }
        batches.flush();
        for (Supplier<RowWrite> planned : further) {
            RowWrite write = planned.get();
            writes.add(write);
            batches.add(write);
            batches.flush();
        }
    }

    /**
     * Hooks may each have saved an expression for one column, as for a counter. The row's own statement gets the first,
     * and each of the others an update.
     */
    private List<Supplier<RowWrite>> furtherWrites(List<RowWrite> ordered) {
        List<Supplier<RowWrite>> further = new ArrayList<>(0);
        for (RowWrite first : ordered) {
            Requests requests = Requests.of(first.model);
            if (requests != null) {
                requests.successiveExpressions(first.model).forEach((column, expressions) -> {
                    Changes.setExpression(first.model, column, expressions.get(0));
                    expressions.stream()
                            .skip(1)
                            .forEach(next -> further.add(() -> update(first, column, requireNonNull(next))));
                });
            }
        }
        return further;
    }

    private RowWrite update(RowWrite first, Attribute column, Expression expression) {
        Changes.setExpression(first.model, column, expression);
        RowWrite write = new RowWrite(first.model, first.table);
        write.leftOut = first.leftOut;
        plan(write, List.of(column));
        return write;
    }

    private void plan(RowWrite write, List<Attribute> changed) {
        if (write.insert) {
            context.planner.planInsert(write);
        } else {
            context.planner.planUpdate(write, changed);
        }
    }

    /**
     * Locks the row of a model with no column to write, so that two saves of its value collections cannot interleave. A
     * child also gets here if its new parent turns out to have the key that it pointed at.
     */
    private void lock(RowWrite write) {
        if (!context.runner.exists(write)) {
            write.revision.conflicted();
            throw write.conflict("save");
        }
    }

    /** Writes the references that had to wait for their targets' rows. */
    private RowWrite closeCircle(RowWrite first, List<RowWrite> writes) {
        for (Attribute attribute : first.deferred) {
            if (attribute.awaitsTarget(first.model)) {
                throw new InvalidDataAccessApiUsageException(
                        attribute
                                + " points at a model whose own save has begun, and has no row yet. Save this one in afterSave(), or add it to a @HasMany.");
            }
        }
        RowWrite second = new RowWrite(first.model, first.table);
        writes.add(second);
        context.planner.planUpdate(
                second,
                first.deferred.stream()
                        .sorted(Comparator.comparingInt(Attribute::index))
                        .toList());
        return second;
    }
}
