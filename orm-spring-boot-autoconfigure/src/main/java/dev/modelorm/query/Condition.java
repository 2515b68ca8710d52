package dev.modelorm.query;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.FilterMap;
import dev.modelorm.internal.getter.Getters;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.PropertyReference;

/**
 * A condition on a model's rows that you can combine with others and reuse. It is immutable. Conditions nest up to 100
 * levels; a chain of {@code and} or of {@code or} is one level, however long it is.
 *
 * <pre>{@code
 * Condition<Track> unusual = Condition.that(Track::getComposer).isNull()
 *         .or(Condition.that(Track::getMilliseconds).atLeast(600_000));
 * List<Track> tracks = models.query(Track.class).where(unusual).list();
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

    /**
     * Starts a condition on the property that a getter reads.
     *
     * @throws InvalidQueryException if the argument is a lambda instead of a reference to a getter
     */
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
     *
     * @throws InvalidQueryException if a key is malformed or has an unknown operator, or the map nests too deeply
     */
    public static <T> Condition<T> matching(Map<String, ?> filter) {
        return new Condition<>(FilterMap.parse(filter));
    }

    /** Returns a condition in SQL, with {@code ?} arguments or one map of {@code :name} ones. It is put in brackets. */
    public static <T> Condition<T> raw(String sql, @Nullable Object... args) {
        return new Condition<>(Criterion.raw(sql, args));
    }

    /** Matches rows for which a model at the end of the path of relations meets the condition. */
    public static <T> Condition<T> has(String path, Condition<?> condition) {
        return new Condition<>(Criterion.has(path, condition.criterion));
    }

    /**
     * Matches if the subquery has a row. The subquery may compare with a property of the enclosing query, written after
     * that query's alias.
     */
    public static <T> Condition<T> exists(Query<?> subquery) {
        return new Condition<>(new Criterion.Exists(subquery));
    }

    /** Matches rows that meet both conditions. */
    public Condition<T> and(Condition<? super T> other) {
        return new Condition<>(Criterion.all(List.of(criterion, other.criterion)));
    }

    /** Matches rows that meet either condition. */
    public Condition<T> or(Condition<? super T> other) {
        return new Condition<>(Criterion.any(List.of(criterion, other.criterion)));
    }

    /** Negates this condition. */
    public Condition<T> not() {
        return new Condition<>(Criterion.not(criterion));
    }

    Criterion criterion() {
        return criterion;
    }
}
