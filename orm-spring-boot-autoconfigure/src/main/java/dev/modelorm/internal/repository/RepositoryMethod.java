package dev.modelorm.internal.repository;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.read.EagerPath;
import dev.modelorm.internal.read.RowSource;
import dev.modelorm.internal.repository.ResultShape.Container;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.model.Model;
import dev.modelorm.repository.With;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.OffsetScrollPosition;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Window;
import org.springframework.data.repository.query.Parameter;
import org.springframework.data.repository.query.ParameterAccessor;
import org.springframework.data.repository.query.Parameters;
import org.springframework.data.repository.query.ParametersParameterAccessor;
import org.springframework.data.repository.query.QueryMethod;
import org.springframework.scheduling.annotation.Async;

/** A query method's signature, checked at start-up, and the way from its rows to what it returns. Immutable. */
final class RepositoryMethod {

    /** A parameter that is bound to the query, without any {@link Optional} around its type. */
    record Argument(@Nullable String name, ResolvableType type) {

        /** Null unless it holds several values. */
        @Nullable
        Class<?> element() {
            Class<?> own = type.toClass();
            return own.isArray() && own != byte[].class
                    ? own.getComponentType()
                    : Iterable.class.isAssignableFrom(own) && !Model.class.isAssignableFrom(own)
                            ? type.as(Iterable.class).getGeneric(0).toClass()
                            : null;
        }
    }

    final RepositoryContext context;
    final QueryMethod described;
    final ResultShape shape;
    final List<Argument> arguments;
    private final Method method;
    private final Parameters<?, ?> parameters;

    RepositoryMethod(RepositoryContext context, Method method, Class<?> repository, QueryMethod described) {
        this.context = context;
        this.method = method;
        this.described = described;
        this.parameters = described.getParameters();
        refuse(
                KotlinDetector.isSuspendingFunction(method),
                "Repositories block, so a method cannot suspend. Call a plain one from withContext(Dispatchers.IO).");
        this.shape = ResultShape.of(ResolvableType.forMethodReturnType(method, repository));
        this.arguments = parameters.stream()
                .filter(Parameter::isBindable)
                .map(parameter -> {
                    ResolvableType type = ResolvableType.forMethodParameter(method, parameter.getIndex(), repository);
                    return new Argument(
                            parameter.getName().orElse(null),
                            type.toClass() == Optional.class ? type.getGeneric(0) : type);
                })
                .toList();
        refuse(
                parameters.hasVectorParameter()
                        || parameters.hasScoreParameter()
                        || parameters.hasScoreRangeParameter(),
                "Vector search is not supported. Write it with @SqlQuery, and pass the vector as text.");
        refuse(
                parameters.hasScrollPositionParameter()
                        && shape.container() != Container.WINDOW
                        && shape.container() != Container.COLLECTION,
                "A method with a ScrollPosition must return a Window.");
        boolean async = annotation(Async.class) != null
                || AnnotatedElementUtils.hasAnnotation(method.getDeclaringClass(), Async.class);
        refuse(
                context.runsAsync()
                        && async
                        && method.getReturnType() != void.class
                        && !Future.class.isAssignableFrom(method.getReturnType()),
                "An @Async method must return a CompletableFuture, or nothing.");
    }

    static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new InvalidQueryException(message);
        }
    }

    String name() {
        return method.getName();
    }

    <A extends Annotation> @Nullable A annotation(Class<A> type) {
        return AnnotatedElementUtils.findMergedAnnotation(method, type);
    }

    /** The paths of its {@link With}, checked. */
    List<String> eager() {
        With with = annotation(With.class);
        List<String> paths = with == null ? List.of() : List.of(with.value());
        paths.forEach(path -> EagerPath.separate(path, EagerPath.WHOLE).relationsIn(context.type()));
        return paths;
    }

    boolean hasDynamicProjection() {
        return parameters.hasDynamicProjection();
    }

    /** Whether a parameter sorts or cuts the rows. */
    boolean arrangesRows() {
        return parameters.hasPageableParameter()
                || parameters.hasSortParameter()
                || parameters.hasLimitParameter()
                || parameters.hasScrollPositionParameter();
    }

    boolean scrolls() {
        return parameters.hasScrollPositionParameter();
    }

    boolean scrollsOnlyBy(Class<? extends ScrollPosition> kind) {
        return scrolls()
                && parameters.getParameter(parameters.getScrollPositionIndex()).getType() == kind;
    }

    ParameterAccessor accessor(@Nullable Object[] values) {
        return new ParametersParameterAccessor(parameters, values);
    }

    /** What each row is to become in this call. */
    ResolvableType element(ParameterAccessor call) {
        Class<?> chosen = hasDynamicProjection() ? call.findDynamicProjection() : null;
        return chosen != null ? ResolvableType.forClass(chosen) : shape.element();
    }

    Pageable pageable(ParameterAccessor call) {
        return parameters.hasPageableParameter() ? call.getPageable() : Pageable.unpaged(call.getSort());
    }

    /** The lesser of the name's limit and the parameter's, or {@link Select#NO_LIMIT}. */
    long limit(ParameterAccessor call, long named) {
        Limit given = parameters.hasLimitParameter() ? call.getLimit() : Limit.unlimited();
        refuse(
                given.isLimited() && given.max() < 0,
                "The limit of a query cannot be negative. Pass Limit.unlimited() for none.");
        return given.isLimited() ? Select.narrowed(named, 0, given.max()) : named;
    }

    @Nullable
    Object deliver(RowSource<?> all, ParameterAccessor call, long namedLimit) {
        Pageable pageable = pageable(call);
        long limit = limit(call, namedLimit);
        RowSource<?> limited = limit == Select.NO_LIMIT ? all : all.slice(0, limit);
        RowSource<?> rows = pageable.isPaged() ? limited.rowsOf(pageable, 0) : limited.orderBy(pageable.getSort());
        return switch (shape.container()) {
            case PAGE -> limited.page(pageable);
            case SLICE -> limited.slice(pageable);
            case WINDOW -> window(limited, pageable, call);
            case STREAM -> rows.stream();
            case COLLECTION ->
                scrolls() ? new ArrayList<>(window(limited, pageable, call).getContent()) : rows.list();
            case SINGLE, NONE -> requireRowForPrimitive(limit == Select.NO_LIMIT ? rows.one(name()) : rows.first());
        };
    }

    private Window<?> window(RowSource<?> rows, Pageable pageable, ParameterAccessor call) {
        ScrollPosition position = scrolls() ? call.getScrollPosition() : null;
        if (position == null && pageable.isPaged()) {
            Slice<?> slice = rows.slice(pageable);
            return Window.from(
                    slice.getContent(), OffsetScrollPosition.positionFunction(pageable.getOffset()), slice.hasNext());
        }
        refuse(
                pageable.isPaged() && pageable.getOffset() > 0,
                "Both the ScrollPosition and the Pageable say where to begin. Pass the first page, for its size and sort.");
        ScrollPosition initial =
                scrollsOnlyBy(OffsetScrollPosition.class) ? ScrollPosition.offset() : ScrollPosition.keyset();
        return rows.rowsOf(pageable, 0).scroll(position != null ? position : initial);
    }

    private @Nullable Object requireRowForPrimitive(@Nullable Object value) {
        if (value == null && method.getReturnType().isPrimitive() && method.getReturnType() != void.class) {
            throw new EmptyResultDataAccessException(
                    name() + " found no row, and a primitive cannot say so. Return an Optional or a wrapper.", 1);
        }
        return value;
    }
}
