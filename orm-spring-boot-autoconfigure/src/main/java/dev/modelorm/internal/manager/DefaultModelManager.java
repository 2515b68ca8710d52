package dev.modelorm.internal.manager;

import dev.modelorm.Database;
import dev.modelorm.ModelDescription;
import dev.modelorm.ModelManager;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Placement;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.state.Copies;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.model.Model;
import dev.modelorm.tenant.Tenant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.TaskDecorator;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.Assert;

/** The application's {@link ModelManager}. */
public final class DefaultModelManager implements ModelManager {

    private final Orm orm;
    private final Map<JdbcDatabase, Database> databases = new ConcurrentHashMap<>();

    public DefaultModelManager(Orm orm) {
        this.orm = orm;
    }

    @Override
    public <T extends Model> Optional<T> find(Class<T> type, Object key) {
        Optional<Model> found = orm.finder.find(orm.tables.of(type), key);
        found.ifPresent(model -> orm.relations.complete(List.of(model), List.of(), Tracking.TRACKED));
        return found.map(type::cast);
    }

    @Override
    public <T extends Model> T get(Class<T> type, Object key) {
        return find(type, key).orElseThrow(() -> {
            ModelType model = orm.tables.of(type).type();
            return new ModelNotFoundException(
                    Keys.describe(model, Keys.parse(model, key).orElse(null)) + " was not found.");
        });
    }

    @Override
    public <T extends Model> List<T> findAll(Class<T> type, Collection<?> keys) {
        List<Model> found = orm.finder.findAll(orm.tables.of(type), keys);
        orm.relations.complete(found, List.of(), Tracking.TRACKED);
        return ModelQuery.typed(found);
    }

    @Override
    public <T extends Model> ModelQuery<T> query(Class<T> type) {
        QuerySpec spec = new QuerySpec(() -> orm.tables.of(type));
        spec.cached = orm.caching.always();
        return new ModelQuery<>(orm, spec, typeOf(type));
    }

    @Override
    public <T extends Model> List<T> queryRaw(Class<T> type, String sql, @Nullable Object... args) {
        return ModelQuery.typed(orm.raw.models(orm.tables.of(type), Expression.of(sql, args)));
    }

    @Override
    public <T extends Model> T single(Class<T> type) {
        if (!typeOf(type).isOnePerTenant()) {
            throw new InvalidDataAccessApiUsageException(
                    "single() is for a model marked @OnePerTenant, and " + typeOf(type) + " is not.");
        }
        if (orm.tenancy.view().across()) {
            throw new MissingTenantException("single() gives one tenant's " + typeOf(type)
                    + ", and there is none across tenants. Use asTenant.");
        }
        return query(type).one().orElseGet(() -> type.cast(orm.persistence.instantiate(type)));
    }

    @Override
    public <T extends Model> T create(Class<T> type, Map<String, ?> values) {
        T model = type.cast(orm.persistence.instantiate(type));
        model.fill(values);
        return save(model);
    }

    @Override
    public <T extends Model> T save(T model) {
        orm.persistence.save(model);
        return model;
    }

    @Override
    public <T extends Model> List<T> saveAll(Collection<T> models) {
        List<Model> saved = new ArrayList<>(models);
        orm.persistence.save(saved);
        return ModelQuery.typed(saved);
    }

    @Override
    public <T extends Model> T upsert(T model, String... uniqueProperties) {
        return upsertAll(List.of(model), uniqueProperties).get(0);
    }

    @Override
    public <T extends Model> List<T> upsertAll(Collection<T> models, String... uniqueProperties) {
        List<Model> saved = new ArrayList<>(models);
        orm.upserter.upsert(saved, List.of(uniqueProperties));
        return ModelQuery.typed(saved);
    }

    @Override
    public <T extends Model> T findOrCreate(T model, String... uniqueProperties) {
        List<Model> one = List.of(orm.findOrCreate.run(model, List.of(uniqueProperties)));
        orm.relations.complete(one, List.of(), Tracking.TRACKED);
        return ModelQuery.<T>typed(one).get(0);
    }

    @Override
    public <T extends Model> T copyOf(T model) {
        return ModelQuery.<T>typed(List.of(Copies.newCopy(model, orm.persistence.tableOf(model))))
                .get(0);
    }

    @Override
    public <T extends Model> T attach(T model) {
        orm.persistence.attach(model);
        return model;
    }

    @Override
    public void delete(Model model) {
        orm.persistence.delete(model);
    }

    @Override
    public void clear() {
        try (ThreadContext context = orm.transactions.scopes().enter()) {
            context.scope().clear();
        }
    }

    @Override
    public <R extends @Nullable Object> R inScope(Supplier<R> work) {
        return orm.transactions.scopes().within(work);
    }

    @Override
    public void inScope(Runnable work) {
        inScope(withoutResult(work));
    }

    @Override
    public <T extends Model> void addSaveHandler(Class<T> type, String name, Consumer<? super T> handler) {
        orm.notifier.addHandler(type, name, handler);
    }

    @Override
    public boolean removeSaveHandler(Class<? extends Model> type, String name) {
        return orm.notifier.removeHandler(type, name);
    }

    @Override
    public <R extends @Nullable Object> R asTenant(Tenant tenant, Supplier<R> work) {
        Assert.notNull(tenant, "asTenant needs a tenant; use acrossTenants for all");
        return orm.tenancy.as(new Tenancy.View(tenant, false), work);
    }

    @Override
    public void asTenant(Tenant tenant, Runnable work) {
        asTenant(tenant, withoutResult(work));
    }

    @Override
    public <R extends @Nullable Object> R acrossTenants(Supplier<R> work) {
        return orm.tenancy.as(Tenancy.View.ALL, work);
    }

    @Override
    public void acrossTenants(Runnable work) {
        acrossTenants(withoutResult(work));
    }

    @Override
    public Optional<Tenant> currentTenant() {
        Tenancy.View view = orm.tenancy.view();
        return view.across() ? Optional.empty() : Optional.ofNullable(view.tenant());
    }

    @Override
    public TaskDecorator tenantTaskDecorator() {
        return task -> {
            Tenancy.View submitter = new Tenancy.View(currentTenant().orElse(null), false);
            return () -> orm.tenancy.as(submitter, withoutResult(task));
        };
    }

    @Override
    public Database databaseOf(Class<? extends Model> type) {
        return database(orm.tables.of(type).database().name());
    }

    @Override
    public void watchStatements(Consumer<String> listener, Runnable work) {
        orm.telemetry.watch(listener, work);
    }

    @Override
    public Database database() {
        return database(Placement.DEFAULT_DATABASE);
    }

    @Override
    public Database database(String name) {
        return databases.computeIfAbsent(orm.tables.database(name), database -> new DefaultDatabase(orm, database));
    }

    @Override
    public ModelDescription describe(Class<? extends Model> type) {
        return TableDescription.of(orm.tables.of(type));
    }

    public ModelType typeOf(Class<? extends Model> type) {
        return orm.tables.declared(type).type();
    }

    /** Deletes stored models of one class, in an order that their references to each other allow. */
    public void deleteAll(List<Model> models) {
        orm.deleter.deleteAll(models);
    }

    /** Runs several writes to the model's database as one. */
    public void atomically(Class<? extends Model> type, Runnable writes) {
        orm.boundaries.atomicallyWithSavepoint(orm.tables.of(type).database(), writes);
    }

    static Supplier<Boolean> withoutResult(Runnable work) {
        return () -> {
            work.run();
            return true;
        };
    }
}
