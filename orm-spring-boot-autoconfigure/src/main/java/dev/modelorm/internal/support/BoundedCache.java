package dev.modelorm.internal.support;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what can be worked out again. It is emptied when it is full, so that a look-up needs no lock and writes
 * nothing that threads would contend for. Thread-safe.
 */
public final class BoundedCache<K, V> {

    private final int mostEntries;
    private final Map<K, V> entries = new ConcurrentHashMap<>();

    public BoundedCache(int mostEntries) {
        this.mostEntries = mostEntries;
    }

    public @Nullable V get(K key) {
        return entries.get(key);
    }

    public void put(K key, V value) {
        if (entries.size() >= mostEntries) {
            entries.clear();
        }
        entries.put(key, value);
    }

    public int size() {
        return entries.size();
    }
}
