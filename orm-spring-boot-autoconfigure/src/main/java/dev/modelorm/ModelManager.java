package dev.modelorm;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.error.ReadOnlyModelException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.error.WrongTenantException;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.OnePerTenant;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.query.Query;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenant.TenantResolver;
import dev.modelorm.validation.ModelValidationException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.TaskDecorator;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.OptimisticLockingFailureException;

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

    /**
     * Finds the model with this key, unless it is softly deleted. Pass a composite key as a {@link Key}. Finding the
     * same model again in one scope runs no SQL.
     *
     * @throws InvalidValueException if a key is null, has the wrong number of parts, or cannot be converted to the
     *     key's type
     * @throws InvalidQueryException if the model has no primary key
     */
    <T extends Model> Optional<T> find(Class<T> type, Object key);

    /**
     * Returns the model with this key, like {@link #find}, where a missing row is an error.
     *
     * @throws ModelNotFoundException if there is no such row
     * @throws InvalidValueException if a key is null, has the wrong number of parts, or cannot be converted to the
     *     key's type
     * @throws InvalidQueryException if the model has no primary key
     */
    <T extends Model> T get(Class<T> type, Object key);

    /**
     * Finds the models with these keys, in the order of the keys and each once. Keys that match no row are left out.
     *
     * @throws InvalidValueException if a key is null, has the wrong number of parts, or cannot be converted to the
     *     key's type
     * @throws InvalidQueryException if the model has no primary key
     */
    <T extends Model> List<T> findAll(Class<T> type, Collection<?> keys);

    /** Starts a query over the rows that are not deleted. */
    <T extends Model> Query<T> query(Class<T> type);

    /**
     * Makes a new model, {@linkplain Model#fill fills} it with the values, saves it and returns it.
     *
     * @throws MassAssignmentException if the input names a property that may not be filled
     * @throws UnknownPropertyException if a name is not a property of the model
     * @throws ModelValidationException if a value does not fit its property, or the model is invalid
     * @throws ReadOnlyModelException if the model is read-only
     */
    <T extends Model> T create(Class<T> type, Map<String, ?> values);

    /**
     * Inserts a new model or updates the changed columns of a stored one, and returns the same instance. From then on
     * the model can {@linkplain Model#save() save itself}.
     *
     * @throws ModelValidationException if a model to be written is invalid
     * @throws OptimisticLockingFailureException if the row was deleted, or its version changed, since it was read
     * @throws DataIntegrityViolationException if the database refuses the row, as for a duplicate key
     * @throws ReadOnlyModelException if the model is read-only
     * @throws WrongTenantException if the model belongs to another tenant than the current one
     */
    <T extends Model> T save(T model);

    /**
     * Saves the models in order and in batches. If one fails, none is saved.
     *
     * @throws ModelValidationException if a model to be written is invalid
     * @throws OptimisticLockingFailureException if the row was deleted, or its version changed, since it was read
     * @throws DataIntegrityViolationException if the database refuses the row, as for a duplicate key
     * @throws ReadOnlyModelException if the model is read-only
     * @throws WrongTenantException if the model belongs to another tenant than the current one
     */
    <T extends Model> List<T> saveAll(Collection<T> models);

    /**
     * Updates the current tenant's row that has the model's values for these properties, or for its key if none is
     * named, and otherwise inserts. The row keeps its key and creation stamp, and comes back if it was softly deleted.
     * Hooks and validation run as in a save. Concurrent calls leave one row if the properties have a unique index.
     *
     * @throws ModelValidationException if a model to be written is invalid
     * @throws UnknownPropertyException if a name is not a property of the model
     * @throws IncorrectResultSizeDataAccessException if several rows have those values
     * @throws ReadOnlyModelException if the model is read-only
     */
    <T extends Model> T upsert(T model, String... uniqueProperties);

    /**
     * Works like {@link #upsert} for several models, in batches. If one fails, none is written.
     *
     * @throws ModelValidationException if a model to be written is invalid
     * @throws UnknownPropertyException if a name is not a property of the model
     * @throws IncorrectResultSizeDataAccessException if several rows have those values
     * @throws ReadOnlyModelException if the model is read-only
     */
    <T extends Model> List<T> upsertAll(Collection<T> models, String... uniqueProperties);

    /**
     * Returns the current tenant's row that has the new model's values for these properties, or for its key if none is
     * named, and leaves that row unchanged. If there is none, it saves the model and returns that. Concurrent calls get
     * the same row if the properties have a unique index, also within transactions.
     *
     * @throws InvalidDataAccessApiUsageException if the model is stored already
     * @throws IncorrectResultSizeDataAccessException if several rows have those values
     * @throws DuplicateKeyException if the model collides with a row that does not match, such as a softly deleted one
     * @throws ModelValidationException if a model to be written is invalid
     */
    default <T extends Model> T findOrCreate(T model, String... uniqueProperties) {
        throw new UnsupportedOperationException(getClass().getName() + " does not implement findOrCreate");
    }

    /**
     * Returns a new, unsaved model with copies of this one's values and the same references. The copy has no key,
     * tenant, stamps, version or deletion mark, and no children or links.
     *
     * @throws InvalidDataAccessApiUsageException if the model was loaded only in part
     */
    default <T extends Model> T copyOf(T model) {
        throw new UnsupportedOperationException(getClass().getName() + " does not implement copyOf");
    }

    /**
     * Returns the current tenant's row of a {@link OnePerTenant} model, or a new model if there is none yet. If several
     * such new models are saved at the same time, they merge into one row.
     *
     * @throws InvalidDataAccessApiUsageException if the class is not marked {@code @OnePerTenant}
     * @throws MissingTenantException if there is no current tenant, as within {@link #acrossTenants(Supplier)}
     */
    <T extends Model> T single(Class<T> type);

    /**
     * Runs a whole SELECT, outside the filters for tenant and soft delete, and gives its rows as models. It must select
     * the key and the tenant's columns; a model is partly loaded if others are missing.
     *
     * @throws InvalidQueryException if the result lacks the key or a tenant's column
     */
    <T extends Model> List<T> queryRaw(Class<T> type, String sql, @Nullable Object... args);

    /** Lets a new or deserialized model save and load by itself. A stored one becomes the scope's instance of its row. */
    <T extends Model> T attach(T model);

    /**
     * Deletes the model's row, softly if the model has a {@link SoftDelete} field.
     *
     * @throws InvalidDataAccessApiUsageException if the model is new
     * @throws OptimisticLockingFailureException if the row's version changed since it was read
     * @throws DataIntegrityViolationException if a foreign key forbids removing the row
     * @throws ReadOnlyModelException if the model is read-only
     * @throws WrongTenantException if the model belongs to another tenant than the current one
     */
    void delete(Model model);

    /**
     * Empties the identity map of the current scope, so that later calls read rows again. Models that you already hold
     * stay usable.
     */
    void clear();

    /**
     * Runs the work in one scope, so that it sees one instance for each row. It joins the current scope if there is
     * one. It does not start a transaction.
     */
    <R extends @Nullable Object> R inScope(Supplier<R> work);

    /** Works like {@link #inScope(Supplier)}, for work that has no result. */
    void inScope(Runnable work);

    /**
     * Calls the handler after each save that writes a model of this type or a subtype, on any thread. It replaces the
     * type's handler of the same name. If the handler throws, the save is rolled back.
     */
    <T extends Model> void addSaveHandler(Class<T> type, String name, Consumer<? super T> handler);

    /** Removes a save handler, and tells whether there was one. */
    boolean removeSaveHandler(Class<? extends Model> type, String name);

    /**
     * Runs the work as this tenant, whatever the {@link TenantResolver} says.
     *
     * @throws IllegalArgumentException if the tenant is null
     */
    <R extends @Nullable Object> R asTenant(Tenant tenant, Supplier<R> work);

    /** Works like {@link #asTenant(Tenant, Supplier)}, for work that has no result. */
    void asTenant(Tenant tenant, Runnable work);

    /** Runs the work on the rows of all tenants. New models must then state their tenant. */
    <R extends @Nullable Object> R acrossTenants(Supplier<R> work);

    /** Works like {@link #acrossTenants(Supplier)}, for work that has no result. */
    void acrossTenants(Runnable work);

    /**
     * Returns the current tenant. The result is empty if there is none, and within {@link #acrossTenants(Supplier)}.
     */
    Optional<Tenant> currentTenant();

    /**
     * Returns a decorator that runs each task as the tenant who submitted it. The task does not inherit the submitter's
     * scope or its models.
     */
    TaskDecorator tenantTaskDecorator();

    /** Returns the database that holds this model's rows: for a sharded model, the current tenant's. */
    Database databaseOf(Class<? extends Model> type);

    /** Runs the work, and shows the listener the SQL of each statement that this thread runs in it, without values. */
    void watchStatements(Consumer<String> listener, Runnable work);

    /** Returns the default database. */
    Database database();

    /**
     * Returns the database of this name under {@code orm.databases}.
     *
     * @throws InvalidDataAccessApiUsageException if no database has this name
     */
    Database database(String name);

    /**
     * Describes how a model maps to its table.
     *
     * @throws InvalidModelException if the table is missing or does not match the model
     */
    ModelDescription describe(Class<? extends Model> type);
}
