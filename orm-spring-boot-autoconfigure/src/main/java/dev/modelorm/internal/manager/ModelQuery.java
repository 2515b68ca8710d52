package dev.modelorm.internal.manager;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.bridge.Criterion;
import dev.modelorm.internal.bridge.Getters;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.model.Model;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Operand;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.core.PropertyReference;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.support.PageableExecutionUtils;

/** A {@link Query}: each step copies its specification, and each result is another part's work. */
public final class ModelQuery<T> implements Query<T> {

    private final Orm orm;
    private final QuerySpec spec;

    ModelQuery(Orm orm, QuerySpec spec) {
        this.orm = orm;
        this.spec = spec;
    }

    @Override
    public <V> Operand<V, Query<T>> where(PropertyReference<T, V> property) {
        return operand(Getters.propertyName(property));
    }

    @Override
    public Operand<Object, Query<T>> where(String property) {
        return operand(property);
    }

    @Override
    public Query<T> where(Condition<T> condition) {
        return where(ConditionAccess.criterion(condition));
    }

    private <V> Operand<V, Query<T>> operand(String property) {
        spec.table.type().attribute(property);
        return ConditionAccess.operand(property, this::where);
    }

    public ModelQuery<T> where(Criterion criterion) {
        return with(copy -> copy.criteria = plus(copy.criteria, List.of(criterion)));
    }

    @Override
    public Query<T> apply(UnaryOperator<Query<T>> scope) {
        return scope.apply(this);
    }

    @Override
    public Query<T> withDeleted() {
        return with(copy -> copy.visibility = Visibility.ALL);
    }

    @Override
    public Query<T> onlyDeleted() {
        if (spec.table.type().deletion() == null) {
            throw new InvalidQueryException(
                    "onlyDeleted() needs a @SoftDelete field, and " + spec.table.type() + " has none.");
        }
        return with(copy -> copy.visibility = Visibility.DELETED);
    }

    @Override
    public Query<T> forUpdate() {
        return with(copy -> copy.locking = true);
    }

    @Override
    public Query<T> orderBy(PropertyReference<T, ?> property) {
        return orderBy(Getters.propertyName(property));
    }

    @Override
    public Query<T> orderBy(String property) {
        return orderBy(Sort.by(Sort.Order.asc(property)));
    }

    @Override
    public Query<T> orderByDesc(PropertyReference<T, ?> property) {
        return orderByDesc(Getters.propertyName(property));
    }

    @Override
    public Query<T> orderByDesc(String property) {
        return orderBy(Sort.by(Sort.Order.desc(property)));
    }

    @Override
    public ModelQuery<T> orderBy(Sort sort) {
        sort.forEach(order -> spec.table.type().attribute(order.getProperty()));
        return with(copy -> copy.order = plus(copy.order, sort.toList()));
    }

    @Override
    public ModelQuery<T> limit(int rows) {
        return with(copy -> copy.limit = notNegative(rows, "limit"));
    }

    @Override
    public Query<T> offset(long rows) {
        return with(copy -> copy.offset = notNegative(rows, "offset"));
    }

    @Override
    public List<T> list() {
        return typed(orm.reader.list(spec));
    }

    @Override
    public Optional<T> first() {
        return ModelQuery.<T>typed(orm.reader.first(spec).stream().toList()).stream()
                .findFirst();
    }

    @Override
    public Optional<T> last() {
        return ModelQuery.<T>typed(orm.reader.last(spec).stream().toList()).stream()
                .findFirst();
    }

    @Override
    public Optional<T> one() {
        List<T> found = typed(orm.reader.list(spec.slice(0, 2)));
        if (found.size() > 1) {
            throw new IncorrectResultSizeDataAccessException(
                    "Expected at most one " + spec.table.type()
                            + ", but several match. Narrow the query, or use first(). SQL: " + toSql(),
                    1);
        }
        return found.stream().findFirst();
    }

    @Override
    public Page<T> page(Pageable pageable) {
        return PageableExecutionUtils.getPage(rowsOf(pageable, 0), pageable, this::count);
    }

    /** The rows of a page, and so many beyond it. */
    public List<T> rowsOf(Pageable pageable, int extra) {
        QuerySpec ordered = orm.reader.stable(orderBy(pageable.getSort()).spec);
        return typed(orm.reader.list(
                pageable.isPaged()
                        ? ordered.slice(pageable.getOffset(), (long) pageable.getPageSize() + extra)
                        : ordered));
    }

    @Override
    public long count() {
        return orm.reader.count(spec);
    }

    @Override
    public boolean exists() {
        return orm.reader.exists(spec);
    }

    @Override
    public String toSql() {
        return orm.reader.toSql(spec);
    }

    private ModelQuery<T> with(Consumer<QuerySpec> change) {
        return new ModelQuery<>(orm, spec.with(change));
    }

    private static long notNegative(long rows, String what) {
        if (rows < 0) {
            throw new InvalidQueryException("The " + what + " of a query cannot be negative. Leave it out for none.");
        }
        return rows;
    }

    private static <E> List<E> plus(List<E> list, List<E> more) {
        List<E> joined = new ArrayList<>(list);
        joined.addAll(more);
        return joined;
    }

    @SuppressWarnings("unchecked") // a table gives instances of its own class only
    static <T> List<T> typed(List<Model> models) {
        return (List<T>) models;
    }
}
