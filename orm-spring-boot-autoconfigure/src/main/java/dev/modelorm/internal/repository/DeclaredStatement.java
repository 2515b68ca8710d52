package dev.modelorm.internal.repository;

import static dev.modelorm.internal.repository.RepositoryMethod.refuse;

import dev.modelorm.internal.dialect.DeclaredStatements;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.read.DeclaredSelect;
import dev.modelorm.internal.repository.RepositoryMethod.Argument;
import dev.modelorm.internal.sql.DeclaredSql;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Renderer;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.sql.SqlMark;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.repository.ForUpdate;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.springframework.data.repository.query.ParameterAccessor;

/** The SQL of a method's annotation, checked against its parameters, and readied for each database of its model. */
final class DeclaredStatement {

    /** What the SQL is. */
    enum Kind {
        CONDITION,
        WHOLE_STATEMENT
    }

    /** The statement on one database. */
    final class OnDatabase {
        final ModelTable table;
        final DeclaredSql sql;
        final DeclaredSelect select;
        private final SqlArguments arguments;

        private OnDatabase(ModelTable table) {
            this.table = table;
            this.sql = new DeclaredSql(text, table.database().dialect());
            this.arguments = new SqlArguments(sql, table, kind, method.context.orm());
            this.select = new DeclaredSelect(method.context.access().raw(), table, sql, arguments::suffix);
        }

        Function<SqlMark, Expr> bound(ParameterAccessor call) {
            return mark -> arguments.bind(mark, call.getBindableValue(names.indexOf(mark.name())));
        }

        Function<SqlMark, Expr> nulls() {
            return mark -> arguments.bind(mark, null);
        }

        Expr condition(ParameterAccessor call) {
            return Expr.around("(", sql.whole(bound(call)), ")" + arguments.suffix());
        }

        long execute(ParameterAccessor call) {
            Sql statement = Renderer.render(
                    Expr.around("", sql.whole(bound(call)), arguments.suffix()),
                    table.database().dialect());
            return method.context.access().raw().execute(table.database(), text, statement);
        }

        /** Has the database prepare one form of the statement. */
        void prepare(Function<Function<SqlMark, Expr>, Expr> form) {
            Dialect dialect = table.database().dialect();
            List<Class<?>> types = new ArrayList<>();
            String whole = Renderer.render(
                            form.apply(mark -> {
                                if (mark.use() == SqlMark.Use.NULL_TEST) {
                                    return Expr.ONE;
                                }
                                types.add(arguments.boundAs(mark, given(mark)));
                                String place = DeclaredStatements.mark(dialect, types.size());
                                return new Expr.Text(mark.isList() ? "IN (" + place + ")" : place);
                            }),
                            dialect)
                    .text();
            table.database().runner().withConnection("Preparing " + Names.quoted(text), connection -> {
                DeclaredStatements.prepare(dialect, connection, whole, types);
                return true;
            });
        }

        private Class<?> given(SqlMark mark) {
            Argument argument = method.arguments.get(names.indexOf(mark.name()));
            Class<?> element = argument.element();
            return element != null && mark.isList() ? element : argument.type().toClass();
        }

        private void check() {
            Set<String> used = new HashSet<>();
            for (SqlMark mark : sql.marks()) {
                refuse(
                        !names.contains(mark.name()),
                        "No parameter is named " + Names.quoted(mark.name()) + ". "
                                + Names.suggestion(mark.name(), names) + " SQL: " + text);
                used.add(mark.name());
                if (mark.use() != SqlMark.Use.NULL_TEST && !arguments.isWhole(mark, given(mark))) {
                    checkType(mark, given(mark));
                }
            }
            names.forEach(name -> refuse(
                    !used.contains(name),
                    "The SQL does not use the parameter " + Names.quoted(name) + ". Write :" + name
                            + ", or remove it. SQL: " + text));
        }

        private void checkType(SqlMark mark, Class<?> given) {
            refuse(
                    !mark.isList()
                            && method.arguments.get(names.indexOf(mark.name())).element() != null,
                    "The parameter " + Names.quoted(mark.name()) + " holds several values. Use it as in \"id in (:"
                            + mark.name() + ")\".");
            boolean keyed = Model.class.isAssignableFrom(given)
                    && (Modifier.isAbstract(given.getModifiers())
                            || method.context
                                            .models()
                                            .typeOf(given.asSubclass(Model.class))
                                            .key()
                                            .size()
                                    == 1);
            refuse(
                    !keyed && !arguments.canBind(mark, given),
                    "The parameter " + Names.quoted(mark.name()) + " is a " + given.getSimpleName()
                            + ", which no one column can hold. Pass its parts as parameters of their own.");
        }
    }

    private final String text;
    private final RepositoryMethod method;
    private final Kind kind;
    private final List<String> names;
    private final Map<ModelTable, OnDatabase> placed = new LinkedHashMap<>();

    private DeclaredStatement(String text, RepositoryMethod method, Kind kind) {
        this.text = text;
        this.method = method;
        this.kind = kind;
        refuse(
                method.arguments.stream().anyMatch(argument -> argument.name() == null),
                "Its parameters have no names. Compile with -parameters, or mark each with @Param.");
        this.names = method.arguments.stream()
                .map(argument -> Objects.requireNonNull(argument.name()))
                .toList();
        method.context
                .orm()
                .tables
                .everywhere(method.context.model())
                .forEach(table -> placed.put(table, new OnDatabase(table)));
        placed.values().forEach(OnDatabase::check);
    }

    static DeclaredStatement condition(String text, RepositoryMethod method) {
        DeclaredStatement declared = new DeclaredStatement(text, method, Kind.CONDITION);
        for (OnDatabase one : declared.everywhere()) {
            refuse(
                    one.sql.isSelect() && !text.strip().startsWith("("),
                    "@Where takes only a condition. Use @SqlQuery for a whole statement.");
            refuse(
                    one.sql.hasOrder() || one.sql.hasLimitOrLock(),
                    "@Where takes only a condition. Order and limit by the method's name or parameters, and lock with @ForUpdate.");
            if (method.context.validates()) {
                one.prepare(marks -> Expr.around(
                        "SELECT 1 FROM " + one.table.mapping().quotedName() + " WHERE (", one.sql.whole(marks), ")"));
            }
        }
        return declared;
    }

    static DeclaredStatement whole(String text, boolean unguarded, RepositoryMethod method) {
        ModelType type = method.context.type();
        refuse(
                !type.tenant().isEmpty() && !unguarded,
                type
                        + " belongs to a tenant, and a whole statement is not confined to one. Use @Where, or filter in the SQL and add unguarded = true.");
        refuse(
                method.annotation(ForUpdate.class) != null,
                "@ForUpdate cannot change a whole statement. Write FOR UPDATE in the SQL.");
        return new DeclaredStatement(text, method, Kind.WHOLE_STATEMENT);
    }

    /** With {@code orm.schema=validate}, has each database prepare the whole statement. */
    void validate() {
        everywhere().stream()
                .filter(one -> method.context.validates() && one.sql.isPreparable())
                .forEach(one -> one.prepare(one.sql::whole));
    }

    Collection<OnDatabase> everywhere() {
        return placed.values();
    }

    OnDatabase on(ModelTable table) {
        OnDatabase known = placed.get(table);
        return known != null ? known : new OnDatabase(table);
    }

    /** On the database that holds the current tenant's rows. */
    OnDatabase now() {
        return on(method.context.orm().tables.of(method.context.model()));
    }
}
