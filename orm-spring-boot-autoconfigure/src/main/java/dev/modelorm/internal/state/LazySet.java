package dev.modelorm.internal.state;

import dev.modelorm.model.Model;
import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A to-many as a set. It holds every row, also those whose models are equal. */
final class LazySet extends AbstractSet<Model> implements FieldView, Serializable {

    private final transient ToMany source;
    private transient volatile @Nullable Contents kept;

    LazySet(ToMany source) {
        this.source = source;
    }

    @Override
    public ToMany source() {
        return source;
    }

    @Override
    public @Nullable Contents kept() {
        return kept;
    }

    @Override
    public void keep(Contents contents) {
        kept = kept == null ? contents : kept;
    }

    @Override
    public int size() {
        return items().models.size();
    }

    @Override
    public Iterator<Model> iterator() {
        Items own = items();
        return new Walk(source, own, own.models.iterator());
    }

    /** Does not claim that the models are distinct, which would have {@code distinct()} skipped. */
    @Override
    public Spliterator<Model> spliterator() {
        return items().models.spliterator();
    }

    @Override
    public boolean add(Model model) {
        Items present = source.items();
        Items own = items();
        boolean added = own.addOnce(model);
        // The set may still hold a child that has moved away, and is now to come back.
        if (added || own.holds(model)) {
            source.added(own, present, model);
        }
        return added;
    }

    /** Takes this very model out if it is there, rather than its equal. */
    @Override
    public boolean remove(@Nullable Object model) {
        for (Iterator<Model> each = iterator(); each.hasNext(); ) {
            if (each.next() == model) {
                each.remove();
                return true;
            }
        }
        return super.remove(model);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LazySet lazy
                ? isLike(lazy)
                : other instanceof Set<?> set && hasSameRows(items().models, set);
    }

    /** The same before and after loading, so that the owner stays findable in a hash set. */
    @Override
    public int hashCode() {
        return 0;
    }

    @Override
    public String toString() {
        return describe();
    }

    private Object writeReplace() {
        return PortableState.collection(source);
    }
}
