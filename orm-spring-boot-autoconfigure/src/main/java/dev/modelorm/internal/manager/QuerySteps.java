package dev.modelorm.internal.manager;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.JoinClause;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.getter.Getters;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.ModelPaths;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.AggregateCall;
import dev.modelorm.internal.read.EagerPath;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Join;
import dev.modelorm.query.Operand;
import dev.modelorm.query.Query;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.PropertyReference;
import org.springframework.data.domain.Sort;
import org.springframework.util.CollectionUtils;

/** The methods of a {@link Query} that build it. Each returns a changed copy. */
public abstract class QuerySteps<T> implements Query<T>, QuerySpec.Holder {

    final Orm orm;
    final QuerySpec spec;

    /** Null for a bare table, whose columns are known only once it is used. */
    final @Nullable ModelType type;

    QuerySteps(Orm orm, QuerySpec spec, @Nullable ModelType type) {
        this.orm = orm;
        this.spec = spec;
        this.type = type;
    }

    @Override
    public QuerySpec spec() {
        return spec;
    }

    @Override
    public <V> Operand<V, Query<T>> where(PropertyReference<T, V> property) {
        return QueryAccess.operand(checked(Getters.propertyName(property)), this::where);
    }

    @Override
    public Operand<Object, Query<T>> where(String property) {
        return QueryAccess.operand(checked(property), this::where);
    }

    @Override
    public Query<T> where(Condition<? super T> condition) {
        return where(QueryAccess.criterion(condition));
    }

    public ModelQuery<T> where(Criterion criterion) {
        return step(copy -> copy.criteria = Lists.plus(copy.criteria, criterion));
    }

    /** Sets a repository method's condition in SQL. */
    public ModelQuery<T> declaring(Function<ModelTable, Expr> condition) {
        return step(copy -> copy.declared = condition);
    }

    @Override
    public ModelQuery<T> with(String... paths) {
        return paths.length == 0
                ? new ModelQuery<>(orm, spec, type)
                : loadingAhead("with", paths, path -> EagerPath.separate(path, EagerPath.WHOLE));
    }

    @Override
    public Query<T> fetch(String... paths) {
        return loadingAhead("fetch", paths, EagerPath::fetched);
    }

    private ModelQuery<T> loadingAhead(String method, String[] paths, Function<String, EagerPath> parser) {
        List<EagerPath> eager = Lists.map(Arrays.asList(paths), parser);
        eager.forEach(branch -> branch.relationsIn(requireModel(method)));
        return step(copy -> copy.eager = Lists.concat(copy.eager, eager));
    }

    @Override
    public Query<T> withCount(String... relations) {
        return with(Arrays.stream(relations).map(path -> path + EagerPath.COUNT).toArray(String[]::new));
    }

    @Override
    public <R> Query<T> with(PropertyReference<T, ? extends Collection<R>> toMany, UnaryOperator<Query<R>> narrowing) {
        return narrowed(Getters.propertyName(toMany), narrowing);
    }

    @Override
    public Query<T> with(String path, UnaryOperator<Query<Model>> narrowing) {
        return narrowed(path, narrowing);
    }

    private <R> Query<T> narrowed(String path, UnaryOperator<Query<R>> narrowing) {
        Relation relation =
                requireNonNull(CollectionUtils.lastElement(ModelPaths.relations(requireModel("with"), path)));
        UnaryOperator<QuerySpec> step = targets ->
                ((QuerySpec.Holder) narrowing.apply(new ModelQuery<>(orm, targets, relation.target()))).spec();
        QuerySpec tried = step.apply(new QuerySpec(() -> orm.tables.of(relation.targetClass())));
        if (!relation.isToMany()
                || !tried.joins.isEmpty()
                || !tried.selection.isEmpty()
                || !tried.groups.isEmpty()
                || tried.alias != null
                || tried.lock != RowLock.NONE) {
            throw new InvalidQueryException(
                    "Only a to-many can be narrowed, by conditions, order, limit, offset, only() and with(). Query "
                            + relation.target() + " itself for more.");
        }
        return step(copy -> copy.eager = Lists.plus(copy.eager, EagerPath.separate(path, step)));
    }

    @Override
    public ModelQuery<T> only(String... properties) {
        Arrays.stream(properties).forEach(this::checked);
        return step(copy -> copy.only = Lists.concat(copy.only, List.of(properties)));
    }

    @Override
    public Query<T> withDeleted() {
        return step(copy -> copy.visibility = Visibility.ALL);
    }

    @Override
    public Query<T> onlyDeleted() {
        if (requireModel("onlyDeleted").deletion() == null) {
            throw new InvalidQueryException("onlyDeleted() needs a @SoftDelete field, and " + type + " has none.");
        }
        return step(copy -> copy.visibility = Visibility.DELETED);
    }

    @Override
    public Query<T> unscoped() {
        return step(copy -> copy.unscoped = true);
    }

    @Override
    public Query<T> cached() {
        return step(copy -> copy.cached = true);
    }

