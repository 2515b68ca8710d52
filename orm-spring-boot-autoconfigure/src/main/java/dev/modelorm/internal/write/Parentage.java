package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.Claims;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.RelationRevision;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ValidationErrors;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Points children at the parents that they were added to, and at nothing where they were taken out. Serves one save. */
final class Parentage {

    private final WriteContext context;
    private final RelationRevision revision;

    Parentage(WriteContext context, RelationRevision revision) {
        this.context = context;
        this.revision = revision;
    }

    void tie(Model child, Relation inverse, Model parent) {
        if (!pointsAt(child, inverse, parent)) {
            revision.point(child, inverse, parent);
        }
        requireSameTenant(child, inverse.owner(), parent);
    }

    /** A child that was put back may have been stored elsewhere meanwhile. An edit of its own reference wins, though. */
    void takeBack(ChildrenChange change, Model child) {
        Relation inverse = change.relation.inverse();
        if (inverse.own().stream().noneMatch(attribute -> Changes.isChanged(child, ModelState.of(child), attribute))) {
            tie(child, inverse, change.owner);
        }
    }

    /** Whether a child that was taken out has no other parent. If it was given to one that is not saved yet, it moves now. */
    @SuppressWarnings("ReferenceEquality")
    boolean isOrphan(ChildrenChange change, Model child) {
        Relation inverse = change.relation.inverse();
        Ref<Model> ref = inverse.ref(child);
        boolean cleared = Refs.assigned(ref) == null && inverse.keyIn(ref) == null && change.isStoredHere(child);
        if (!cleared && !pointsAt(child, inverse, change.owner)) {
            return false;
        }
        Optional<Model> successor =
                Claims.newParentOf(child, inverse, change.owner).filter(parent -> parent != change.owner);
        successor.ifPresent(parent -> tie(child, inverse, parent));
        return successor.isEmpty();
    }

    /** A deleted child would seem to be added, and stay hidden. */
    static void requireLive(ChildrenChange change, Model child) {
        @Nullable Object[] stored = ModelState.of(child).stored();
        if (stored != null && change.relation.target().isDeleted(stored)) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot add a deleted " + change.relation.target() + " to " + change.relation
                            + ". Undelete it first. To move a child, save its new parent before its old one, or both together.");
        }
    }

    /** Tells whether the child is to be saved, which a softly deleted one is not. */
    boolean letGo(ChildrenChange change, SaveNode parent, Model child) {
        Relation inverse = change.relation.inverse();
        @Nullable Object[] stored = requireNonNull(ModelState.of(child).stored());

        if (inverse.owner().isDeleted(stored)) {
            return false;
        }
        if (pointsAt(child, inverse, change.owner)) {
            if (context.attacher.tableOf(child).mapping().columns(inverse.own()).stream()
                    .anyMatch(column -> !column.info().nullable())) {
                ValidationErrors errors = new ValidationErrors();
                errors.add(
                        parent.pathTo(change.relation.name()),
                        "cannot let go of "
                                + Keys.describe(
                                        inverse.owner(),
                                        Keys.values(inverse.owner().key(), stored)) + ", because " + inverse
                                + " cannot be null; delete it, or give it another parent");
                throw new ModelValidationException(parent.root().type.name(), errors);
            }
            revision.point(child, inverse, null);
        }
        return true;
    }

    /** Tenants may share keys, so a reference to another's row would silently mean one of the owner's own. */
    void requireSameTenant(Model owner, ModelType type, Model target) {
        if (!context.attacher.attach(target).type().tenant().isEmpty()) {
            context.tenancy.as(context.tenancy.viewOf(owner, type), () -> {
                context.tenancy.requireOwn(target, context.attacher.tableOf(target), "tie a " + type + " to");
                return true;
            });
        }
    }

    /** What the reference has loaded counts too, since a collation may match keys that Java holds different. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean pointsAt(Model child, Relation inverse, Model parent) {
        Ref<Model> ref = inverse.ref(child);
        if (Refs.wasSet(ref) ? Refs.assigned(ref) == parent : ToOne.peek(ref) == parent && !parent.isFresh()) {
            return true;
        }
        List<Object> key = inverse.keyIn(ref);
        @Nullable Object[] stored = ModelState.of(parent).stored();
        return key != null
                && stored != null
                && Keys.identity(inverse.own(), key).equals(Keys.identity(inverse.theirs(), stored));
    }
}
