package dev.modelorm.internal.repository;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.DeclaredStatements;
import dev.modelorm.internal.dialect.Syntax;
import dev.modelorm.internal.dialect.UntypedText;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.sql.DeclaredSql;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.SqlMark;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.TimeType;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.internal.type.ValueTypes;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Binds the arguments of declared SQL on one database. An argument that stands beside a model's column takes the form in
 * which that column is stored, since only the field knows it for an {@code @Ordinal}, a converter or a UUID in bytes.
 */
final class SqlArguments {

    /** The column is looked up when it is needed, since the catalog is not read at start-up. */
    private record Place(Attribute attribute, Supplier<MappedColumn> lookup) {
        Place(ModelTable table, Attribute attribute) {
            this(attribute, () -> table.mapping().column(attribute));
        }

        MappedColumn column() {
            return lookup.get();
        }
    }

    private static final Expr NULL = new Expr.Text("NULL");

    private final JdbcDatabase database;
    private final TypeCatalog types;
    private final List<Place> all = new ArrayList<>();
    private final Map<SqlMark, Place> beside = new HashMap<>();

    /** The tables are those that the SQL names. A condition also has its own table, which it need not name. */
    SqlArguments(DeclaredSql sql, ModelTable own, DeclaredStatement.Kind kind, Orm orm) {
        this.database = own.database();
        this.types = orm.types;
        List<ModelTable> known = Stream.concat(
                        Stream.of(own),
                        orm.tables.known().stream()
                                .flatMap(declared ->
                                        orm.tables.everywhere(declared.type().javaClass()).stream()))
                .filter(table -> table.database() == database)
                .distinct()
                .toList();
        List<ModelTable> tables = known.stream()
                .filter(table -> (kind == DeclaredStatement.Kind.CONDITION && table == own)
                        || sql.names(table.name().name(), null))
                .toList();
        tables.forEach(table -> table.type().attributes().forEach(attribute -> all.add(new Place(table, attribute))));
        for (SqlMark mark : sql.marks()) {
            SqlMark.Column column = mark.column();
            if (column != null) {
                tables.stream()
                        .filter(table -> column.qualifier() == null
                                || sql.names(table.name().name(), column.qualifier()))
                        .flatMap(table ->
                                attributeOf(table, column.name())
                                        .map(attribute -> new Place(table, attribute))
                                        .stream())
                        .findFirst()
                        .or(() -> known.stream()
                                .flatMap(table -> valuesAt(column, table, sql, orm))
                                .findFirst())
                        .ifPresent(place -> beside.put(mark, place));
            }
        }
    }

    /** SQL names columns, and one of them may be called like another column's property. */
    private static Optional<Attribute> attributeOf(ModelTable table, String column) {
        return table.type().attributes().stream()
                .filter(attribute -> table.database()
                        .conventions()
                        .column(attribute.column())
                        .equalsIgnoreCase(column))
                .findFirst()
                .or(() -> table.type().find(column));
    }

    /** The column in those tables of a model's value collections that the SQL names. */
    private static Stream<Place> valuesAt(SqlMark.Column column, ModelTable owner, DeclaredSql sql, Orm orm) {
        Conventions conventions = owner.database().conventions();
        return owner.type().collections().stream()
                .filter(values -> sql.names(
                        conventions
                                .table(ValueTable.nameOf(owner.type(), values))
                                .name(),
                        column.qualifier()))
                .flatMap(values -> Stream.concat(
                                values.element().attributes().stream(),
                                Stream.ofNullable(values.kind() == ValueCollection.Kind.MAP ? values.key() : null))
                        .filter(part -> conventions.column(part.column()).equalsIgnoreCase(column.name()))
                        .map(part -> new Place(
                                part,
                                () -> orm.tables.values(values, owner).columns().stream()
                                        .filter(mapped ->
                                                mapped.attribute().column().equals(part.column()))
                                        .findFirst()
                                        .orElseThrow())));
    }

    /** Whether the column beside the mark holds a whole value of this class, even if that is a list. */
    boolean isWhole(SqlMark mark, Class<?> given) {
        Place place = beside.get(mark);
        return place != null
                && !mark.isList()
                && place.attribute().type().javaType().isAssignableFrom(given);
    }

    boolean canBind(SqlMark mark, Class<?> given) {
        return types.isSimple(given)
                || given == Ref.class
                || given.isAssignableFrom(String.class)
                || given.isAssignableFrom(Long.class)
                || given == Enum.class
                || given.getName().startsWith("java.sql.")
                || all.stream()
                        .anyMatch(place -> place.attribute().type().javaType() == given
                                && (beside.containsKey(mark) || !Iterable.class.isAssignableFrom(given)));
    }

