package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.model.Model;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The collection that the library puts into a to-many's field. When the relation expires, the field gets a new view.
 * The old one keeps its models, so that a running loop is undisturbed, and forwards additions and removals. {@code
 * equals} and {@code toString} never call the models' own, so they end on cycles.
 */
interface FieldView {

    ToMany source();

    /** The contents from when a newer view replaced this one; null until then. */
    @Nullable
    Contents kept();

    void keep(Contents contents);

    default boolean isKept() {
        return kept() != null;
    }

    /** The models to show, loaded if need be. */
    default Items items() {
        Contents kept = kept();
        return kept != null && !kept.validity().isVoid() && kept.validity().isForThisTenant(source().owner)
                ? requireNonNull(kept.items())
                : source().items();
    }

    /** Compares without loading, and without the models' own {@code equals}, which may lead back here. */
    default boolean isLike(FieldView other) {
        Contents own = atHand();
        Contents theirs = other.atHand();
        if (own.stored() == null || theirs.stored() == null) {
            return source().relation.field().equals(other.source().relation.field())
                    && !own.differs()
                    && !theirs.differs()
                    && isSameRow(source().owner, other.source().owner);
        }
        return hasSameRows(own.held(), theirs.held());
    }

    default boolean hasSameRows(Collection<Model> own, Collection<?> others) {
        Iterator<?> each = others.iterator();
        return own.size() == others.size()
                && (source().relation.isSet()
                        ? others.stream().allMatch(other -> own.stream().anyMatch(model -> isSameRow(model, other)))
                        : own.stream().allMatch(model -> isSameRow(model, each.next())));
    }

    /** Shows keys, since the models' own text may lead back here. */
    default String describe() {
        Contents known = atHand();
        return known.stored() == null || !known.validity().isForThisTenant(source().owner)
                ? "[not loaded]"
                : known.held().stream()
                        .map(model -> source().relation.targetClass().getSimpleName() + " " + model.primaryKey())
                        .toList()
                        .toString();
    }

    default Contents atHand() {
        return requireNonNullElse(kept(), source().contents());
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isSameRow(Model model, Object other) {
        return model == other
                || (other instanceof Model known
                        && known.getClass() == model.getClass()
                        && !model.isFresh()
                        && Objects.equals(model.primaryKey(), known.primaryKey()));
    }
}
