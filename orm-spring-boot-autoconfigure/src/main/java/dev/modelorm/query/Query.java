package dev.modelorm.query;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.core.PropertyReference;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;

/**
 * A query over one model's rows. It is immutable, so it can be kept, extended and shared between threads, and it runs
 * only when asked for a result. Not meant to be implemented by applications.
 *
 * <pre>{@code
 * models.query(Album.class).where(Album::getTitle).startsWith("A").orderBy(Album::getTitle).list();
 * }</pre>
 *
 * <p>Names are checked before any SQL runs. Wherever a property's name is asked for, its column's name works too.
 */
public interface Query<T> {

    /** Starts a condition on the property that a getter reads. All conditions of a query must hold. */
    <V> Operand<V, Query<T>> where(PropertyReference<T, V> property);

    /** Starts a condition on a named property; values are converted to the property's type. */
    Operand<Object, Query<T>> where(String property);

    /** Adds a condition. */
    Query<T> where(Condition<T> condition);

    /** Applies a reusable piece of a query. */
    Query<T> apply(UnaryOperator<Query<T>> scope);

    /** Includes softly deleted rows. */
    Query<T> withDeleted();

    /** Keeps only softly deleted rows. */
    Query<T> onlyDeleted();

    /** Locks the rows until the transaction ends, and always reads them from the database. */
    Query<T> forUpdate();

    /** Adds an ascending order. */
    Query<T> orderBy(PropertyReference<T, ?> property);

    /** Adds an ascending order, by name. */
    Query<T> orderBy(String property);

    /** Adds a descending order. */
    Query<T> orderByDesc(PropertyReference<T, ?> property);

    /** Adds a descending order, by name. */
    Query<T> orderByDesc(String property);

    /** Adds the sort's orders, with their handling of nulls and letter case. */
    Query<T> orderBy(Sort sort);

    /** Keeps at most this many rows. */
    Query<T> limit(int rows);

    /** Skips this many rows. */
    Query<T> offset(long rows);

    /** All rows, in a new list. */
    List<T> list();

    /** The first row, by the query's order and then the key. */
    Optional<T> first();

    /** The last row, by the query's order and then the key. */
    Optional<T> last();

    /** The only row; throws {@link IncorrectResultSizeDataAccessException} if there are several. */
    Optional<T> one();

    /** A page of the rows, by the query's order, then the page's, then the key. */
    Page<T> page(Pageable pageable);

    /** The number of rows that {@link #list()} would give. */
    long count();

    /** Whether there is any row. */
    boolean exists();

    /** The statement that {@link #list()} would run, with {@code ?} for each value. */
    String toSql();
}
