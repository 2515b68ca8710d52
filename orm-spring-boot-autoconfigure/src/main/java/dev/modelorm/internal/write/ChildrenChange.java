package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.state.Difference;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the children that one relation of one model holds differ from those that are stored. */
final class ChildrenChange {

    final Model owner;
    final Relation relation;
    final Difference edits;
    final boolean ownerWasNew;

    /**
     * Starts as the collection's own additions. {@link StoredChildrenCheck} may add to this list and to {@link
     * #removed}.
     */
    List<Model> added;

    List<Model> removed;

    /** What is stored, if the application has put another collection into the field. */
    @Nullable
    List<Model> replaced;

    ChildrenChange(Model owner, Relation relation, Difference edits) {
        this.owner = owner;
        this.relation = relation;
        this.edits = edits;
        this.ownerWasNew = ModelState.of(owner).isFresh();
        this.added = ownerWasNew ? Lists.concat(edits.added(), edits.putBack()) : edits.added();
        this.removed = edits.removed();
        if (!edits.held().stream().allMatch(relation.targetClass()::isInstance)) {
            throw new InvalidValueException(
                    relation + " holds a null, or something that is no " + relation.target() + ". Remove it.");
        }
    }

    boolean isLinked() {
        return relation.kind() == Relation.Kind.MANY_TO_MANY;
    }

    boolean isChanged() {
        return !added.isEmpty() || !removed.isEmpty();
    }

    /** The children with rows that the application took out of a has-one or a has-many. */
    List<Model> leaving() {
        return isLinked() || ownerWasNew || edits.isEmpty()
                ? List.of()
                : withRows(Lists.concat(edits.removed(), edits.takenAgain()));
    }

    /** The children with rows that it put in. */
    List<Model> arriving() {
        return isLinked() || ownerWasNew || edits.isEmpty()
                ? List.of()
                : withRows(Lists.concat(edits.added(), edits.putBack()));
    }

    /** Whether the child's row, as far as the child knows it, points at the owner. */
    boolean isStoredHere(Model child) {
        @Nullable Object[] own = ModelState.of(owner).stored();
        @Nullable Object[] theirs = ModelState.of(child).stored();
        Relation inverse = relation.inverse();
        Object key = own == null || theirs == null ? null : Keys.identity(inverse.own(), theirs);
        return key != null && key.equals(Keys.identity(inverse.theirs(), requireNonNull(own)));
    }

    List<Model> withRows(List<Model> models) {
        return models.stream()
                .filter(model -> relation.targetClass().isInstance(model)
                        && !ModelState.of(model).isFresh()
                        && !ModelState.of(model).isGone())
                .toList();
    }
}
