package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.event.ModelChanged;
import dev.modelorm.event.ModelDeleted;
import dev.modelorm.event.ModelRestored;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.support.Lists;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Marks models as softly deleted, or restores them, in batches. Thread-safe. */
final class Marks {

    enum Direction {
        DELETE,
        RESTORE
    }

    private final WriteContext context;

    Marks(WriteContext context) {
        this.context = context;
    }

    void mark(
            List<Cascade.Marking> markings,
            Direction direction,
            Announcement announcement,
            Supplier<ZonedDateTime> now) {
        boolean deleting = direction == Direction.DELETE;
        boolean announced = announcement == Announcement.HOOKS_AND_EVENTS;
        String action = deleting ? "delete" : "undelete";
        List<RowWrite> writes = markings.stream()
                .map(marking -> context.begin(marking.model(), action))
                .toList();
        if (writes.isEmpty()) {
            return;
        }
        context.perform(writes, WriteContext.Extent.ONE_ROW, scope -> {
            if (announced && deleting) {
                for (RowWrite write : writes) {
                    if (!isDeleted(write)) {
                        beforeMark(write);
                    }
                }
            }
            // A hook may have deleted some of them itself.
            List<RowWrite> open = announced && deleting ? Lists.filter(writes, write -> !isDeleted(write)) : writes;
            if (announced) {
                context.changes.begin(open);
            }
            Batches batches = new Batches(context, scope, action);
            for (int i = 0, next = 0; i < writes.size(); i++) {
                if (next < open.size() && open.get(next) == writes.get(i)) {
                    planMark(writes.get(i), markings.get(i).value(), now);
                    batches.add(open.get(next++));
                }
            }
            batches.flush();
            new ValueWriter(context).write(open, scope);
            if (announced) {
                announce(open, direction);
            }
        });
    }

    private static boolean isDeleted(RowWrite write) {
        return write.state.isGone() || write.type.isDeleted(requireNonNull(write.state.stored()));
    }

    /** Runs the hook of a soft delete, whose changes are written with the mark. */
    void beforeMark(RowWrite write) {
        if (!write.type.overrides(Hook.ON_DELETE)) {
            return;
        }
        write.collections = write.revision.assignThrough(() -> Hook.ON_DELETE.call(write.model));
        for (Attribute attribute : write.type.attributes()) {
            if (write.revision.hasAssigned(attribute)) {
                attribute.requireUpdatable();
            }
            if (write.revision.hasAssigned(attribute) && attribute.is(Role.TENANT)) {
                Preparation.requireTenant(write, context.tenancy);
            }
            if (write.revision.hasAssigned(attribute) && attribute.awaitsTarget(write.model)) {
                throw new InvalidDataAccessApiUsageException(
                        "onDelete() points " + attribute + " at a model that has no row. Save that model first.");
            }
        }
    }

    void planMark(RowWrite write, @Nullable Object value, Supplier<ZonedDateTime> now) {
        Deletion deletion = requireNonNull(write.type.deletion());
        context.managed.fill(write, now);
        write.revision.assign(deletion.attribute(), value);
        write.matches = deletion.isDeleted(value) ? Visibility.LIVE : Visibility.DELETED;
        context.planner.planUpdate(
                write,
                write.type.attributes().stream()
                        .filter(write.revision::hasAssigned)
                        .toList());
    }

    /** Publishes the events of a delete or a restore. A delete also runs {@code afterDelete}. */
    void announce(List<RowWrite> writes, Direction direction) {
        boolean deleted = direction == Direction.DELETE;
        List<RowWrite> logged =
                writes.stream().filter(write -> write.changes != null).toList();
        logged.stream().filter(write -> !write.state.isGone()).forEach(ChangeTracker::noteColumns);
        context.changes.announce(logged, write -> deleted ? ModelChanged.Kind.DELETED : ModelChanged.Kind.RESTORED);
        Class<?> event = deleted ? ModelDeleted.class : ModelRestored.class;
        context.announce(
                writes, write -> context.notifier.interestIn(event, write.type) != Notifier.Interest.NONE, write -> {
                    if (deleted) {
                        Hook.AFTER_DELETE.call(write.model);
                    }
                    context.notifier.publish(
                            deleted ? new ModelDeleted<>(write.model) : new ModelRestored<>(write.model));
                });
    }
}
