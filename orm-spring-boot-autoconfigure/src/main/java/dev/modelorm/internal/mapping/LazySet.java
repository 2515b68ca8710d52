package dev.modelorm.internal.mapping;

import dev.modelorm.model.Model;
import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A to-many as a set. Like {@link LazyList}, it ends on cycles. */
final class LazySet extends AbstractSet<Model> implements Members.View, Serializable {

    private final transient Members members;

    LazySet(Members members) {
        this.members = members;
    }

    @Override
    public Members members() {
        return members;
    }

    @Override
    public Iterator<Model> iterator() {
        return members.get().iterator();
    }

    @Override
    public int size() {
        return members.get().size();
    }

    @Override
    public boolean add(Model model) {
        return members.get().add(model);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LazySet lazy
                ? members.isLike(lazy.members)
                : other instanceof Set<?> set && members.hasRowsOf(set);
    }

    @Override
    public int hashCode() {
        return 0;
    }

    @Override
    public String toString() {
        return members.toString();
    }

    private Object writeReplace() {
        return members.portable();
    }
}
