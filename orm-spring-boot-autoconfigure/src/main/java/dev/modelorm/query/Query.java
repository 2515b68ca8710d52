package dev.modelorm.query;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.getter.Getters;
import dev.modelorm.model.Model;
import java.util.Collection;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.data.core.PropertyReference;
import org.springframework.data.domain.Sort;

/**
 * Builds a query over the rows of one model or table. It is immutable: each step returns a changed copy, so a query can
 * be kept, extended and shared between threads. It runs only when you call a method of {@link Results}. It is not meant
 * to be implemented by applications.
 *
 * <pre>{@code
 * List<Album> albums = models.query(Album.class)
 *         .where(Album::getTitle).startsWith("A")
 *         .orderBy(Album::getTitle)
 *         .list();
 * }</pre>
 *
 * <p>A name is a property, a column, a path through relations such as {@code album.artist.name}, or a joined table's
 * property after its alias. A wrong name throws {@link UnknownPropertyException} before the query runs: at the step
 * itself where that is already certain, and otherwise when a result is asked for. Only the methods that say so take
 * SQL.
 */
public interface Query<T> extends Results<T> {

    /**
     * Starts a condition on the property that a getter reads. All conditions of a query must hold.
     *
     * @throws InvalidQueryException if the argument is a lambda instead of a reference to a getter
     */
    <V> Operand<V, Query<T>> where(PropertyReference<T, V> property);

    /**
     * Starts a condition on a name. Values are converted to the property's type. If the path leads through a to-many
     * relation, it is enough that one child matches.
     *
     * @throws UnknownPropertyException if the name is already known to be wrong
     */
    Operand<Object, Query<T>> where(String property);

    /** Adds a condition. */
    Query<T> where(Condition<? super T> condition);

    /**
     * Adds a {@linkplain Condition#matching filter map}, such as {@code Map.of("age[>]", 18)}.
     *
     * @throws InvalidQueryException if a key is malformed or has an unknown operator, or the map nests too deeply
     */
    default Query<T> where(Map<String, ?> filter) {
        return where(Condition.<T>matching(filter));
    }

    /** Adds a condition in SQL, with {@code ?} arguments or one map of {@code :name} ones. */
    default Query<T> whereRaw(String sql, @Nullable Object... args) {
        return where(Condition.<T>raw(sql, args));
    }

    /** Keeps rows whose related model meets the condition. */
    default <R> Query<T> has(PropertyReference<T, R> toOne, Condition<? super R> condition) {
        return has(Getters.propertyName(toOne), condition);
    }

    /** Keeps rows with a child that meets the condition. Their collections stay whole. */
    default <R> Query<T> hasAny(PropertyReference<T, ? extends Collection<R>> toMany, Condition<? super R> condition) {
        return has(Getters.propertyName(toMany), condition);
    }

    /** Works like {@link #hasAny(PropertyReference, Condition)}, with the relation's path. */
    default Query<T> hasAny(String path, Condition<?> condition) {
        return has(path, condition);
    }

    /** Keeps rows with a model at the end of the path that meets the condition. */
    default Query<T> has(String path, Condition<?> condition) {
        return where(Condition.<T>has(path, condition));
    }

    /** Keeps rows with any model at the end of the path. */
    default Query<T> has(String path) {
        return has(path, Condition.matching(Map.of()));
    }

    /** Keeps rows with no model at the end of the path. */
    default Query<T> hasNone(String path) {
        return where(Condition.<T>has(path, Condition.matching(Map.of())).not());
    }

    /**
     * Loads relations such as {@code "tracks.genre"} with one more query for each level, and shows them in JSON.
     *
     * @throws InvalidQueryException if the query is on a table without a model
     */
    Query<T> with(String... paths);

    /** Works like {@link #with(String...)}, for the relation that a getter reads. */
    default Query<T> with(PropertyReference<T, ?> relation) {
        return with(Getters.propertyName(relation));
    }

    /**
     * Gives what {@link #with(String...)} gives, in fewer statements: to-ones and one to-many are joined to this query,
     * and each further to-many takes a statement of its own. A limit still counts this query's models. What cannot be
     * joined, such as a relation in another database, is loaded as {@code with} loads it.
     *
     * @throws InvalidQueryException if the query is on a table without a model
     */
    default Query<T> fetch(String... paths) {
        return with(paths);
    }

    /**
     * Counts the children of to-many relations ahead, with one more query for each, so that {@link Model#countOf} runs none.
     * JSON then shows {@code tracksCount} for {@code "tracks"}.
     */
    default Query<T> withCount(String... relations) {
        throw new UnsupportedOperationException(getClass().getName() + " does not implement withCount");
    }

    /**
     * Loads a to-many with a condition, an order, or a limit and offset that count for each parent. The collection
     * stays so until the parent is next found, listed or reloaded; a save leaves the children outside it alone.
     *
     * @throws InvalidQueryException if the relation is not a to-many, or the narrowing joins, selects, groups, locks or
     *     sets an alias
     */
    <R> Query<T> with(PropertyReference<T, ? extends Collection<R>> toMany, UnaryOperator<Query<R>> narrowing);

    /**
     * Works like {@link #with(PropertyReference, UnaryOperator)}, with the relation's path.
     *
     * @throws InvalidQueryException if the relation is not a to-many, or the narrowing joins, selects, groups, locks or
     *     sets an alias
     */
    Query<T> with(String path, UnaryOperator<Query<Model>> narrowing);

    /** Loads only these properties, beside keys, references, tenant, version and deletion mark. */
    Query<T> only(String... properties);

