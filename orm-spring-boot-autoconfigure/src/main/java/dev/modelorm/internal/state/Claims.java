package dev.modelorm.internal.state;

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

    /** The parent that the child was added to, as long as that addition is unsaved. */
    public static Optional<Model> newParentOf(Model child, Relation inverse) {
        return Optional.ofNullable(ModelState.of(child).claimant())
                .filter(parent -> !ModelState.of(parent).isGone() && !ModelState.of(parent).failed)
                .filter(parent -> ModelState.typeOf(parent).relations().stream()
                        .anyMatch(relation -> relation.deletesOrphans()
                                && relation.inverse().field().equals(inverse.field())
                                && isToStore(parent, relation, child)));
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isToStore(Model parent, Relation relation, Model child) {
        if (!relation.isToMany()) {
            return Refs.wasSet(relation.ref(parent)) && Refs.assigned(relation.ref(parent)) == child;
        }
        ToMany many = ToMany.of(parent, relation);
        if (many == null) {
            return false;
        }
        Difference edits = many.contents().difference(relation.target());
        return Stream.concat(edits.added().stream(), edits.putBack().stream()).anyMatch(given -> given == child);
    }
}
