package dev.modelorm.internal.repository;

import static dev.modelorm.internal.repository.RepositoryMethod.refuse;

import dev.modelorm.internal.read.RowSource;
import dev.modelorm.internal.sql.DeclaredSql;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.model.Row;
import dev.modelorm.repository.SqlQuery;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.KeysetScrollPosition;
import org.springframework.data.repository.query.ParameterAccessor;
import org.springframework.data.repository.query.QueryMethod;
import org.springframework.data.repository.query.RepositoryQuery;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.UncategorizedSQLException;

/** A repository method with a {@link SqlQuery}. */
final class SqlQueryMethod implements RepositoryQuery {

    private final RepositoryMethod method;
    private final RepositoryContext context;
    private final DeclaredStatement statement;
    private final List<String> eager;

    SqlQueryMethod(RepositoryMethod method, SqlQuery declared) {
        this.method = method;
        this.context = method.context;
        this.eager = method.eager();
        this.statement = DeclaredStatement.whole(declared.value(), declared.unguarded(), method);
        ResolvableType element = method.shape.element();
        refuse(
                method.shape.container() == ResultShape.Container.NONE,
                "A @SqlQuery must return its rows. Use @SqlUpdate for a statement that only writes.");
        refuse(
                method.scrollsOnlyBy(KeysetScrollPosition.class),
                "Whole SQL scrolls by offset only. Take an OffsetScrollPosition, or use @Where.");
        if (!method.hasDynamicProjection() && !isModel(element)) {
            refuse(!eager.isEmpty(), "@With loads the relations of models, and this method gives none. Remove it.");
            if (element.toClass() != Row.class) {
                context.projector().requireFillable(element);
            }
        }
        statement.everywhere().forEach(placed -> check(placed.sql));
        statement.validate();
        if (context.validates()) {
            statement.everywhere().forEach(this::validate);
        }
    }

    @Override
    public QueryMethod getQueryMethod() {
        return method.described;
    }

    @Override
    public @Nullable Object execute(@Nullable Object[] arguments) {
        ParameterAccessor call = method.accessor(arguments);
        DeclaredStatement.OnDatabase placed = statement.now();
        ResolvableType element = method.element(call);
        RowSource<?> rows = isModel(element)
                ? placed.select.models(
                        placed.bound(call),
                        (models, tracking) -> context.access().complete(models, eager, tracking))
                : placed.select.values(placed.bound(call), element, context.projector());
        return context.models().<@Nullable Object>inScope(() -> method.deliver(rows, call, Select.NO_LIMIT));
    }

    private boolean isModel(ResolvableType element) {
        return element.toClass() != Object.class && element.toClass().isAssignableFrom(context.model());
    }

    private void check(DeclaredSql sql) {
        refuse(sql.isWriteWithoutRows(), "This statement gives no rows. Use @SqlUpdate.");
        refuse(
                method.arrangesRows() && (!sql.isSelect() || sql.hasLimitOrLock()),
                "A Pageable, Sort, Limit or ScrollPosition needs a SELECT without a limit or a lock of its own. Remove one or the other.");
    }

    private void validate(DeclaredStatement.OnDatabase placed) {
        if (method.arrangesRows()) {
            placed.prepare(marks -> placed.sql.enclosed("COUNT(*)", marks));
        }
        if (!placed.sql.isFreeOfEffects() || method.hasDynamicProjection()) {
            return;
        }
        List<String> labels;
        try {
            labels = placed.select.labels(placed.nulls());
        } catch (BadSqlGrammarException | UncategorizedSQLException | DataIntegrityViolationException needsArguments) {
            // It could be prepared, so the fault is in the nulls that stand in for its arguments.
            return;
        }
        ResolvableType element = method.shape.element();
        placed.select.requireColumns(labels, isModel(element) ? null : element, context.projector());
    }
}
