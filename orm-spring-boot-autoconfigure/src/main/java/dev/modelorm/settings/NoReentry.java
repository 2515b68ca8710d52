package dev.modelorm.settings;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Turns a callback that would call its caller for ever into an error that says so. Thread-safe. */
final class NoReentry {
    @SuppressWarnings("ThreadLocalUsage") // each instance guards another call
    private final ThreadLocal<@Nullable Boolean> inside = new ThreadLocal<>();

    private final String message;

    NoReentry(String message) {
        this.message = message;
    }

    <R> R run(Supplier<R> work) {
        Assert.state(inside.get() == null, message);
        inside.set(true);
        try {
            return work.get();
        } finally {
            inside.remove();
        }
    }
}
