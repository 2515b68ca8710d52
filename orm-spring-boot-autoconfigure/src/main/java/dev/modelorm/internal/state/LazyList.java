package dev.modelorm.internal.state;

import dev.modelorm.model.Model;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A to-many as a list. */
final class LazyList extends AbstractList<Model> implements FieldView, RandomAccess, Serializable {

    private final transient ToMany source;
    private transient volatile @Nullable Contents kept;

    LazyList(ToMany source) {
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
    public Model get(int index) {
        return items().list().get(index);
    }

    @Override
    public Model set(int index, Model model) {
        Items present = source.items();
        Items own = items();
        Model former = own.list().set(index, model);
        source.replaced(own, present, former, model);
        return former;
    }

    @Override
    public void add(int index, Model model) {
        Items present = source.items();
        Items own = items();
        own.list().add(index, model);
        source.added(own, present, model);
    }

    @Override
    public Model remove(int index) {
        Items present = source.items();
        Items own = items();
        Model former = own.list().remove(index);
        source.removed(own, present, former);
        return former;
    }

    @Override
    public void clear() {
        for (int i = size() - 1; i >= 0; i--) {
            remove(i);
        }
    }

    @Override
    public void sort(@Nullable Comparator<? super Model> order) {
        items().list().sort(order);
    }

    @Override
    public Iterator<Model> iterator() {
        return listIterator(0);
    }

    @Override
    public ListIterator<Model> listIterator(int index) {
        Items own = items();
        return new Walk(source, own, own.list().listIterator(index));
    }

    @Override
    public Spliterator<Model> spliterator() {
        return items().models.spliterator();
    }

    @Override
    public Object[] toArray() {
        return items().models.toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LazyList lazy
                ? isLike(lazy)
                : other instanceof List<?> list && hasSameRows(items().models, list);
    }

    /** The same before and after loading, so that the owner stays findable in a hash set. */
    @Override
    public int hashCode() {
        return 1;
    }

    @Override
    public String toString() {
        return describe();
    }

    private Object writeReplace() {
        return PortableState.collection(source);
    }
}
