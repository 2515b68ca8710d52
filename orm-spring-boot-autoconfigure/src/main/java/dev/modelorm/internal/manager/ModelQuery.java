package dev.modelorm.internal.manager;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.getter.Getters;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.read.Projections;
import dev.modelorm.internal.read.Projector;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.RowSource;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import dev.modelorm.query.Query;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.core.PropertyReference;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;

/** The methods of a {@link Query} that run it, each of which hands the work to a reader or a writer. */
public final class ModelQuery<T> extends QuerySteps<T> {

    ModelQuery(Orm orm, QuerySpec spec, @Nullable ModelType type) {
        super(orm, spec, type);
    }

    @Override
    public List<T> list() {
        return list(spec);
    }

    @Override
    public Optional<T> first() {
        return firstOf(list(spec.slice(0, 1)));
    }

    @Override
    public Optional<T> last() {
        if (!spec.isSliced() && !spec.hasRawOrder()) {
            return list(spec.with(copy -> copy.reversed = true).slice(0, 1)).stream()
                    .findFirst();
        }
        long rows = source().count();
        return rows == 0
                ? Optional.empty()
                : list(spec.slice(rows - 1, 1)).stream().findFirst();
    }

    @Override
    public Optional<T> one() {
        List<T> found = list(spec.atMostTwo());
        if (found.size() > 1) {
            throw new IncorrectResultSizeDataAccessException(
                    "Expected at most one " + spec.table.get().type()
                            + ", but several match. Narrow the query, or use first(). SQL: " + toSql(),
                    1);
        }
        return firstOf(found);
    }

    @Override
    public Stream<T> stream() {
        return source().stream();
    }

    @Override
    public Page<T> page(Pageable pageable) {
        requireKnown(pageable.getSort());
        return source().page(pageable);
    }

    @Override
    public <R> Page<R> page(Pageable pageable, Class<R> projection) {
        return projected(projection, orm.projections.projector).page(pageable);
    }

    @Override
    public Page<Map<String, @Nullable Object>> pageOfMaps(Pageable pageable) {
        return maps(Projections.MapKeys.FLAT).page(pageable);
    }

    @SuppressWarnings("unchecked") // a table gives instances of its own class only
    private RowSource<T> source() {
        return mapped(model -> (T) model);
    }

    public <R> RowSource<R> mapped(Function<Model, R> mapper) {
        return new ModelRows<>(orm, spec, mapper);
    }

    /** Selects only what the projection needs, unless the query has a selection of its own. */
    public <R> RowSource<R> projected(Class<R> wanted, Projector projector) {
        if (spec.selects()) {
            return orm.projections.selected(spec, wanted, projector);
        }
        ModelType rows = spec.table.get().type();
        Projector.Projection projection = projector.plan(wanted, rows, spec.distinct, !spec.joins.isEmpty());
        Function<Model, Object> fromModel =
                projector.canJoinNow(projection) ? projection.fromModel() : projector.fromModels(wanted, rows);
        boolean distinct = spec.distinct && (!spec.joins.isEmpty() || projection.mayRepeat(rows));
        return fromModel != null
                ? new ModelRows<>(orm, spec.with(copy -> copy.only = List.of()), fromModel.andThen(wanted::cast))
                : orm.projections.selected(
                        spec.selecting(projection.selection()).with(copy -> copy.distinct = distinct),
                        wanted,
                        projector);
    }

    private RowSource<Map<String, @Nullable Object>> maps(Projections.MapKeys keys) {
        return !spec.eager.isEmpty() && orm.projections.givesModels(spec)
                ? RelationMaps.of(orm, spec)
                : orm.projections.maps(spec, keys);
    }

    @Override
    public Window<T> scroll(ScrollPosition position) {
        return source().scroll(position);
    }

    @Override
    @SuppressWarnings("unchecked") // the getter's type
    public <V> Map<V, T> indexBy(PropertyReference<T, V> property) {
        return (Map<V, T>) indexBy(columnPropertyName(property));
    }

    @Override
    public Map<Object, T> indexBy(String property) {
        if (type != null) {
            type.property(property);
        }
        return index(list(), row -> valueOf((Model) row, property), property);
    }

    @Override
    public long count() {
        return orm.projections.count(spec);
    }

    @Override
    public boolean exists() {
        return orm.projections.exists(spec);
    }

    @Override
    @SuppressWarnings("unchecked") // the getter's type
    public <V> List<V> pluck(PropertyReference<T, V> property) {
        return (List<V>) pluck(columnPropertyName(property));
    }

