package dev.modelorm.internal.type;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The forms in which a column holds its values, where its type allows several: those that a survey found on first use,
 * and those of each value that is loaded since. Thread-safe.
 */
final class StoredForms<F> {

    private final LiveColumn column;
    private final String shape;
    private final Function<Object, @Nullable F> formOf;
    private final Set<F> seen = ConcurrentHashMap.newKeySet();
    private final Set<Object> surveyedRoutes =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    private volatile boolean surveyed;

    /**
     * Asks the database nothing yet.
     *
     * @param shape SQL on the column {@code v} that differs wherever the form does
     * @param formOf gives null for a value that says nothing
     */
    StoredForms(LiveColumn column, String shape, Function<Object, @Nullable F> formOf) {
        this.column = column;
        this.shape = shape;
        this.formOf = formOf;
    }

    void note(Object stored) {
        F form = formOf.apply(stored);
        if (form != null && !seen.contains(form)) {
            seen.add(form);
        }
    }

    Set<F> all() {
        Object route = surveyed ? null : column.route();
        if (route == null ? !surveyed : !surveyedRoutes.contains(route)) {
            column.survey(shape).forEach(this::note);
            surveyed = route == null;
            surveyedRoutes.add(route);
        }
        return seen;
    }
}
