package dev.modelorm;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.OnePerTenant;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.query.Query;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenant.TenantResolver;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.TaskDecorator;
import org.springframework.dao.DataAccessException;

/**
 * Finds, saves and deletes models. Inject it wherever you need it. It is thread-safe, and not meant to be implemented
 * by applications.
 *
 * <pre>{@code
 * Album album = models.get(Album.class, 42);
 * album.setTitle("Coda");
 * album.save();
 * }</pre>
 *
 * <p>A <em>scope</em> is the lifetime of an identity map: an HTTP request, else an {@link #inScope(Supplier)} block,
 * else a transaction, else a single call. Within one scope, one row is one instance. A <em>new</em> model is one that
 * was never stored, and so has no row.
 *
 * <p>Failures of the database arrive as Spring's {@link DataAccessException}. Besides what each method lists, reading
 * or writing a model with a {@code @TenantColumn} throws {@link MissingTenantException} if there is no current tenant,
 * and using a class that cannot be mapped throws {@link InvalidModelException}.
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

    /**
     * Updates the current tenant's row that has the model's values for these properties, or for its key if none is named,
     * and otherwise inserts. The row keeps its key and creation stamp, and comes back if it was softly deleted. Hooks
     * and validation run as in a save. Concurrent calls leave one row if the properties have a unique index.
     */
    <T extends Model> T upsert(T model, String... uniqueProperties);

    /** {@link #upsert} in batches: all of the models, or none. */
    <T extends Model> List<T> upsertAll(Collection<T> models, String... uniqueProperties);

    /**
     * The current tenant's row that has the new model's values for these properties, or for its key if none is named,
     * untouched. If there is none, saves the model and returns that. Concurrent calls get one row if the properties have
     * a unique index, also within transactions.
     */
    default <T extends Model> T findOrCreate(T model, String... uniqueProperties) {
        throw new UnsupportedOperationException(getClass().getName() + " does not implement findOrCreate");
    }

    /**
     * A fresh model with copies of this one's values, and the same references. It has no key, tenant, stamps, version or
     * deletion mark, and no children or links.
     */
    default <T extends Model> T copyOf(T model) {
        throw new UnsupportedOperationException(getClass().getName() + " does not implement copyOf");
    }

    /** The tenant's row of a {@link OnePerTenant} model, or a fresh one. Fresh ones saved at once merge into one row. */
    <T extends Model> T single(Class<T> type);

    /**
     * Runs a whole SELECT, outside the filters for tenant and soft delete, and gives its rows as models. It must select
     * the key and the tenant's columns; a model is partly loaded if others are missing.
     */
    <T extends Model> List<T> queryRaw(Class<T> type, String sql, @Nullable Object... args);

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

    /** Runs the work as this tenant, whatever the {@link TenantResolver} says. */
    <R extends @Nullable Object> R asTenant(Tenant tenant, Supplier<R> work);

    /** {@link #asTenant(Tenant, Supplier)} without a result. */
    void asTenant(Tenant tenant, Runnable work);

    /** Runs the work on the rows of all tenants. New models must then state their tenant. */
    <R extends @Nullable Object> R acrossTenants(Supplier<R> work);

    /** {@link #acrossTenants(Supplier)} without a result. */
    void acrossTenants(Runnable work);

    /** The current tenant; none within {@link #acrossTenants(Supplier)}. */
    Optional<Tenant> currentTenant();

    /** A decorator that runs each task as the tenant who submitted it. The scope and its models stay behind. */
    TaskDecorator tenantTaskDecorator();

    /** The database that holds this model's rows: for a sharded model, the current tenant's. */
    Database databaseOf(Class<? extends Model> type);

    /** Runs the work, and shows the listener the SQL of each statement that this thread runs in it, without values. */
    void watchStatements(Consumer<String> listener, Runnable work);

    /** The default database. */
    Database database();

    /** The database of this name under {@code orm.databases}. */
    Database database(String name);

    /** Tells how a model maps to its table, which must exist. */
    ModelDescription describe(Class<? extends Model> type);
}