    @Override
    public List<@Nullable Object> pluck(String property) {
        return orm.projections.pluck(spec, property);
    }

    @Override
    public <V> Optional<V> value(PropertyReference<T, V> property) {
        return typed(value(columnPropertyName(property)));
    }

    @Override
    public Optional<Object> value(String property) {
        return orm.projections.pluck(spec.slice(0, 1), property).stream()
                .filter(Objects::nonNull)
                .findFirst();
    }

    @Override
    public <V> Optional<V> min(PropertyReference<T, V> property) {
        return typed(min(columnPropertyName(property)));
    }

    @Override
    public Optional<Object> min(String property) {
        return orm.projections.extreme(spec, property, "min");
    }

    @Override
    public <V> Optional<V> max(PropertyReference<T, V> property) {
        return typed(max(columnPropertyName(property)));
    }

    @Override
    public Optional<Object> max(String property) {
        return orm.projections.extreme(spec, property, "max");
    }

    @Override
    public BigDecimal sum(String property) {
        return orm.projections.sum(spec, property);
    }

    @Override
    public Optional<BigDecimal> avg(String property) {
        return orm.projections.avg(spec, property);
    }

    @Override
    public <R> List<R> listAs(Class<R> projection) {
        return projected(projection, orm.projections.projector).list();
    }

    @Override
    public List<Map<String, @Nullable Object>> maps() {
        return maps(Projections.MapKeys.FLAT).list();
    }

    @Override
    public List<Map<String, @Nullable Object>> nestedMaps() {
        return maps(Projections.MapKeys.NESTED).list();
    }

    @Override
    public Map<Object, Map<String, @Nullable Object>> mapsBy(String name) {
        return index(
                maps(),
                map -> {
                    if (!map.containsKey(name)) {
                        throw new UnknownPropertyException(
                                Names.quoted(name) + " is not selected. " + Names.suggestion(name, map.keySet()));
                    }
                    return map.get(name);
                },
                name);
    }

    @Override
    public List<Row> rows() {
        return orm.projections.rows(spec);
    }

    @Override
    public long update(Map<String, ?> values) {
        return orm.bulk.update(spec, values);
    }

    @Override
    public long delete() {
        return orm.bulk.delete(spec);
    }

    @Override
    public long undelete() {
        return orm.bulk.undelete(spec);
    }

    @Override
    public long forceDelete() {
        return orm.bulk.forceDelete(spec);
    }

    @Override
    public String toSql() {
        return orm.reader.toSql(spec);
    }

    @Override
    public String explain() {
        return orm.reader.explain(spec);
    }

    private static <T> Optional<T> firstOf(List<T> rows) {
        return rows.isEmpty() ? Optional.empty() : Optional.of(rows.get(0));
    }

    private List<T> list(QuerySpec query) {
        ThreadContext thread = orm.transactions.scopes().enter();
        try (thread) {
            QuerySpec run = query.forOneRun();
            List<Model> models = orm.reader.list(run);
            orm.relations.complete(models, run);
            return typed(models);
        }
    }

    /** The name of a property whose getter gives what its column holds. */
    private String columnPropertyName(PropertyReference<T, ?> property) {
        String name = Getters.propertyName(property);
        if (type != null && type.relation(name).isPresent()) {
            throw new InvalidQueryException(type + "." + name
                    + " is a relation, and its getter gives no column's value. Pass \"" + name + "\" for its keys.");
        }
        return name;
    }

    private static @Nullable Object valueOf(Model row, String name) {
        Property property = ModelState.typeOf(row).property(name);
        return property.embedding() == null
                ? property.attributes().get(0).get(row)
                : property.join(leaf -> leaf.get(row));
    }

    private static <E> Map<Object, E> index(List<E> rows, Function<E, @Nullable Object> key, String name) {
        Map<Object, E> index = new LinkedHashMap<>();
        for (E row : rows) {
            if (index.put(key.apply(row), row) != null) {
                throw new IncorrectResultSizeDataAccessException(
                        "Several rows have the same " + Names.quoted(name)
                                + ", so one would hide another. Index by a unique one.",
                        1);
            }
        }
        return index;
    }

    @SuppressWarnings("unchecked") // the getter's type
    private static <V> Optional<V> typed(Optional<Object> value) {
        return (Optional<V>) value;
    }

    @SuppressWarnings("unchecked") // a table gives instances of its own class only
    static <T> List<T> typed(List<Model> models) {
        return (List<T>) models;
    }
}
