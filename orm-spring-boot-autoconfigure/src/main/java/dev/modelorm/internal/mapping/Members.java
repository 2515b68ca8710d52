package dev.modelorm.internal.mapping;

import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The models in one to-many of one model, and which of them are stored. Not thread-safe, like the model. */
public final class Members {

    /** The collection that stands in the field. */
    interface View {
        Members members();
    }

    final Model owner;
    private final Relation relation;
    private @Nullable Collection<Model> items;

    /** What the database holds; null until it is loaded. */
    public @Nullable List<Model> stored;

    /** Whether output shows the collection although it has no edits. */
    public boolean shown;

    /** Whether a query loaded only some of the children. */
    public boolean narrowed;

    /** Whether it is read again on next use. Until then a save still reaches the models in it. */
    public boolean stale;

    /** The scope's epoch when it was loaded. */
    public long epoch;

    /** The tenant that it was loaded for, where the owner belongs to none. */
    public @Nullable Object loadedFor;

    Members(Model owner, Relation relation, @Nullable Collection<Model> backing) {
        this.owner = owner;
        this.relation = relation;
        if (backing != null) {
            boolean editable = backing instanceof ArrayList<?>
                    || backing instanceof LinkedList<?>
                    || backing instanceof HashSet<?>
                    || backing instanceof TreeSet<?>;
            this.items = editable
                    ? backing
                    : copy(backing instanceof View view ? view.members().get() : backing);
        }
    }

    Collection<Model> view() {
        return isSet() ? new LazySet(this) : new LazyList(this);
    }

    /** The models at hand. Before loading, these are the ones waiting to be added. */
    public Collection<Model> peek() {
        if (items == null || (!isSet() && !(items instanceof List<?>))) {
            items = copy(items == null ? List.of() : items);
        }
        return items;
    }

    /** The models, loaded if need be. */
    public Collection<Model> get() {
        if (stored == null || loadedFor != null || (stale && !isEdited())) {
            ModelAccess.persistence(owner, "load " + relation + " of").load(owner, relation);
        }
        return peek();
    }

    public boolean isEdited() {
        return stored == null ? items != null && !items.isEmpty() : !Lists.sameInstances(stored, peek());
    }

    /** Takes what the database holds, ahead of any models waiting to be added. */
    public void fill(List<Model> found) {
        if (stored == null && items != null) {
            List<Model> all = Lists.distinctInstances(Lists.concat(found, items));
            items.clear();
            items.addAll(all);
        } else if (items == null || !Lists.sameInstances(found, items)) {
            // A new collection, since the application may be going through the old one.
            items = copy(found);
        }
        stored = found;
        stale = false;
    }

    public void unload() {
        items = null;
        stored = null;
        shown = false;
        narrowed = false;
        stale = false;
        loadedFor = null;
    }

    /** Goes back to what is stored. */
    public void undo() {
        items = stored == null ? null : copy(stored);
    }

    /** What Java serialization writes in place of the library's collection. */
    Collection<Model> portable() {
        return copy(travels() ? peek() : List.of());
    }

    boolean travels() {
        return shown || isEdited() || peek().stream().anyMatch(Model::isDirty);
    }

    /** Compares without loading, and without the models' own {@code equals}, which may lead back here. */
    boolean isLike(Members other) {
        if (stored == null || other.stored == null) {
            return relation.field().equals(other.relation.field())
                    && !isEdited()
                    && !other.isEdited()
                    && isSameRow(owner, other.owner);
        }
        return hasRowsOf(other.peek());
    }

    boolean hasRowsOf(Collection<?> others) {
        Iterator<?> each = others.iterator();
        return get().size() == others.size()
                && (isSet()
                        ? others.stream().allMatch(other -> peek().stream().anyMatch(model -> isSameRow(model, other)))
                        : peek().stream().allMatch(model -> isSameRow(model, each.next())));
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isSameRow(Model model, Object other) {
        return model == other
                || (other instanceof Model known
                        && known.getClass() == model.getClass()
                        && !model.isFresh()
                        && Objects.equals(model.primaryKey(), known.primaryKey()));
    }

    private boolean isSet() {
        return relation.field().getType() == Set.class;
    }

    private Collection<Model> copy(Collection<Model> models) {
        return isSet() ? new LinkedHashSet<>(models) : new ArrayList<>(models);
    }

    /** Shows keys, since the models' own text may lead back here. */
    @Override
    public String toString() {
        return stored == null
                ? "[not loaded]"
                : peek().stream()
                        .map(model -> relation.targetClass().getSimpleName() + " " + model.primaryKey())
                        .toList()
                        .toString();
    }
}
