package dev.modelorm.internal.support;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Knows whose getter or setter this thread is in, since that may itself call {@code get} or {@code set}. */
public final class Accessing {

    private record Call(
            Object model, int property, @Nullable Call outer) {}

    /** Set only for the length of a call. */
    private static final ThreadLocal<@Nullable Call> CURRENT = new ThreadLocal<>();

    private Accessing() {}

    /**
     * Runs the accessor. If this thread is already in the accessor of that property, it accesses the field instead,
     * which ends the recursion.
     */
    @SuppressWarnings("ReferenceEquality")
    public static <R extends @Nullable Object> R call(
            Object model, int property, Supplier<R> accessor, Supplier<R> direct) {
        Call outer = CURRENT.get();
        Call own = outer;
        while (own != null && own.model() != model) {
            own = own.outer();
        }
        if (own != null && own.property() == property) {
            return direct.get();
        }
        CURRENT.set(new Call(model, property, outer));
        try {
            return accessor.get();
        } finally {
            CURRENT.set(outer);
        }
    }
}
