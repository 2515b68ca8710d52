package dev.modelorm.model;

import java.security.SecureRandom;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/** Gives UUIDs of version 7, which start with the time and so keep an index compact. Each is greater than the one before. */
public final class TimeOrderedUuid implements KeyGenerator<UUID> {

    private static final int COUNTER_BITS = 12;
    private static final long VERSION = 0x7000;

    private final SecureRandom random = new SecureRandom();

    /** Milliseconds and a counter, which carries over into them. */
    private final AtomicLong last = new AtomicLong();

    /** Makes a generator that goes by the system's clock. */
    public TimeOrderedUuid() {}

    @Override
    public UUID next() {
        long now = System.currentTimeMillis() << COUNTER_BITS;
        long tick = last.updateAndGet(before -> Math.max(before + 1, now));
        long high = ((tick >>> COUNTER_BITS) << 16) | VERSION | (tick & ((1 << COUNTER_BITS) - 1));
        // The two highest bits are the variant.
        return new UUID(high, (random.nextLong() >>> 2) | Long.MIN_VALUE);
    }
}
