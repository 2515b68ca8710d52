package dev.modelorm.internal.scope;

import dev.modelorm.internal.jdbc.Persistence;
import dev.modelorm.internal.state.Identities;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives each thread of one application its current scope. Thread-safe. */
public final class Scopes {

    /** Work that a servlet filter wraps. */
    @FunctionalInterface
    public interface Dispatch<A extends Exception, B extends Exception> {
        void run() throws A, B;
    }

    @SuppressWarnings("ThreadLocalUsage") // two applications in one JVM must share nothing
    private final ThreadLocal<@Nullable ThreadContext> current = new ThreadLocal<>();

    private volatile @Nullable Persistence application;

    public void serve(Persistence owner) {
        application = owner;
    }

    /**
     * Joins or opens the thread's scope for the application's own code, in which deserialized models can load lazily.
     */
    ThreadContext enterForApplication() {
        ThreadContext context = enter();
        context.announce(application);
        return context;
    }

    /** Joins the thread's scope, or opens one, until the result is closed. */
    public ThreadContext enter() {
        ThreadContext context = current.get();
        if (context == null) {
            context = new ThreadContext(current);
            current.set(context);
        }
        return context.hold();
    }

    /** The identity maps of the thread's scope, if it is in one. */
    public @Nullable Identities identities() {
        ThreadContext context = current.get();
        return context == null ? null : context.scope().identities();
    }

    public boolean isWriting() {
        ThreadContext context = current.get();
        return context != null && context.writeDepth > 0;
    }

    @Nullable
    ThreadContext peek() {
        return current.get();
    }

    public <R extends @Nullable Object> R within(Supplier<R> work) {
        ThreadContext context = enterForApplication();
        try (context) {
            return work.get();
        }
    }

    /** Runs one dispatch of a request in that request's scope, whatever else the thread is in. */
    public <A extends Exception, B extends Exception> void dispatch(Scope scope, Dispatch<A, B> work) throws A, B {
        try (ThreadContext context = enterForApplication()) {
            Scope outer = context.scope;
            context.scope = scope;
            try {
                work.run();
            } finally {
                context.scope = outer;
                if (outer != scope) {
                    outer.expireAll();
                }
            }
        }
    }
}
