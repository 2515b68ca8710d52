package dev.modelorm.internal.repository;

import static dev.modelorm.internal.repository.RepositoryMethod.refuse;

import dev.modelorm.internal.manager.ModelQuery;
import dev.modelorm.internal.mapping.ModelPaths;
import dev.modelorm.internal.read.Projector;
import dev.modelorm.internal.read.RowSource;
import dev.modelorm.internal.repository.MethodName.Action;
import dev.modelorm.internal.repository.ResultShape.Container;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.repository.ForUpdate;
import dev.modelorm.repository.Where;
import dev.modelorm.repository.With;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.query.ParameterAccessor;
import org.springframework.data.repository.query.QueryMethod;
import org.springframework.data.repository.query.RepositoryQuery;
import org.springframework.util.CollectionUtils;

/** A repository method whose name, or whose {@link Where}, says which of the model's rows it is about. */
final class DerivedQuery implements RepositoryQuery {

    private static final Set<String> BY_KEY =
            Set.of("findById", "findAllById", "existsById", "deleteById", "deleteAllById");

    private final RepositoryMethod method;
    private final RepositoryContext context;
    private final MethodName name;
    private final BiFunction<ModelQuery<?>, ParameterAccessor, ModelQuery<?>> conditions;
    private final String[] eager;
    private final boolean locks;
    private final @Nullable Function<Model, Object> deleted;

    DerivedQuery(RepositoryMethod method) {
        this.method = method;
        this.context = method.context;
        this.eager = method.eager().toArray(String[]::new);
        this.locks = method.annotation(ForUpdate.class) != null;
        Where where = method.annotation(Where.class);
        boolean redeclared = locks || method.annotation(With.class) != null;
        boolean single = method.shape.container() == Container.SINGLE;
        if (where != null) {
            DeclaredStatement condition = DeclaredStatement.condition(where.value(), method);
            this.name = MethodName.withoutConditions(method.name(), context.type(), single);
            this.conditions = (query, call) ->
                    query.declaring(table -> condition.on(table).condition(call));
        } else if (redeclared && BY_KEY.contains(method.name()) && method.arguments.size() == 1) {
            this.name = MethodName.withoutConditions(method.name(), context.type(), single);
            this.conditions = (query, call) -> query.where(
                    KeyCriteria.anyOf(context.type(), DerivedCriteria.values("id", call.getBindableValue(0))));
        } else {
            this.name = MethodName.parse(
                    redeclared && method.name().equals("findAll") ? "findAllBy" : method.name(), context.type());
            CriteriaCheck.check(name, method);
            DerivedCriteria criteria = new DerivedCriteria(name.alternatives());
            this.conditions = (query, call) -> query.where(criteria.bind(call.iterator()));
        }
        name.order().forEach(by -> {
            int dot = by.getProperty().lastIndexOf('.');
            CriteriaCheck.requireOneDatabase(
                    dot < 0
                            ? List.of()
                            : ModelPaths.leadingRelations(
                                    context.type(), by.getProperty().substring(0, dot)),
                    context);
        });
        checkResult();
        this.deleted = returnsDeleted() && !method.hasDynamicProjection()
                ? Projecting.fromModels(method.shape.element().toClass(), context)
                : null;
    }

    @Override
    public QueryMethod getQueryMethod() {
        return method.described;
    }

    @Override
    public @Nullable Object execute(@Nullable Object[] arguments) {
        ParameterAccessor call = method.accessor(arguments);
        ModelQuery<?> matching = conditions
                .apply(context.models().query(context.model()), call)
                .orderBy(name.order())
                .with(eager);
        ModelQuery<?> query = locks ? matching.forUpdate() : matching;
        long limit = method.limit(call, name.subject().limit());
        ModelQuery<?> limited = limit == Select.NO_LIMIT ? query : query.limit((int) limit);
        return switch (name.subject().action()) {
            case COUNT -> limited.count();
            case EXISTS -> limited.exists();
            // In one scope, a cascade meets the models that were found, so none of them is deleted twice.
            case DELETE ->
                context.models()
                        .<@Nullable Object>inScope(
                                () -> delete(limited.mapped(model -> model).rowsOf(method.pageable(call), 0), call));
            case FIND ->
                method.deliver(
                        Projecting.rows(
                                query,
                                method.element(call).toClass(),
                                name.subject().distinct(),
                                context),
                        call,
                        name.subject().limit());
        };
    }

