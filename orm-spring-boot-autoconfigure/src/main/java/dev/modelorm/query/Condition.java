package dev.modelorm.query;

import dev.modelorm.internal.bridge.Criterion;
import dev.modelorm.internal.bridge.Getters;
import java.util.List;
import java.util.function.Function;
import org.springframework.data.core.PropertyReference;

/**
 * A condition on a model's rows, to combine and reuse. Immutable. Conditions nest up to 100 levels; a chain of
 * {@code and} or of {@code or} is one level, however long.
 *
 * <pre>{@code
 * that(Track::getComposer).isNull().or(that(Track::getMilliseconds).atLeast(600_000))
 * }</pre>
 */
public final class Condition<T> {

    private final Criterion criterion;

    private Condition(Criterion criterion) {
        this.criterion = criterion;
    }

    /** Lets a query make operands of its own, without a public constructor here. */
    @SuppressWarnings("UnusedMethod") // called through a handle
    private static <V, R> Operand<V, R> operand(String path, Function<Criterion, R> result) {
        return new Comparisons<>(path, result);
    }

    /** Starts a condition on the property that a getter reads. */
    public static <T, V> Operand<V, Condition<T>> that(PropertyReference<T, V> property) {
        return new Comparisons<>(Getters.propertyName(property), Condition::new);
    }

    /** Starts a condition on a named property. */
    public static <T> Operand<Object, Condition<T>> that(String property) {
        return new Comparisons<>(property, Condition::new);
    }

    /** Both conditions. */
    public Condition<T> and(Condition<T> other) {
        return new Condition<>(Criterion.all(List.of(criterion, other.criterion)));
    }

    /** Either condition. */
    public Condition<T> or(Condition<T> other) {
        return new Condition<>(Criterion.any(List.of(criterion, other.criterion)));
    }

    /** The opposite of this condition. */
    public Condition<T> not() {
        return new Condition<>(Criterion.not(criterion));
    }
}
