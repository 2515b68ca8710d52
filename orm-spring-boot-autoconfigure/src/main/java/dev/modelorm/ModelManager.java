package dev.modelorm;

import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.query.Query;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds, saves and deletes models in the current scope. Inject it; it is thread-safe, and not meant to be implemented
 * by applications.
 *
 * <pre>{@code
 * Album album = models.get(Album.class, 42);
 * album.setTitle("Coda");
 * album.save();
 * }</pre>
 *
 * <p>A scope is an HTTP request, else an {@link #inScope(Supplier)} block, else a transaction, else one call. Within it
 * one row is one instance.
 */
public interface ModelManager {

    /** Finds a row that is not deleted. A composite key is a {@link Key}; a second call in the scope runs no SQL. */
    <T extends Model> Optional<T> find(Class<T> type, Object key);

    /** Like {@link #find}, but throws {@link ModelNotFoundException} when there is no such row. */
    <T extends Model> T get(Class<T> type, Object key);

    /** Finds rows in the order of their keys, each once. Keys that match no row are left out. */
    <T extends Model> List<T> findAll(Class<T> type, Collection<?> keys);

    /** Starts a query over the rows that are not deleted. */
    <T extends Model> Query<T> query(Class<T> type);

    /** Makes a model, {@linkplain Model#fill fills} it and saves it. */
    <T extends Model> T create(Class<T> type, Map<String, ?> values);

    /** Inserts a fresh model or updates the changed columns of a stored one, and returns the same instance. */
    <T extends Model> T save(T model);

    /** Saves the models in order and in batches: all of them, or none. */
    <T extends Model> List<T> saveAll(Collection<T> models);

    /** Lets a new or deserialized model save and load by itself. A stored one becomes the scope's instance of its row. */
    <T extends Model> T attach(T model);

    /** Deletes the model's row, softly if the model has a {@link SoftDelete} field. */
    void delete(Model model);

    /** Empties the scope's identity map. Models in hand stay usable. */
    void clear();

    /** Runs the work in one scope: the current one if there is one, else a new one. */
    <R extends @Nullable Object> R inScope(Supplier<R> work);

    /** {@link #inScope(Supplier)} without a result. */
    void inScope(Runnable work);

    /**
     * Calls the handler after each save that writes a model of this type or a subtype, in any scope. It replaces the
     * type's handler of the same name, and undoes the save by throwing.
     */
    <T extends Model> void addSaveHandler(Class<T> type, String name, Consumer<? super T> handler);

    /** Removes a save handler, and tells whether there was one. */
    boolean removeSaveHandler(Class<? extends Model> type, String name);

    /** The default database. */
    Database database();

    /** The database of this name under {@code orm.databases}. */
    Database database(String name);

    /** Tells how a model maps to its table, which must exist. */
    ModelDescription describe(Class<? extends Model> type);
}
