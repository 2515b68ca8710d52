package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.model.Model;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which parent a stored child was last added to, so that saving its former parent does not delete it as an
 * orphan.
 */
public final class Claims {

    /** With no limit, a loop that replaces the collections of many parents would be quadratic. */
    private static final int MOST_SEARCHED = 1000;

    private Claims() {}

    public static void note(Model parent, Relation relation, @Nullable Object child) {
        if (relation.deletesOrphans()
                && child instanceof Model model
                && !ModelState.of(model).isFresh()) {
            ModelState.of(model).setClaimant(parent);
            ToOne.Target former = ToOne.target(relation.inverse().ref(model));
            if (former != null && former.model() != null) {
                ModelState.of(former.model()).addLeaver(model);
            }
        }
    }

    /** Notes the children of the parent's former collection, if that is now in the field of another model of the scope. */
    @SuppressWarnings("ReferenceEquality")
    public static void noteHandOver(Model parent, Relation relation, Identities scope) {
        if (!relation.deletesOrphans()) {
            return;
        }
        scope.maps().stream()
                .filter(map -> map.table().type().javaClass() == parent.getClass() && map.size() <= MOST_SEARCHED)
                .flatMap(map -> map.models().stream())
                .filter(other -> other != parent
                        && relation.collection(other) instanceof FieldView view
                        && view.source().owner == parent)
                .toList()
                .forEach(heir ->
                        requireNonNull(relation.collection(heir)).forEach(child -> note(heir, relation, child)));
    }

    /**
     * The parent's former children that were added to another parent. They are remembered as instances because, outside
     * a scope, reading their rows again would give other instances.
     */
    public static List<Model> leaversOf(Model parent) {
        return ModelState.of(parent).leavers().stream()
                .map(WeakReference::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /**
     * The parent that the child was added to, as long as that addition is unsaved. An addition that failed counts only
     * where the former parent failed too, since the application is then repeating the move.
     */
    public static Optional<Model> newParentOf(Model child, Relation inverse, Model formerParent) {
        return Optional.ofNullable(ModelState.of(child).claimant())
                .filter(parent -> !ModelState.of(parent).isGone())
                .filter(parent -> !ModelState.of(parent).failed || ModelState.of(formerParent).failed)
                .filter(parent -> ModelState.typeOf(parent).relations().stream()
                        .anyMatch(relation -> relation.deletesOrphans()
                                && relation.inverse().field().equals(inverse.field())
                                && isToStore(parent, relation, child)));
    }

    /** Those of the parent's former children whose move is unsaved. */
    static List<Model> unsavedLeaversOf(Model parent) {
        return leaversOf(parent).stream()
                .filter(child -> ModelState.typeOf(parent).relations().stream()
                        .anyMatch(relation -> relation.deletesOrphans()
                                && newParentOf(child, relation.inverse(), parent)
                                        .isPresent()))
                .toList();
    }

    /** Notes the unsaved additions of a parent that was just deserialized. */
    static void restore(Model parent, Relation relation) {
        if (relation.deletesOrphans()) {
            additions(parent, relation).forEach(child -> note(parent, relation, child));
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isToStore(Model parent, Relation relation, Model child) {
        return additions(parent, relation).anyMatch(given -> given == child);
    }

    private static Stream<Model> additions(Model parent, Relation relation) {
        if (!relation.isToMany()) {
            return Refs.wasSet(relation.ref(parent))
                    ? Stream.ofNullable(Refs.assigned(relation.ref(parent)))
                    : Stream.empty();
        }
        ToMany many = ToMany.of(parent, relation);
        if (many == null) {
            return relation.collection(parent) instanceof FieldView given
                    ? given.atHand().held().stream()
                    : Stream.empty();
        }
        Difference edits = many.contents().difference(relation.target());
        return Stream.concat(edits.added().stream(), edits.putBack().stream());
    }
}
