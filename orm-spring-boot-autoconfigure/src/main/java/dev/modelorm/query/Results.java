package dev.modelorm.query;

import dev.modelorm.internal.getter.Getters;
import dev.modelorm.model.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.core.PropertyReference;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;

/**
 * What a {@link Query} can be asked to do. Each call runs it anew, in the current scope and for the current tenant.
 * Not meant to be implemented by applications.
 */
public interface Results<T> {

    /** All rows, in a new list. */
    List<T> list();

    /** The first row, by the query's order and then the key. */
    Optional<T> first();

    /** The last row, by the query's order and then the key. */
    Optional<T> last();

    /** The only row; throws {@link IncorrectResultSizeDataAccessException} if there are several. */
    Optional<T> one();

    /**
     * The rows in constant memory; they are not kept in the identity map. The result is read at once, into a temporary
     * file if it is long, so the stream holds no connection and may load and save. Close one that is not read to its end.
     */
    Stream<T> stream();

    /** Passes each row of {@link #stream()} to the action. */
    default void forEach(Consumer<? super T> action) {
        try (Stream<T> rows = stream()) {
            rows.forEach(action);
        }
    }

    /** A page of the rows, by the query's order, then the page's, then the key. */
    Page<T> page(Pageable pageable);

    /** A page of the rows or groups, each as {@link #listAs} gives it. */
    default <R> Page<R> page(Pageable pageable, Class<R> projection) {
        throw new UnsupportedOperationException("Only the library's own queries give pages of projections.");
    }

    /** A page of the rows or groups, each as {@link #maps()} gives it. */
    default Page<Map<String, @Nullable Object>> pageOfMaps(Pageable pageable) {
        throw new UnsupportedOperationException("Only the library's own queries give pages of maps.");
    }

    /** The rows after a keyset or offset position, as many as the query's limit. */
    Window<T> scroll(ScrollPosition position);

    /** The rows by a property whose values are all different, in the query's order. */
    <V> Map<V, T> indexBy(PropertyReference<T, V> property);

    /** {@link #indexBy(PropertyReference)} by name. */
    Map<Object, T> indexBy(String property);

    /** The number of rows or groups. */
    long count();

    /** Whether there is any row. */
    boolean exists();

    /** One property of every row, nulls included. */
    <V> List<V> pluck(PropertyReference<T, V> property);

    /** One property, path or alias of every row. A {@code Ref} gives its key. */
    List<@Nullable Object> pluck(String property);

    /** One property of the first row. */
    <V> Optional<V> value(PropertyReference<T, V> property);

    /** {@link #value(PropertyReference)} by name. */
    Optional<Object> value(String property);

    /** The least value. */
    <V> Optional<V> min(PropertyReference<T, V> property);

    /** {@link #min(PropertyReference)} by name. */
    Optional<Object> min(String property);

    /** The greatest value. */
    <V> Optional<V> max(PropertyReference<T, V> property);

    /** {@link #max(PropertyReference)} by name. */
    Optional<Object> max(String property);

    /** The sum, which is 0 for no rows. */
    default BigDecimal sum(PropertyReference<T, ? extends Number> property) {
        return sum(Getters.propertyName(property));
    }

    /** {@link #sum(PropertyReference)} by name. */
    BigDecimal sum(String property);

    /** The mean of the values that are not null, to 34 digits. */
    default Optional<BigDecimal> avg(PropertyReference<T, ? extends Number> property) {
        return avg(Getters.propertyName(property));
    }

    /** {@link #avg(PropertyReference)} by name. */
    Optional<BigDecimal> avg(String property);

    /**
     * The rows as records, classes or interfaces, filled by name from the selection or else from the model's properties;
     * or, for one selected column, as values of a simple type. A nested projection takes the names under its own.
     */
    <R> List<R> listAs(Class<R> projection);

    /** The selection, or all columns, as one map for each row. A relation from {@link Query#with} is a map or a list of maps in it. */
    List<Map<String, @Nullable Object>> maps();

    /** Like {@link #maps()}, where a name such as {@code artist.name} makes a map within the map. */
    List<Map<String, @Nullable Object>> nestedMaps();

    /** The {@link #maps()} by one of their names, whose values are all different. */
    Map<Object, Map<String, @Nullable Object>> mapsBy(String name);

    /** The selection, or all columns, as read-only rows that give typed values. */
    List<Row> rows();

    /**
     * Sets properties, and the query's {@linkplain Query#setExpression expressions}, in one statement, and returns the
     * number of rows. Stamps and versions move on; hooks, events and validation do not run. Like each bulk write, it
     * needs a condition or {@link Query#everyRow()}, and obeys order and limit.
     */
    long update(Map<String, ?> values);

    /** Deletes the rows, softly where the model is, and with their cascades. Hooks and events do not run. */
    long delete();

    /** Brings back the softly deleted rows that match, with their cascades. */
    long undelete();

    /** Removes the rows for good. Softly deleted ones match only after {@code withDeleted} or {@code onlyDeleted}. */
    long forceDelete();

    /** The statement that {@link #list()} or {@link #maps()} would run, with {@code ?} for each value. */
    String toSql();
}
