package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.ValueCollection;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The collections that stand in the field of a value collection, and load on first use. */
final class ValueViews {

    /** What one view shows: its model's values, or once another collection has taken its place, those that it had then. */
    static final class Source {
        private final HeldValues held;
        private volatile @Nullable Object kept;

        Source(HeldValues held) {
            this.held = held;
        }

        void keep(Object items) {
            kept = items;
        }

        private Object items() {
            Object own = kept;
            return own != null ? own : held.items();
        }

        private String describe() {
            Object own = kept;
            return own != null ? own.toString() : held.describe();
        }

        private Object portableItems() {
            return kept != null ? held.collection().copy(kept) : held.portableItems();
        }
    }

    private ValueViews() {}

    static Object of(Source source, ValueCollection.Kind kind) {
        return switch (kind) {
            case LIST -> new ListView(source);
            case SET -> new SetView(source);
            case MAP -> new MapView(source);
        };
    }

    private static final class ListView extends AbstractList<Object> implements RandomAccess, Serializable {
        private final transient Source source;

        ListView(Source source) {
            this.source = source;
        }

        @SuppressWarnings("unchecked") // the items are of the field's kind
        private List<Object> items() {
            return (List<Object>) source.items();
        }

        @Override
        public int size() {
            return items().size();
        }

        @Override
        public Object get(int index) {
            return items().get(index);
        }

        @Override
        public Object set(int index, Object value) {
            return items().set(index, value);
        }

        @Override
        public void add(int index, Object value) {
            items().add(index, value);
        }

        @Override
        public Object remove(int index) {
            return items().remove(index);
        }

        @Override
        public Iterator<Object> iterator() {
            return items().iterator();
        }

        @Override
        public ListIterator<Object> listIterator(int index) {
            return items().listIterator(index);
        }

        @Override
        public String toString() {
            return source.describe();
        }

        private Object writeReplace() {
            return source.portableItems();
        }
    }

    private static final class SetView extends AbstractSet<Object> implements Serializable {
        private final transient Source source;

        SetView(Source source) {
            this.source = source;
        }

        @SuppressWarnings("unchecked") // the items are of the field's kind
        private Set<Object> items() {
            return (Set<Object>) source.items();
        }

        @Override
        public int size() {
            return items().size();
        }

        @Override
        public Iterator<Object> iterator() {
            return items().iterator();
        }

        @Override
        public boolean contains(Object value) {
            return items().contains(value);
        }

        @Override
        public boolean add(Object value) {
            return items().add(value);
        }

        @Override
        public boolean remove(Object value) {
            return items().remove(value);
        }

        @Override
        public String toString() {
            return source.describe();
        }

        private Object writeReplace() {
            return source.portableItems();
        }
    }

    private static final class MapView extends AbstractMap<Object, Object> implements Serializable {
        private final transient Source source;

        MapView(Source source) {
            this.source = source;
        }

        @SuppressWarnings("unchecked") // the items are of the field's kind
        private Map<Object, Object> items() {
            return (Map<Object, Object>) source.items();
        }

        @Override
        public Set<Map.Entry<Object, Object>> entrySet() {
            return items().entrySet();
        }

        @Override
        public boolean containsKey(Object key) {
            return items().containsKey(key);
        }

        @Override
        public @Nullable Object get(Object key) {
            return items().get(key);
        }

        @Override
        public @Nullable Object put(Object key, Object value) {
            return items().put(key, value);
        }

        @Override
        public @Nullable Object remove(Object key) {
            return items().remove(key);
        }

        @Override
        public String toString() {
            return source.describe();
        }

        private Object writeReplace() {
            return source.portableItems();
        }
    }
}