    @Override
    public Query<T> onReplica() {
        return step(copy -> copy.replica = true);
    }

    @Override
    public ModelQuery<T> forUpdate() {
        return step(copy -> copy.lock = RowLock.WAIT);
    }

    @Override
    public Query<T> forUpdateSkipLocked() {
        return step(copy -> copy.lock = RowLock.SKIP_LOCKED);
    }

    @Override
    public Query<T> forUpdateNoWait() {
        return step(copy -> copy.lock = RowLock.NO_WAIT);
    }

    @Override
    public ModelQuery<T> orderBy(Sort sort) {
        requireKnown(sort);
        return new ModelQuery<>(orm, spec.orderedBy(sort), type);
    }

    @Override
    public Query<T> orderByRaw(String sql, @Nullable Object... args) {
        return step(copy -> copy.order = Lists.plus(copy.order, Expression.of(sql, args)));
    }

    @Override
    public ModelQuery<T> limit(int rows) {
        return step(copy -> {
            copy.limit = notNegative(rows, "limit");
            copy.stable = true;
        });
    }

    @Override
    public Query<T> offset(long rows) {
        return step(copy -> {
            copy.offset = notNegative(rows, "offset");
            copy.stable = true;
        });
    }

    @Override
    public ModelQuery<T> distinct() {
        return step(copy -> copy.distinct = true);
    }

    @Override
    public Query<T> everyRow() {
        return step(copy -> copy.everyRow = true);
    }

    @Override
    public Query<T> setExpression(String property, String sql, @Nullable Object... args) {
        Map<String, Expression> expressions = new LinkedHashMap<>(spec.expressions);
        expressions.put(checked(property), Expression.of(sql, args));
        return step(copy -> copy.expressions = expressions);
    }

    @Override
    public Query<T> as(String alias) {
        return step(copy -> copy.alias = JoinClause.checkedAlias(alias));
    }

    @Override
    public Query<T> join(Join join) {
        return joined(Source.JoinKind.INNER, join);
    }

    @Override
    public Query<T> leftJoin(Join join) {
        return joined(Source.JoinKind.LEFT, join);
    }

    @Override
    public Query<T> rightJoin(Join join) {
        return joined(Source.JoinKind.RIGHT, join);
    }

    @Override
    public Query<T> fullJoin(Join join) {
        return joined(Source.JoinKind.FULL, join);
    }

    @Override
    public Query<T> select(String... columns) {
        return step(copy -> copy.selection = Lists.concat(copy.selection, named(columns)));
    }

    @Override
    public Query<T> selectRaw(String label, String sql, @Nullable Object... args) {
        return step(copy ->
                copy.selection = Lists.plus(copy.selection, new QuerySpec.Selected(label, Expression.of(sql, args))));
    }

    @Override
    public Query<T> groupBy(String... properties) {
        return step(copy -> copy.groups = Lists.concat(copy.groups, named(properties)));
    }

    @Override
    public Query<T> groupByRaw(String sql, @Nullable Object... args) {
        return step(copy ->
                copy.groups = Lists.plus(copy.groups, new QuerySpec.Selected(sql, Expression.of(sql, args))));
    }

    @Override
    public Operand<Object, Query<T>> having(String name) {
        return QueryAccess.operand(name, this::having);
    }

    @Override
    public Query<T> having(Condition<? super T> condition) {
        return having(QueryAccess.criterion(condition));
    }

    private Query<T> having(Criterion criterion) {
        return step(copy -> copy.having = Lists.plus(copy.having, criterion));
    }

    private Query<T> joined(Source.JoinKind kind, Join join) {
        return step(copy -> copy.joins = Lists.plus(copy.joins, new QuerySpec.Joined(kind, QueryAccess.clause(join))));
    }

    private ModelQuery<T> step(Consumer<QuerySpec> change) {
        return new ModelQuery<>(orm, spec.with(change), type);
    }

    /** Refuses a wrong name where it is written, unless a later step could still give it a meaning. */
    private String checked(String name) {
        if (type != null
                && type.find(name).isEmpty()
                && !type.holdsValuesAt(name)
                && AggregateCall.parse(name).isEmpty()
                && spec.joins.isEmpty()
                && spec.selection.isEmpty()
                && spec.groups.isEmpty()
                && !name.contains(".")) {
            throw type.unknown(name);
        }
        return name;
    }

    final void requireKnown(Sort sort) {
        sort.forEach(order -> checked(order.getProperty()));
    }

    private ModelType requireModel(String step) {
        if (type == null) {
            throw new InvalidQueryException(step + "() needs a model, and this query is on a bare table.");
        }
        return type;
    }

    private static List<QuerySpec.Selected> named(String... names) {
        return Arrays.stream(names)
                .map(name -> new QuerySpec.Selected(name, null))
                .toList();
    }

    private static long notNegative(long rows, String what) {
        if (rows < 0) {
            throw new InvalidQueryException("The " + what + " of a query cannot be negative. Leave it out for none.");
        }
        return rows;
    }
}