    private @Nullable Object delete(RowSource<Model> rows, ParameterAccessor call) {
        boolean returnsOne = returnsDeleted() && method.shape.container() == Container.SINGLE;
        List<Model> found =
                returnsOne ? Stream.ofNullable(rows.one(method.name())).toList() : rows.list();
        // A projection may need relations that the delete takes away.
        List<Object> results = returnsDeleted()
                ? found.stream()
                        .map(
                                deleted != null
                                        ? deleted
                                        : Projecting.fromModels(
                                                method.element(call).toClass(), context))
                        .collect(Collectors.toCollection(ArrayList::new))
                : List.of();
        context.models().atomically(context.model(), () -> context.models().deleteAll(found));
        return switch (method.shape.container()) {
            case NONE -> null;
            case STREAM -> results.stream();
            case SINGLE ->
                returnsOne
                        ? CollectionUtils.firstElement(results)
                        : method.shape.isOne(Boolean.class) ? (Object) !found.isEmpty() : (Object) found.size();
            default -> results;
        };
    }

    private boolean returnsDeleted() {
        ResultShape shape = method.shape;
        return name.subject().action() == Action.DELETE
                && shape.container() != Container.NONE
                && !shape.isOne(Boolean.class)
                && !shape.isOne(Number.class);
    }

    private void checkResult() {
        ResultShape shape = method.shape;
        Action action = name.subject().action();
        boolean text = shape.isOne(String.class);
        refuse(
                eager.length > 0 && (action == Action.COUNT || action == Action.EXISTS),
                "@With loads the relations of models, and this method gives none. Remove it.");
        refuse(
                action != Action.FIND && (shape.isPaged() || method.scrolls()),
                "Only a method that finds can page or scroll.");
        switch (action) {
            case COUNT -> {
                refuse(!shape.takesCount() && !text, "A method that counts must return a number, such as long.");
                refuse(locks, "A count cannot lock its rows. Use @ForUpdate on a method that finds them.");
            }
            case EXISTS ->
                refuse(
                        !shape.isOne(Boolean.class)
                                && !text
                                && !(shape.isOne(Object.class)
                                        && shape.element().toClass().isAssignableFrom(Boolean.class)),
                        "A method that begins with exists must return boolean.");
            case DELETE -> {
                context.type().requireWritable("delete from");
                refuse(
                        shape.isOne(Number.class) && !shape.takesCount(),
                        "A delete can count its rows as an int or a long.");
            }
            case FIND -> checkFound();
        }
    }

    private void checkFound() {
        refuse(
                method.shape.container() == Container.NONE,
                "A method that finds must return its rows. One that writes needs @SqlUpdate, or a name that begins with delete.");
        refuse(
                method.shape.isOne(Number.class) || method.shape.isOne(Boolean.class),
                "A method that finds gives models or projections. Begin its name with count or exists, or select one column with @SqlQuery.");
        boolean distinct = name.subject().distinct();
        Projector.Projection columns = method.hasDynamicProjection()
                ? null
                : Projecting.columns(method.shape.element().toClass(), distinct, context);
        refuse(
                columns != null && eager.length > 0,
                "@With loads the relations of models, and this projection selects columns. Remove it.");
        if (columns != null && distinct && columns.mayRepeat(context.type())) {
            refuse(locks, "@ForUpdate cannot lock distinct rows. Lock the models themselves.");
            name.order()
                    .forEach(by -> refuse(
                            !columns.paths().contains(by.getProperty()),
                            "Distinct rows have no one " + Names.quoted(by.getProperty())
                                    + " to be ordered by. Add it to the projection."));
        }
    }
}
