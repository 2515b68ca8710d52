package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.OwnRows;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Asks the database about the children that a save is to let go or take back, since a collection and its models may be
 * older than their rows. Used once.
 */
final class StoredChildrenCheck {

    private record Group(ModelTable table, Relation inverse, Tenancy.View view) {}

    private final WriteContext context;
    private final OwnRows rows;
    private final LinkWriter links;

    private final List<Runnable> refreshes = new ArrayList<>();
    private final Set<Model> vanished = Lists.identitySet(List.of());

    StoredChildrenCheck(WriteContext context, OwnRows rows, LinkWriter links) {
        this.context = context;
        this.rows = rows;
        this.links = links;
    }

    /** Reads the children's rows, and tells whether any has another parent or deletion mark than its model knows. */
    boolean findsMovedChildren(List<ChildrenChange> childrenChanges, boolean locking) {
        Map<Group, List<Model>> groups = new LinkedHashMap<>();
        for (ChildrenChange change : childrenChanges) {
            for (Model child : Lists.concat(change.leaving(), doubtful(change))) {
                Tenancy.View view = context.tenancy.viewOf(child, change.relation.target());
                groups.computeIfAbsent(
                                new Group(context.attacher.tableOf(child), change.relation.inverse(), view),
                                unused -> new ArrayList<>())
                        .add(child);
            }
        }
        groups.forEach((group, children) -> context.tenancy.as(group.view(), () -> {
            reread(group, Lists.distinctInstances(children), locking && rows.mayLock(group.table()));
            return true;
        }));
        return !refreshes.isEmpty();
    }

    void refreshMovedChildren() {
        refreshes.forEach(Runnable::run);
    }

    /** Refuses an added child whose row is gone, and adds to a many-to-many's difference what only its table tells. */
    void complete(ChildrenChange change) {
        if (change.isLinked()) {
            checkLinks(change);
        }
        for (Model child : vanished.isEmpty() ? List.<Model>of() : change.added) {
            if (vanished.contains(child)) {
                throw context.begin(child, "save").conflict("save");
            }
        }
    }

    boolean hasVanished(Model child) {
        return vanished.contains(child);
    }

    /**
     * Added children whose rows must confirm what they seem to be. For one that already points at the owner nothing
     * would be written. An orphan may have been softly deleted through another instance, and would stay hidden.
     */
    private static List<Model> doubtful(ChildrenChange change) {
        return change.relation.deletesOrphans() && change.relation.target().deletion() != null
                ? change.withRows(Lists.concat(change.edits.added(), change.edits.putBack()))
                : change.arriving().stream().filter(change::isStoredHere).toList();
    }

    private void reread(Group group, List<Model> children, boolean locking) {
        ModelType type = group.table().type();
        children.forEach(child -> context.tenancy.requireOwn(child, group.table(), "save"));
        IdentityHashMap<Model, @Nullable Object[]> found = rows.storedRows(group.table(), children, locking);
        for (Model child : children) {
            @Nullable Object[] row = found.get(child);
            @Nullable Object[] stored = requireNonNull(ModelState.of(child).stored());
            if (row == null) {
                vanished.add(child);
            } else if (type.isDeleted(row) != type.isDeleted(stored)
                    || !Objects.equals(
                            Keys.identity(group.inverse().own(), row),
                            Keys.identity(group.inverse().own(), stored))) {
                refreshes.add(() -> rows.refresh(child, group.table(), row, locking));
            }
        }
    }

    /** The other side of a link may have been saved since the collection was loaded. */
    private void checkLinks(ChildrenChange change) {
        List<Model> putBack = change.withRows(change.edits.putBack());
        List<Model> takenAgain = change.withRows(change.edits.takenAgain());
        if (change.ownerWasNew || (putBack.isEmpty() && takenAgain.isEmpty())) {
            return;
        }
        Predicate<Model> linked = links.linked(change.owner, change.relation, Lists.concat(putBack, takenAgain));
        change.added = Lists.concat(
                change.edits.added(), putBack.stream().filter(linked.negate()).toList());
        change.removed = Lists.concat(
                change.edits.removed(), takenAgain.stream().filter(linked).toList());
    }
}
