package dev.modelorm.query;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.FilterMap;
import dev.modelorm.internal.getter.Getters;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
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

    /**
     * Reads a filter map in Medoo's syntax. A key is a name with an optional operator: {@code [>] [>=] [<] [<=]},
     * {@code [!]}, {@code [<>]} (between), {@code [><]} (not between), {@code [~]} and {@code [!~]} (like), or
     * {@code [REGEXP]}. A list means "one of", and null "is null". {@code AND} and {@code OR}, with an optional
     * {@code #comment}, nest up to 32 levels. {@code "a[>]b"} with the value true compares two columns.
     */
    public static <T> Condition<T> matching(Map<String, ?> filter) {
        return new Condition<>(FilterMap.parse(filter));
    }

    /** A condition in SQL, with {@code ?} arguments or one map of {@code :name} ones. It is put in brackets. */
    public static <T> Condition<T> raw(String sql, @Nullable Object... args) {
        return new Condition<>(Criterion.raw(sql, args));
    }

    /** A model at the end of the path of relations meets the condition. */
    public static <T> Condition<T> has(String path, Condition<?> condition) {
        return new Condition<>(Criterion.has(path, condition.criterion));
    }

    /** The query has a row. It may compare with the enclosing query's properties, after that one's alias. */
    public static <T> Condition<T> exists(Query<?> subquery) {
        return new Condition<>(new Criterion.Exists(subquery));
    }

    /** Both conditions. */
    public Condition<T> and(Condition<? super T> other) {
        return new Condition<>(Criterion.all(List.of(criterion, other.criterion)));
    }

    /** Either condition. */
    public Condition<T> or(Condition<? super T> other) {
        return new Condition<>(Criterion.any(List.of(criterion, other.criterion)));
    }

    /** The opposite of this condition. */
    public Condition<T> not() {
        return new Condition<>(Criterion.not(criterion));
    }

    Criterion criterion() {
        return criterion;
    }
}
