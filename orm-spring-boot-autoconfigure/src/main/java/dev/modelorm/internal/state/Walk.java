package dev.modelorm.internal.state;

import dev.modelorm.model.Model;
import java.util.Iterator;
import java.util.ListIterator;
import org.jspecify.annotations.Nullable;

/** Goes through the models that a to-many had when the loop began, and passes its edits on to the present ones. */
final class Walk implements ListIterator<Model> {

    private final ToMany source;
    private final Items items;
    private final Iterator<Model> each;
    private @Nullable Model last;

    /** Only a list's iterator can go back, add and set. */
    Walk(ToMany source, Items items, Iterator<Model> each) {
        this.source = source;
        this.items = items;
        this.each = each;
    }

    @Override
    public boolean hasNext() {
        return each.hasNext();
    }

    @Override
    public Model next() {
        last = each.next();
        return last;
    }

    @Override
    public boolean hasPrevious() {
        return inList().hasPrevious();
    }

    @Override
    public Model previous() {
        last = inList().previous();
        return last;
    }

    @Override
    public int nextIndex() {
        return inList().nextIndex();
    }

    @Override
    public int previousIndex() {
        return inList().previousIndex();
    }

    @Override
    public void remove() {
        Items present = source.items();
        each.remove();
        if (last != null) {
            source.removed(items, present, last);
        }
    }

    @Override
    public void set(Model model) {
        Items present = source.items();
        inList().set(model);
        source.replaced(items, present, last, model);
        last = model;
    }

    @Override
    public void add(Model model) {
        Items present = source.items();
        inList().add(model);
        source.added(items, present, model);
    }

    private ListIterator<Model> inList() {
        return (ListIterator<Model>) each;
    }
}
