package dev.modelorm.query;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.error.ReadOnlyModelException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.error.WrongTenantException;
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
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.data.core.PropertyReference;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;

/**
 * Holds the methods that run a {@link Query}. Each call runs the query again, in the current scope and for the current
 * tenant. It is not meant to be implemented by applications.
 *
 * <pre>{@code
 * Query<Album> albums = models.query(Album.class).where(Album::getTitle).contains("Live");
 * long count = albums.count();
 * Page<Album> firstPage = albums.page(PageRequest.of(0, 20));
 * }</pre>
 *
 * <p>Besides what each method lists, any of them throws {@link UnknownPropertyException} for a wrong name,
 * {@link InvalidValueException} for a value that does not fit its property, {@link InvalidQueryException} for steps
 * that do not fit together, and {@link MissingTenantException} if the model needs a tenant and there is none.
 */
public interface Results<T> {

    /**
     * Returns all rows, in a new list.
     *
     * @throws InvalidQueryException if the query selects or groups, so that its rows are not models
     */
    List<T> list();

    /** Returns the first row, by the query's order and then the key. */
    Optional<T> first();

    /** Returns the last row, by the query's order and then the key. */
    Optional<T> last();

    /**
     * Returns the only row, or an empty result if none matches.
     *
     * @throws IncorrectResultSizeDataAccessException if several rows match
     */
    Optional<T> one();

    /**
     * Returns the rows in constant memory; they are not kept in the identity map. The result is read at once, into a
     * temporary file if it is long, so the stream holds no connection and may load and save. Close one that is not read
     * to its end.
     */
    Stream<T> stream();

    /** Passes each row of {@link #stream()} to the action. */
    default void forEach(Consumer<? super T> action) {
        try (Stream<T> rows = stream()) {
            rows.forEach(action);
        }
    }

    /** Returns a page of the rows, by the query's order, then the page's, then the key. */
    Page<T> page(Pageable pageable);

    /** Returns a page of the rows or groups, each as {@link #listAs} gives it. */
    default <R> Page<R> page(Pageable pageable, Class<R> projection) {
        throw new UnsupportedOperationException("Only the library's own queries give pages of projections.");
    }

    /** Returns a page of the rows or groups, each as {@link #maps()} gives it. */
    default Page<Map<String, @Nullable Object>> pageOfMaps(Pageable pageable) {
        throw new UnsupportedOperationException("Only the library's own queries give pages of maps.");
    }

    /**
     * Returns the rows after a keyset or offset position, as many as the query's limit.
     *
     * @throws InvalidQueryException if a keyset position does not fit the query's order
     */
    Window<T> scroll(ScrollPosition position);

    /**
     * Returns the rows by a property whose values are all different, in the query's order.
     *
     * @throws IncorrectResultSizeDataAccessException if two rows have the same value
     */
    <V> Map<V, T> indexBy(PropertyReference<T, V> property);

    /**
     * Works like {@link #indexBy(PropertyReference)}, with the property's name.
     *
     * @throws IncorrectResultSizeDataAccessException if two rows have the same value
     */
    Map<Object, T> indexBy(String property);

    /** Returns the number of rows or groups. */
    long count();

    /** Returns whether there is any row. */
    boolean exists();

    /**
     * Returns one property of every row, nulls included.
     *
     * @throws InvalidQueryException if the getter reads a relation; pass its name to get the keys
     */
    <V> List<V> pluck(PropertyReference<T, V> property);

    /** Returns one property, path or alias of every row. A {@code Ref} gives its key. */
    List<@Nullable Object> pluck(String property);

    /** Returns one property of the first row. The result is empty if there is no row, or the value is null. */
    <V> Optional<V> value(PropertyReference<T, V> property);

    /** Works like {@link #value(PropertyReference)}, with the property's name. */
    Optional<Object> value(String property);

    /** Returns the least value. */
    <V> Optional<V> min(PropertyReference<T, V> property);