    /** The class that the driver gets for an argument, or {@code Object} where the server is left to tell. */
    Class<?> boundAs(SqlMark mark, Class<?> given) {
        Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(given);
        boolean inferred = beside.containsKey(mark) || (boxed == String.class && mark.use() != SqlMark.Use.UNTYPED);
        return mark.use() == SqlMark.Use.UNTYPED ? String.class : inferred ? Object.class : boxed;
    }

    /** What tells the dialect that a statement touches a column which must be read and written in UTC. */
    String suffix() {
        return all.stream()
                .filter(place -> place.attribute().type().storage() instanceof TimeType time
                        && time.isMoment()
                        && database.dialect().syntax() == Syntax.MYSQL)
                .map(place -> database.dialect().inUtc(place.column().info()))
                .filter(mark -> !mark.isEmpty())
                .findFirst()
                .orElse("");
    }

    Expr bind(SqlMark mark, @Nullable Object given) {
        if (mark.use() == SqlMark.Use.NULL_TEST) {
            return given == null ? NULL : Expr.ONE;
        }
        if (!mark.isList()) {
            return value(mark, given);
        }
        boolean negated = mark.use() == SqlMark.Use.NOT_IN;
        List<Expr> values = given == null
                ? List.of(NULL)
                : DerivedCriteria.values(mark.name(), given).stream()
                        .map(one -> value(mark, one))
                        .toList();
        return values.isEmpty()
                ? new Expr.Text(DeclaredStatements.inNothing(database.dialect(), negated))
                : new Expr.Template(
                        Lists.plus(
                                Lists.concat(
                                        List.of(negated ? "NOT IN (" : "IN ("),
                                        Collections.nCopies(values.size() - 1, ", ")),
                                ")"),
                        values);
    }

    private Expr value(SqlMark mark, @Nullable Object given) {
        Place place = beside.get(mark);
        Object value = given;
        if (given instanceof Model || given instanceof Ref<?>) {
            value = place != null && place.attribute().relation() != null
                    ? place.attribute().share(given)
                    : given instanceof Ref<?> ref ? ref.key() : ((Model) given).primaryKey();
            if (value == null && (given instanceof Model || Refs.assigned((Ref<?>) given) != null)) {
                throw new InvalidValueException("The model for :" + mark.name() + " has no key yet. Save it first.");
            }
        }
        if (value == null) {
            // A null that is bound has no type, which some engines refuse.
            return NULL;
        }
        Object accepted = place == null ? null : accepted(place.attribute().type(), value);
        if (place != null && accepted != null) {
            MappedColumn column = place.column();
            return new Expr.Value(
                    mark.use() == SqlMark.Use.ASSIGNED
                            ? column.encodeForWrite(column.fit(accepted))
                            : column.encode(accepted));
        }
        Object bound = byType(mark, value);
        return new Expr.Value(
                mark.use() == SqlMark.Use.UNTYPED && bound instanceof UntypedText untyped ? untyped.text() : bound);
    }

    /** Null for a value that is better bound as it is, such as a number that its column could not hold. */
    private static @Nullable Object accepted(ValueType type, Object value) {
        boolean converted = type.storage() != type && type.javaType().isInstance(value);
        if (!converted && (value instanceof Number || (value instanceof String && type.javaType() == String.class))) {
            return null;
        }
        try {
            return type.accept(value);
        } catch (UnfitValue e) {
            return null;
        }
    }

    private @Nullable Object byType(SqlMark mark, Object value) {
        Class<?> type = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        if (type.isEnum() || !types.isSimple(type)) {
            List<@Nullable Object> forms = all.stream()
                    .filter(place -> place.attribute().type().javaType() == type)
                    .map(place -> place.column().encode(value))
                    .toList();
            if (forms.stream().map(String::valueOf).distinct().count() > 1) {
                throw new InvalidValueException("The columns of this SQL store a " + type.getSimpleName()
                        + " in different forms. Put :" + mark.name() + " right beside the one that it is for.");
            }
            if (!forms.isEmpty()) {
                return forms.get(0);
            }
        }
        return value instanceof Date
                ? Codec.natural(types.orJson(ResolvableType.forClass(type)), database.dialect())
                        .encode(value)
                : ValueTypes.argument(types.stored(value), database.dialect());
    }
}
