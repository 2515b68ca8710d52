package dev.modelorm.internal.type;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The forms in which a column has been seen to hold its values, where its type allows several: first in a sample, then in
 * each value that is loaded. So a condition finds whatever has loaded. Thread-safe.
 */
final class StoredForms<F> {

    private final LiveColumn column;
    private final Function<Object, @Nullable F> formOf;
    private final Set<F> seen = ConcurrentHashMap.newKeySet();
    private volatile boolean sampled;

    /** The function gives null for a value that says nothing. */
    StoredForms(LiveColumn column, Function<Object, @Nullable F> formOf) {
        this.column = column;
        this.formOf = formOf;
    }

    void note(Object stored) {
        F form = formOf.apply(stored);
        if (form != null && !seen.contains(form)) {
            seen.add(form);
        }
    }

    Set<F> all() {
        if (!sampled) {
            column.sample().forEach(this::note);
            sampled = true;
        }
        return seen;
    }
}
