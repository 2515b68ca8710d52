package dev.modelorm.internal.repository;

import static dev.modelorm.internal.repository.RepositoryMethod.refuse;

import dev.modelorm.repository.SqlUpdate;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.query.QueryMethod;
import org.springframework.data.repository.query.RepositoryQuery;

/** A repository method with a {@link SqlUpdate}. */
final class SqlUpdateMethod implements RepositoryQuery {

    private final RepositoryMethod method;
    private final DeclaredStatement statement;

    SqlUpdateMethod(RepositoryMethod method, SqlUpdate declared) {
        this.method = method;
        ResultShape shape = method.shape;
        refuse(
                shape.container() != ResultShape.Container.NONE && !shape.takesCount() && !shape.isOne(Boolean.class),
                "A @SqlUpdate returns nothing, the number of rows, or whether there were any. Use @SqlQuery for a statement that gives rows.");
        refuse(
                method.arrangesRows()
                        || method.hasDynamicProjection()
                        || !method.eager().isEmpty(),
                "A @SqlUpdate gives no rows to sort, page, project or load relations for.");
        this.statement = DeclaredStatement.whole(declared.value(), declared.unguarded(), method);
        statement
                .everywhere()
                .forEach(placed -> refuse(placed.sql.isSelect(), "This statement only reads. Use @SqlQuery."));
        statement.validate();
    }

    @Override
    public QueryMethod getQueryMethod() {
        return method.described;
    }

    @Override
    public @Nullable Object execute(@Nullable Object[] arguments) {
        long rows = statement.now().execute(method.accessor(arguments));
        return method.shape.container() == ResultShape.Container.NONE
                ? null
                : method.shape.isOne(Boolean.class) ? (Object) (rows > 0) : (Object) rows;
    }
}
