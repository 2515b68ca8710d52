package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** What one save does to references and collections, and how to take it back without losing later edits. */
public final class RelationRevision {

    private record Unpointing(Model child, Runnable reversal) implements Runnable {
        @Override
        public void run() {
            reversal.run();
        }
    }

    private final Deque<Runnable> reversals = new ArrayDeque<>(0);
    private final List<Model> edited = new ArrayList<>(0);

    /** Points a child that was added at its parent, or with null lets it go. */
    @SuppressWarnings("ReferenceEquality")
    public void point(Model child, Relation inverse, @Nullable Model parent) {
        Ref<Model> ref = inverse.ref(child);
        Runnable back = ToOne.remember(ref);
        if (parent == null) {
            ref.setKey(null);
        } else {
            ref.set(parent);
            ToOne.hide(ref);
        }
        reversals.push(new Unpointing(child, () -> {
            if (Refs.assigned(ref) == parent && Refs.rawKey(ref) == null && Refs.wasSet(ref) == (parent != null)) {
                back.run();
            }
        }));
    }

    /** Takes back what {@link #point} did to some children. */
    public void undoPointing(Predicate<Model> children) {
        for (Iterator<Runnable> latestFirst = reversals.iterator(); latestFirst.hasNext(); ) {
            if (latestFirst.next() instanceof Unpointing step && children.test(step.child())) {
                step.run();
                latestFirst.remove();
            }
        }
    }

    /** Prepares the save of a to-many whose field may hold a collection from elsewhere, or from an earlier time. */
    public static void receive(Model owner, Relation relation) {
        Collection<Model> held = relation.collection(owner);
        if (!(held instanceof FieldView view)) {
            return;
        }
        ToMany source = view.source();
        if (ToMany.of(owner, relation) != null) {
            if (source.isReplaced()) {
                relation.holder().set(owner, relation.isSet() ? new LinkedHashSet<>(held) : new ArrayList<>(held));
            }
        } else if (!view.isKept()
                && source.hasLostChildren()
                && (source.isDisplaced() || !ModelState.of(owner).isFresh())
                && !SameRows.among(List.of(source.owner), relation.owner()).test(owner)) {
            throw new InvalidDataAccessApiUsageException(
                    relation + " is the collection of a deleted " + source.relation.owner()
                            + ", whose children went with it. Save their new parent before you delete the old one.");
        }
    }

    /** Leaves the children that were stored to the collection which the application has replaced. */
    public static void replaced(Model owner, Relation relation, List<Model> children, @Nullable Object tenant) {
        ModelState.of(owner)
                .setReplacement(
                        relation, new Replacement(Replacement.generation(owner, relation) + 1, children, tenant));
    }

    /**
     * Notes that a save goes through the relation, so that a repeat after a rollback reaches the same children.
     *
     * @param now null outside a scope, where no rollback can follow
     * @param written whether the save has succeeded, so that an earlier one which was rolled back needs no repeat
     */
    public static void reached(Model owner, Relation relation, @Nullable ReadStamp now, boolean written) {
        ToMany many = relation.isToMany() ? ToMany.of(owner, relation) : null;
        ToOne.Target one = relation.isToMany() ? null : ToOne.target(relation.ref(owner));
        Validity validity = many != null ? many.contents().validity() : one != null ? one.validity() : null;
        if (many != null) {
            many.returnLoan();
        }
        if (now == null || validity == null || (validity.isVoid() && !(written && validity.isSaveUndone()))) {
            return;
        }
        if (many != null) {
            many.set(many.contents().with(validity.savedAt(now)));
        } else if (one != null && one.loaded()) {
            ToOne.replace(relation.ref(owner), one, validity.savedAt(now));
        }
    }

    /** The save has ended well, and may have written the last edit that a failed transaction left in the model. */
    public static void saved(Model model) {
        Failures.clearIfResolved(model);
    }

    /**
     * Records the saved contents of a has-one or a to-many as stored. {@code tenant} is null unless all tenants share
     * the owner.
     */
    public void stored(Model owner, Relation relation, Difference saved, ReadStamp now, @Nullable Object tenant) {
        Validity made = Validity.unverified(now, tenant).savedAt(now);
        edited.add(owner);
        if (!relation.isToMany()) {
            settle(
                    relation.ref(owner),
                    null,
                    saved.held().isEmpty() ? null : saved.held().get(0),
                    made);
            return;
        }
        boolean replaced = ToMany.of(owner, relation) == null;
        ToMany many = ToMany.adding(owner, relation);
        Contents before = many.contents();
        Items items = requireNonNull(before.items());
        if (replaced && !items.applicationOwned) {
            // The field may have held another parent's lazy collection, which has lost its children by now.
            items.reset(saved.held());
        }
        items.clearMarks();
        many.count = null;
        many.shown |= replaced || !saved.added().isEmpty() || !saved.removed().isEmpty();
        many.set(new Contents(
                saved.held(),
                items,
                before.validity().read() == ReadStamp.NEVER
                                && !before.validity().is(Validity.NARROWED | Validity.EXPIRED)
                        ? made
                        : before.validity().edited(tenant)));
        reversals.push(() -> many.set(many.contents().unsaved(saved, relation.target())));
    }

    /** A repeat of the save is to reach these children again, even if a later load in its transaction leaves them out. */
    public void wroteThrough(ToMany many, List<Model> children) {
        if (!children.isEmpty()) {
            edited.add(many.owner);
            reversals.push(() -> many.set(many.contents().including(children, many.relation.target())));
        }
    }

    /** Makes the target that was set on a model that all tenants share visible to this tenant only. */
    public void confine(Ref<Model> ref, ReadStamp now, Object tenant) {
        Model target = Refs.assigned(ref);
        if (target != null && !ModelState.of(target).isFresh()) {
            edited.add(requireNonNull(Refs.owner(ref)));
            settle(ref, ref.key(), target, Validity.unverified(now, tenant));
        }
    }

    /** Registers the undo with the transaction, once for each owner, since the journal holds its steps only weakly. */
    public void recordIn(Journal journal) {
        for (Model owner : Lists.distinctInstances(edited)) {
            journal.add(new UndoStep(owner) {
                @Override
                boolean isWrite() {
                    return true;
                }

                @Override
                void takeBack() {
                    undo();
                }
            });
        }
    }

    public boolean isEmpty() {
        return edited.isEmpty();
    }

    public void undo() {
        while (!reversals.isEmpty()) {
            reversals.pop().run();
        }
    }

    private void settle(Ref<Model> ref, @Nullable Object key, @Nullable Model target, Validity validity) {
        Runnable back = ToOne.remember(ref);
        ToOne.settle(ref, key, target, validity);
        Object settled = Refs.rawKey(ref);
        reversals.push(() -> {
            if (!Refs.wasSet(ref) && Refs.rawKey(ref) == settled) {
                back.run();
            }
        });
    }
}