    /** Works like {@link #min(PropertyReference)}, with the property's name. */
    Optional<Object> min(String property);

    /** Returns the greatest value. */
    <V> Optional<V> max(PropertyReference<T, V> property);

    /** Works like {@link #max(PropertyReference)}, with the property's name. */
    Optional<Object> max(String property);

    /** Returns the sum, which is 0 for no rows. */
    default BigDecimal sum(PropertyReference<T, ? extends Number> property) {
        return sum(Getters.propertyName(property));
    }

    /**
     * Works like {@link #sum(PropertyReference)}, with the property's name.
     *
     * @throws InvalidQueryException if the property is not a number
     */
    BigDecimal sum(String property);

    /** Returns the mean of the values that are not null, to 34 digits. */
    default Optional<BigDecimal> avg(PropertyReference<T, ? extends Number> property) {
        return avg(Getters.propertyName(property));
    }

    /**
     * Works like {@link #avg(PropertyReference)}, with the property's name.
     *
     * @throws InvalidQueryException if the property is not a number
     */
    Optional<BigDecimal> avg(String property);

    /**
     * Returns the rows as records, classes or interfaces, filled by name from the selection or else from the model's
     * properties; or, for one selected column, as values of a simple type. A nested projection takes the names under
     * its own.
     *
     * @throws InvalidQueryException if the type cannot be built from the selection
     */
    <R> List<R> listAs(Class<R> projection);

    /**
     * Returns the selection, or all columns, as one map for each row. A relation from {@link Query#with} is a map or a
     * list of maps in it.
     */
    List<Map<String, @Nullable Object>> maps();

    /** Works like {@link #maps()}, but a name such as {@code artist.name} makes a map within the map. */
    List<Map<String, @Nullable Object>> nestedMaps();

    /**
     * Returns the {@link #maps()} by one of their names, whose values are all different.
     *
     * @throws UnknownPropertyException if the name is not selected
     * @throws IncorrectResultSizeDataAccessException if two rows have the same value
     */
    Map<Object, Map<String, @Nullable Object>> mapsBy(String name);

    /** Returns the selection, or all columns, as read-only rows that give typed values. */
    List<Row> rows();

    /**
     * Sets properties, and the query's {@linkplain Query#setExpression expressions}, in one statement, and returns the
     * number of rows. Stamps and versions move on; hooks, events and validation do not run. Like each bulk write, it
     * needs a condition or {@link Query#everyRow()}, and obeys order and limit.
     *
     * @throws InvalidQueryException if the query has neither a condition nor {@link Query#everyRow()}, or sets nothing
     * @throws WrongTenantException if it would set a tenant's column
     * @throws ReadOnlyModelException if the model is read-only
     */
    long update(Map<String, ?> values);

    /**
     * Deletes the rows with their cascades, and returns their number. The delete is soft if the model has a
     * {@code @SoftDelete} field. Hooks and events do not run.
     *
     * @throws InvalidQueryException if the query has neither a condition nor {@link Query#everyRow()}
     * @throws ReadOnlyModelException if the model is read-only
     */
    long delete();

    /**
     * Brings back the softly deleted rows that match, with their cascades.
     *
     * @throws InvalidDataAccessApiUsageException if the model has no {@code @SoftDelete} field
     * @throws InvalidQueryException if the query has neither a condition nor {@link Query#everyRow()}
     * @throws ReadOnlyModelException if the model is read-only
     */
    long undelete();

    /**
     * Removes the rows for good. Softly deleted ones match only after {@code withDeleted} or {@code onlyDeleted}.
     *
     * @throws InvalidQueryException if the query has neither a condition nor {@link Query#everyRow()}
     * @throws ReadOnlyModelException if the model is read-only
     */
    long forceDelete();

    /** Returns the statement that {@link #list()} or {@link #maps()} would run, with {@code ?} for each value. */
    String toSql();
}
