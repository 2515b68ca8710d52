package dev.modelorm.internal.jdbc;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Allows a burst of events, and after that one in each interval. Thread-safe. */
final class RateLimit {

    private final long interval;
    private final long burst;
    private final AtomicLong spentUntil;

    RateLimit(int atOnce, Duration interval) {
        this.interval = interval.toNanos();
        this.burst = atOnce * this.interval;
        this.spentUntil = new AtomicLong(System.nanoTime() - burst);
    }

    boolean take() {
        long now = System.nanoTime();
        long spent = spentUntil.get();
        return now - spent >= interval
                && spentUntil.compareAndSet(spent, now - Math.min(now - spent, burst) + interval);
    }
}