    /** Applies a reusable step to this query, such as a method that adds a common condition. */
    default Query<T> apply(UnaryOperator<Query<T>> step) {
        return step.apply(this);
    }

    /** Applies the step only if the condition holds, as for a filter that a user may leave out. */
    default Query<T> when(boolean condition, UnaryOperator<Query<T>> step) {
        return condition ? step.apply(this) : this;
    }

    /** Includes softly deleted rows of this query's own model. */
    Query<T> withDeleted();

    /**
     * Keeps only softly deleted rows.
     *
     * @throws InvalidQueryException if the model has no {@code @SoftDelete} field
     */
    Query<T> onlyDeleted();

    /**
     * Lifts this model's {@linkplain GlobalScope global scopes}. The filters for the tenant and for soft delete still
     * apply.
     */
    Query<T> unscoped();

    /**
     * Answers a repeat of this query from a cache, until something is written to its database or the current scope
     * ends.
     */
    Query<T> cached();

    /** Reads from a replica, unless a transaction is open or something was written in the current scope. */
    Query<T> onReplica();

    /**
     * Locks the rows until the transaction ends, and always reads them from the database. Running the query outside a
     * transaction throws {@link InvalidDataAccessApiUsageException}.
     */
    Query<T> forUpdate();

    /** Works like {@link #forUpdate()}, but leaves out rows that another transaction has locked. */
    Query<T> forUpdateSkipLocked();

    /**
     * Works like {@link #forUpdate()}, but the query throws {@link CannotAcquireLockException} instead of waiting for a
     * row that another transaction has locked.
     */
    Query<T> forUpdateNoWait();

    /** Adds an ascending order. */
    default Query<T> orderBy(PropertyReference<T, ?> property) {
        return orderBy(Getters.propertyName(property));
    }

    /** Adds an ascending order, by name, alias or aggregate. */
    default Query<T> orderBy(String property) {
        return orderBy(Sort.by(Sort.Order.asc(property)));
    }

    /** Adds a descending order. */
    default Query<T> orderByDesc(PropertyReference<T, ?> property) {
        return orderByDesc(Getters.propertyName(property));
    }

    /** Adds a descending order, by name, alias or aggregate. */
    default Query<T> orderByDesc(String property) {
        return orderBy(Sort.by(Sort.Order.desc(property)));
    }

    /** Adds the sort's orders, with their handling of nulls and letter case. */
    Query<T> orderBy(Sort sort);

    /** Adds an order in SQL, with its own ASC or DESC. */
    Query<T> orderByRaw(String sql, @Nullable Object... args);

    /**
     * Keeps at most this many rows. Like an offset, it adds the key to the order, so that pages neither repeat nor miss
     * a row.
     *
     * @throws InvalidQueryException if the number is negative
     */
    Query<T> limit(int rows);

    /**
     * Skips this many rows.
     *
     * @throws InvalidQueryException if the number is negative
     */
    Query<T> offset(long rows);

    /** Leaves out repeated rows. */
    Query<T> distinct();

    /** Allows a bulk write with no condition. */
    Query<T> everyRow();

    /** Makes {@link #update} also write an SQL expression, such as {@code "stock - ?"}. */
    Query<T> setExpression(String property, String sql, @Nullable Object... args);

    /**
     * Names this query's table, for self-joins, subqueries and raw SQL.
     *
     * @throws InvalidQueryException unless the alias is a letter followed by letters, digits and underscores, 60 in all
     *     at most
     */
    Query<T> as(String alias);

    /** Adds an inner join. A joined query gives read-only copies of its models, one for each joined row. */
    Query<T> join(Join join);

    /** Adds an inner join {@linkplain Join#along along} a relation. */
    default Query<T> join(String relation) {
        return join(Join.along(relation));
    }

    /** Adds a left join. */
    Query<T> leftJoin(Join join);

    /** Adds a left join {@linkplain Join#along along} a relation. */
    default Query<T> leftJoin(String relation) {
        return leftJoin(Join.along(relation));
    }

    /** Adds a right join. */
    Query<T> rightJoin(Join join);

    /** Adds a full join, which only PostgreSQL and SQLite have. */
    Query<T> fullJoin(Join join);

    /** Adds to the selection: names, {@code alias.*} and {@link Aggregate}s, each with an optional {@code as label}. */
    Query<T> select(String... columns);

    /** Adds a property to the selection. */
    default Query<T> select(PropertyReference<T, ?> property) {
        return select(Getters.propertyName(property));
    }

    /** Adds an SQL expression to the selection, under a label. */
    Query<T> selectRaw(String label, String sql, @Nullable Object... args);

    /** Groups by names or labels. */
    Query<T> groupBy(String... properties);

    /** Groups by a property. */
    default Query<T> groupBy(PropertyReference<T, ?> property) {
        return groupBy(Getters.propertyName(property));
    }

    /** Groups by SQL expressions, with commas between them. */
    Query<T> groupByRaw(String sql, @Nullable Object... args);

    /** Starts a condition on groups, by label, {@link Aggregate} or grouped name. */
    Operand<Object, Query<T>> having(String name);

    /** Adds a condition on groups. */
    Query<T> having(Condition<? super T> condition);

    /** Adds a condition on groups, in SQL. */
    default Query<T> havingRaw(String sql, @Nullable Object... args) {
        return having(Condition.<T>raw(sql, args));
    }

    /** Returns the engine's plan for the query with its present values, as text. The query is not run. */
    default String explain() {
        throw new UnsupportedOperationException(getClass().getName() + " does not implement explain");
    }
}
