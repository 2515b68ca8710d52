package dev.modelorm.internal.mapping;

import dev.modelorm.model.Model;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A to-many as a list. Its {@code equals}, {@code hashCode} and {@code toString} end on cycles. */
final class LazyList extends AbstractList<Model> implements Members.View, RandomAccess, Serializable {

    private final transient Members members;

    LazyList(Members members) {
        this.members = members;
    }

    @Override
    public Members members() {
        return members;
    }

    private List<Model> loaded() {
        return (List<Model>) members.get();
    }

    @Override
    public Model get(int index) {
        return loaded().get(index);
    }

    @Override
    public int size() {
        return loaded().size();
    }

    @Override
    public Model set(int index, Model model) {
        return loaded().set(index, model);
    }

    @Override
    public void add(int index, Model model) {
        loaded().add(index, model);
    }

    @Override
    public Model remove(int index) {
        return loaded().remove(index);
    }

    @Override
    public void clear() {
        loaded().clear();
    }

    @Override
    public Iterator<Model> iterator() {
        return loaded().iterator();
    }

    @Override
    public ListIterator<Model> listIterator(int index) {
        return loaded().listIterator(index);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LazyList lazy
                ? members.isLike(lazy.members)
                : other instanceof List<?> list && members.hasRowsOf(list);
    }

    /** The same before and after loading, so that the owner stays findable in a hash set. */
    @Override
    public int hashCode() {
        return 1;
    }

    @Override
    public String toString() {
        return members.toString();
    }

    private Object writeReplace() {
        return members.portable();
    }
}
