package dev.modelorm.internal.repository;

import dev.modelorm.internal.manager.DefaultModelManager;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import dev.modelorm.repository.ModelRepository;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.util.Streamable;

/** The methods that every {@link ModelRepository} has. */
public class SimpleModelRepository<T extends Model, ID> implements ModelRepository<T, ID> {

    private final DefaultModelManager models;
    private final Class<T> type;

    public SimpleModelRepository(Orm orm, Class<T> type) {
        this.models = new DefaultModelManager(orm);
        this.type = type;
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
        deleteAll(models.findAll(type, Streamable.of(keys).toList()));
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
        deleteAll(findAll());
    }

    /** A fresh model stands for the row with its key, if there is one. */
    private Optional<T> stored(T model) {
        if (!ModelState.of(model).isFresh()) {
            return Optional.of(model);
        }
        List<Attribute> parts = ModelState.typeOf(model).key();
        List<Object> key = parts.stream()
                .map(part -> part.get(model))
                .filter(Objects::nonNull)
                .toList();
        return key.size() == parts.size() ? models.find(type, Key.of(key.toArray())) : Optional.empty();
    }
}
