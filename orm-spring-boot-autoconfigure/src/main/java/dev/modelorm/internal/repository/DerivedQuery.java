package dev.modelorm.internal.repository;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.manager.DefaultModelManager;
import dev.modelorm.internal.manager.ModelQuery;
import dev.modelorm.model.Model;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.SliceImpl;
import org.springframework.data.domain.Sort;
import org.springframework.data.repository.query.ParameterAccessor;
import org.springframework.data.repository.query.ParametersParameterAccessor;
import org.springframework.data.repository.query.QueryMethod;
import org.springframework.data.repository.query.RepositoryQuery;
import org.springframework.data.repository.query.parser.PartTree;
import org.springframework.util.ClassUtils;

/** A repository method whose name is its query. */
final class DerivedQuery implements RepositoryQuery {

    private final DefaultModelManager models;
    private final Class<? extends Model> type;
    private final Method method;
    private final QueryMethod queryMethod;
    private final PartTree tree;
    private final Sort order;
    private final DerivedCriteria criteria;

    DerivedQuery(DefaultModelManager models, Class<? extends Model> type, Method method, QueryMethod queryMethod) {
        this.models = models;
        this.type = type;
        this.method = method;
        this.queryMethod = queryMethod;
        MethodName name = MethodName.parse(method.getName(), models.typeOf(type));
        this.tree = name.subject();
        this.order = name.order();
        this.criteria = new DerivedCriteria(name.alternatives());
        int given = queryMethod.getParameters().getBindableParameters().getNumberOfParameters();
        if (given != criteria.arguments()) {
            throw new InvalidQueryException(method.getName() + " needs " + criteria.arguments()
                    + " arguments for its conditions, but has " + given + ".");
        }
    }

    @Override
    public QueryMethod getQueryMethod() {
        return queryMethod;
    }

    @Override
    public @Nullable Object execute(@Nullable Object[] arguments) {
        ParameterAccessor accessor = new ParametersParameterAccessor(queryMethod.getParameters(), arguments);
        ModelQuery<? extends Model> query =
                models.query(type).where(criteria.bind(accessor.iterator())).orderBy(order);
        if (tree.isCountProjection()) {
            return query.count();
        }
        if (tree.isExistsProjection()) {
            return query.exists();
        }
        Pageable pageable = queryMethod.getParameters().hasPageableParameter()
                ? accessor.getPageable()
                : Pageable.unpaged(accessor.getSort());
        Limit limit = tree.isLimiting() || !queryMethod.getParameters().hasLimitParameter()
                ? tree.getResultLimit()
                : accessor.getLimit();
        ModelQuery<? extends Model> limited = limit.isLimited() ? query.limit(limit.max()) : query;
        if (queryMethod.isScrollQuery()) {
            return limited.orderBy(pageable.getSort())
                    .scroll(requireNonNullElse(accessor.getScrollPosition(), ScrollPosition.keyset()));
        }
        if (tree.isDelete()) {
            return delete(limited.rowsOf(pageable, 0));
        }
        return queryMethod
                .getResultProcessor()
                .withDynamicProjection(accessor)
                .processResult(find(limited, pageable, limit.isLimited()));
    }

    private <T> @Nullable Object find(ModelQuery<T> query, Pageable pageable, boolean limited) {
        if (queryMethod.isPageQuery()) {
            return query.page(pageable);
        }
        if (queryMethod.isSliceQuery()) {
            List<T> rows = query.rowsOf(pageable, 1);
            boolean more = pageable.isPaged() && rows.size() > pageable.getPageSize();
            return new SliceImpl<>(more ? rows.subList(0, pageable.getPageSize()) : rows, pageable, more);
        }
        if (queryMethod.isStreamQuery()) {
            return pageable.isPaged() ? query.rowsOf(pageable, 0).stream() : query.orderBy(pageable.getSort()).stream();
        }
        if (queryMethod.isCollectionQuery()) {
            return limited || pageable.isPaged()
                    ? query.rowsOf(pageable, 0)
                    : query.orderBy(pageable.getSort()).list();
        }
        ModelQuery<T> sorted = query.orderBy(pageable.getSort());
        return (limited ? sorted.first() : sorted.one()).orElse(null);
    }

    private @Nullable Object delete(List<? extends Model> found) {
        models.atomically(type, () -> found.forEach(models::delete));
        if (queryMethod.isCollectionQuery()) {
            return found;
        }
        Class<?> returned = ClassUtils.resolvePrimitiveIfNecessary(method.getReturnType());
        if (Number.class.isAssignableFrom(returned)) {
            return found.size();
        }
        return returned == Boolean.class
                ? (Object) !found.isEmpty()
                : returned == Void.class || found.isEmpty() ? null : found.get(0);
    }
}
