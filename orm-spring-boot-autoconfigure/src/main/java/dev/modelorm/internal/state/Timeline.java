package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * Orders the reads and writes of one set of identity maps. Its ticks also compare with those of other timelines. One
 * thread advances it, and any may ask what was undone. Stamps keep it alive, so it holds no model.
 */
final class Timeline {

    private static final long ORIGIN = System.nanoTime();

    private long last;
    private long changedAt;

    /** The first and last tick of each stretch that was rolled back; they do not overlap. */
    private volatile @Nullable NavigableMap<Long, Long> undone;

    private volatile boolean ended;

    long tick() {
        last = Math.max(last + 1, System.nanoTime() - ORIGIN);
        return last;
    }

    /** Notes a write, a rollback or a new transaction, after which any relation may hold other rows. */
    void changed() {
        changedAt = tick();
    }

    long changedAt() {
        return changedAt;
    }

    void undoSince(long tick) {
        NavigableMap<Long, Long> stretches = requireNonNullElseGet(undone, ConcurrentSkipListMap::new);
        stretches.put(tick, tick());
        stretches.tailMap(tick, false).clear();
        undone = stretches;
    }

    boolean isUndone(long tick) {
        NavigableMap<Long, Long> stretches = undone;
        Map.Entry<Long, Long> stretch = stretches == null ? null : stretches.floorEntry(tick);
        return stretch != null && tick <= stretch.getValue();
    }

    void end() {
        ended = true;
    }

    boolean hasEnded() {
        return ended;
    }
}
