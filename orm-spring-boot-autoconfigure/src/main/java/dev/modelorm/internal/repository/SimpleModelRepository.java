package dev.modelorm.internal.repository;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.manager.DefaultModelManager;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.manager.RepositoryAccess;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import dev.modelorm.repository.ModelRepository;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.repository.query.FluentQuery.FetchableFluentQuery;
import org.springframework.data.repository.query.QueryByExampleExecutor;
import org.springframework.data.util.Streamable;

/** The methods that every {@link ModelRepository} has, and those of a query by example. */
public class SimpleModelRepository<T extends Model, ID> implements ModelRepository<T, ID>, QueryByExampleExecutor<T> {

    private final DefaultModelManager models;
    private final Class<T> type;
    private RepositoryContext context;

    public SimpleModelRepository(Orm orm, Class<T> type) {
        this.models = new DefaultModelManager(orm);
        this.type = type;
        RepositoryAccess access = new RepositoryAccess(orm);
        this.context = new RepositoryContext(
                access, models, type, access.projector(), /* validates= */ false, /* runsAsync= */ false);
    }

    /** One whose projections can name the application's beans. */
    static <T extends Model> SimpleModelRepository<T, Object> of(RepositoryContext context, Class<T> type) {
        SimpleModelRepository<T, Object> repository = new SimpleModelRepository<>(context.orm(), type);
        repository.context = context;
        return repository;
    }

    @Override
    public Query<T> query() {
        return models.query(type);
    }

    @Override
    public <S extends T> S save(S model) {
        return models.save(model);
    }

    @Override
    public <S extends T> List<S> saveAll(Iterable<S> all) {
        return models.saveAll(Streamable.of(all).toList());
    }

    @Override
    public Optional<T> findById(ID key) {
        return models.find(type, key);
    }

    @Override
    public boolean existsById(ID key) {
        return findById(key).isPresent();
    }

    @Override
    public List<T> findAll() {
        return query().list();
    }

    @Override
    public List<T> findAll(Sort sort) {
        return query().orderBy(sort).list();
    }

    @Override
    public Page<T> findAll(Pageable pageable) {
        return query().page(pageable);
    }

    @Override
    public List<T> findAllById(Iterable<ID> keys) {
        return models.findAll(type, Streamable.of(keys).toList());
    }

    @Override
    public long count() {
        return query().count();
    }

    @Override
    public void deleteById(ID key) {
        findById(key).ifPresent(this::delete);
    }

    @Override
    public void delete(T model) {
        stored(model).ifPresent(models::delete);
    }

    @Override
    public void deleteAllById(Iterable<? extends ID> keys) {
        models.inScope(() -> deleteAll(models.findAll(type, Streamable.of(keys).toList())));
    }

    @Override
    public void deleteAll(Iterable<? extends T> all) {
        models.atomically(
                type,
                () -> models.deleteAll(Streamable.of(all).stream()
                        .<Model>flatMap(model -> stored(model).stream())
                        .toList()));
    }

    @Override
    public void deleteAll() {
        models.inScope(() -> deleteAll(findAll()));
    }

    @Override
    public <S extends T> Optional<S> findOne(Example<S> example) {
        return like(example).one();
    }

    @Override
    public <S extends T> List<S> findAll(Example<S> example) {
        return like(example).all();
    }

    @Override
    public <S extends T> List<S> findAll(Example<S> example, Sort sort) {
        return like(example).sortBy(sort).all();
    }

    @Override
    public <S extends T> Page<S> findAll(Example<S> example, Pageable pageable) {
        return like(example).page(pageable);
    }

    @Override
    public <S extends T> long count(Example<S> example) {
        return like(example).count();
    }

    @Override
    public <S extends T> boolean exists(Example<S> example) {
        return like(example).exists();
    }

    @Override
    public <S extends T, R extends @Nullable Object> R findBy(
            Example<S> example, Function<FetchableFluentQuery<S>, R> query) {
        return query.apply(like(example));
    }

    private <S extends T> FetchableFluentQuery<S> like(Example<S> example) {
        if (example.getProbe().getClass() != type) {
            throw new InvalidQueryException(
                    "The probe is a " + example.getProbeType().getSimpleName() + ", and this repository has "
                            + context.type() + " models. Use that class's own repository.");
        }
        return new FluentExample<>(
                models.query(type).where(ExampleCriteria.of(example, context.type())), type, context);
    }

    /**
     * A model that was never stored stands for the row with its key, if there is one. If it has a version, the row's
     * must match.
     */
    private Optional<T> stored(T model) {
        if (!ModelState.of(model).isFresh()) {
            return Optional.of(model);
        }
        Tenancy tenancy = context.orm().tenancy;
        boolean statesTenant =
                context.type().tenant().stream().noneMatch(part -> Objects.equals(part.get(model), part.blank()));
        return statesTenant ? tenancy.as(tenancy.viewOf(model, context.type()), () -> rowOf(model)) : rowOf(model);
    }

    private Optional<T> rowOf(T model) {
        ModelType described = context.type();
        Tenancy tenancy = context.orm().tenancy;
        ModelTable table = context.orm().tables.of(type);
        tenancy.requireOwn(model, table, "delete");
        List<Object> key = described.key().stream()
                .map(part -> (part.is(Role.TENANT) && Objects.equals(part.get(model), part.blank()))
                        ? tenancy.valueFor(table.mapping().column(part))
                        : part.get(model))
                .filter(Objects::nonNull)
                .toList();
        if (key.size() != described.key().size()) {
            return Optional.empty();
        }
        Attribute version = described.version();
        Object claimed = version == null ? null : version.get(model);
        if (version == null || claimed == null) {
            return models.find(type, Key.of(key.toArray()));
        }
        // A find would answer from the scope, whose instance may be the older one.
        Optional<T> row = models.query(type)
                .where(KeyCriteria.anyOf(described, List.of(Key.of(key.toArray()))))
                .one();
        if (row.isPresent() && !claimed.equals(ModelState.valueOf(row.get(), version))) {
            throw new OptimisticLockingFailureException(
                    "Cannot delete " + Keys.describe(described, key)
                            + ": its row has another version than this copy. Load it again, or use deleteById to delete any version.");
        }
        return row;
    }
}
