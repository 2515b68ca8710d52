package dev.modelorm.internal.support;

import java.lang.invoke.MethodHandle;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A composed method handle that is built once it has proved worth its cost. The JVM compiles such a handle as one
 * piece of code for one model, which a loop over columns never becomes; but building it would slow the first query down.
 */
public final class WarmHandle {

    /** Handles take at most 255 arguments, and long chains no longer compile as one. */
    public static final int MOST_PARTS = 60;

    public static final int USES_BEFORE_BUILDING = 100;

    private final Supplier<MethodHandle> builder;
    private final boolean possible;

    // Threads may race on these, at the price of building it twice.
    private @Nullable MethodHandle handle;
    private int uses;

    public WarmHandle(int parts, Supplier<MethodHandle> builder) {
        this.builder = builder;
        this.possible = parts <= MOST_PARTS;
    }

    /** Null while the caller should use its loop. */
    public @Nullable MethodHandle get() {
        MethodHandle built = handle;
        if (built == null && possible && ++uses > USES_BEFORE_BUILDING) {
            built = builder.get();
            handle = built;
        }
        return built;
    }
}
