package dev.modelorm.internal.manager;

import dev.modelorm.Database;
import dev.modelorm.ModelDescription;
import dev.modelorm.ModelManager;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Placement;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The application's {@link ModelManager}. */
public final class DefaultModelManager implements ModelManager {

    private final Orm orm;
    private final Map<JdbcDatabase, Database> databases = new ConcurrentHashMap<>();

    public DefaultModelManager(Orm orm) {
        this.orm = orm;
    }

    @Override
    public <T extends Model> Optional<T> find(Class<T> type, Object key) {
        return orm.finder.find(orm.tables.of(type), key).map(type::cast);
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
        return ModelQuery.typed(orm.finder.findAll(orm.tables.of(type), keys));
    }

    @Override
    public <T extends Model> ModelQuery<T> query(Class<T> type) {
        return new ModelQuery<>(orm, new QuerySpec(orm.tables.of(type)));
    }

    @Override
    public <T extends Model> T create(Class<T> type, Map<String, ?> values) {
        T model = attach(type.cast(orm.tables.of(type).type().instantiate()));
        model.fill(values);
        return save(model);
    }

    @Override
    public <T extends Model> T save(T model) {
        orm.saver.save(Collections.singletonList(model));
        return model;
    }

    @Override
    public <T extends Model> List<T> saveAll(Collection<T> models) {
        List<T> saved = new ArrayList<>(models);
        orm.saver.save(saved);
        return saved;
    }

    @Override
    public <T extends Model> T attach(T model) {
        ModelTable table = orm.tables.link(model);
        try (ThreadContext context = orm.transactions.enter(table.database())) {
            context.scope().identities(table).replaceWith(model);
        }
        return model;
    }

    @Override
    public void delete(Model model) {
        orm.delete(model);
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
        return orm.tables.of(type).type();
    }

    /** Runs several writes to the model's database as one. */
    public void atomically(Class<? extends Model> type, Runnable writes) {
        orm.boundaries.atomically(orm.tables.of(type).database(), true, writes);
    }

    static Supplier<Boolean> withoutResult(Runnable work) {
        return () -> {
            work.run();
            return true;
        };
    }
}
