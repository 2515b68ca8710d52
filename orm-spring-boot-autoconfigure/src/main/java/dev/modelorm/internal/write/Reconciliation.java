package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.state.Claims;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.SameRows;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.Model;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Checks the children that a save adds or takes out against their stored rows, and decides which are let go and which
 * are deleted as orphans. It runs after the whole graph is found, since a child that was taken out of one parent may
 * have been added to another.
 */
record Reconciliation(SaveGraph graph, StoredChildrenCheck check) {

    void run(RowLock lock) {
        if (check.findsMovedChildren(graph.childrenChanges, lock != RowLock.NONE)) {
            // A refresh would take the references that this save has set for edits of the application's.
            graph.reverse();
            check.refreshMovedChildren();
            graph.discover();
        }
        graph.childrenChanges.forEach(graph::noteHandOver);
        Supplier<Map<Object, Model>> inHand = Memo.of(this::instancesInHand);
        for (ChildrenChange change : graph.childrenChanges) {
            check.complete(change);
            if (change.relation.deletesOrphans()) {
                change.added.forEach(child -> Parentage.requireLive(change, child));
            }
            SaveNode owner = requireNonNull(graph.nodeOf(change.owner));
            if (change.isLinked() && change.isChanged()) {
                owner.relinks =
                        owner.type.version() != null && !owner.type.placement().readOnly();
            }
            Set<Model> removed = Lists.identitySet(change.edits.removed());

            for (Model child : change.leaving()) {
                if (!check.hasVanished(child) && (removed.contains(child) || change.isStoredHere(child))) {
                    Model twin =
                            change.relation.deletesOrphans() ? inHand.get().get(SameRows.classAndRowOf(child)) : null;
                    release(change, owner, (twin != null && change.isStoredHere(twin)) ? twin : child);
                }
            }
        }
        if (!graph.orphans.isEmpty()) {
            refuseAddedOrphans();
        }
    }

    private void release(ChildrenChange change, SaveNode owner, Model child) {
        boolean deleted = change.relation
                .target()
                .isDeleted(requireNonNull(ModelState.of(child).stored()));
        if (change.relation.deletesOrphans() && !deleted && graph.parentage.isOrphan(change, child)) {
            graph.orphans.add(child);
        } else if (graph.parentage.letGo(change, owner, child)) {
            SaveNode node = graph.add(child, owner, change.relation.name(), -1);
            node.freed = true;
            Model successor = Refs.assigned(change.relation.inverse().ref(child));
            if (successor != null && successor.isFresh()) {
                graph.add(successor, node, change.relation.inverse().name(), -1);
            }
        }
    }

    /** The addition would be dropped with the row. */
    private void refuseAddedOrphans() {
        Set<Model> orphans = Lists.identitySet(graph.orphans);
        for (ChildrenChange change : graph.childrenChanges) {
            if (Lists.any(change.added, orphans::contains)) {
                throw new InvalidDataAccessApiUsageException(
                        "Cannot add to " + change.relation + " a " + change.relation.target()
                                + " that this save deletes as an orphan. Keep it with its parent, or add a copy.");
            }
        }
    }

    /** The application may have moved another instance of a child's row than the one that the collection holds. */
    private Map<Object, Model> instancesInHand() {
        Map<Object, Model> byRow = new HashMap<>();
        Stream.concat(
                        graph.childrenChanges.stream().flatMap(change -> Claims.leaversOf(change.owner).stream()),
                        graph.nodes.stream().map(node -> node.model))
                .filter(model -> !ModelState.of(model).isFresh())
                .forEach(model -> byRow.put(SameRows.classAndRowOf(model), model));
        return byRow;
    }
}
