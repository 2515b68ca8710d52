package dev.modelorm.internal.jdbc;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.SqlName;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.sql.Command;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Renderer;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The table behind a value collection, in its owner's database. Immutable.
 *
 * @param owner the columns that name the owner: its key, then those of its tenant that the table has
 * @param key null for a set, and for a list whose table keeps no order
 */
public record ValueTable(
        JdbcDatabase database,
        ValueCollection collection,
        TableInfo info,
        String quotedName,
        List<MappedColumn> owner,
        @Nullable MappedColumn key,
        List<MappedColumn> element) {

    public static SqlName nameOf(ModelType owner, ValueCollection collection) {
        return SqlName.of(collection.mark().table(), owner.name() + StringUtils.capitalize(collection.name()));
    }

    /** The column for each attribute of the owner's key and tenant. */
    public static Map<Attribute, SqlName> ownerColumns(ModelType owner, ValueCollection collection) {
        List<Attribute> key =
                owner.key().stream().filter(part -> !part.is(Role.TENANT)).toList();
        String[] given = StringUtils.tokenizeToStringArray(collection.mark().ownerColumn(), ",");
        if (given.length != 0 && given.length != key.size()) {
            throw new InvalidModelException("The ownerColumn of " + collection + " must name " + key.size()
                    + " columns, with commas between: one for each of " + Attribute.names(key) + ".");
        }
        Map<Attribute, SqlName> columns = new LinkedHashMap<>();
        for (Attribute part : key) {
            String usual = StringUtils.uncapitalize(owner.name())
                    + (key.size() == 1
                            ? "Id"
                            : StringUtils.capitalize(part.column().text()));
            columns.put(part, SqlName.of(given.length == 0 ? "" : given[columns.size()], usual));
        }
        owner.tenant().forEach(tenant -> columns.put(tenant, tenant.column()));
        return columns;
    }

    static ValueTable of(ModelTable owner, ValueCollection collection) {
        JdbcDatabase database = owner.database();
        TableName name = database.conventions().table(nameOf(owner.type(), collection));
        TableInfo info = database.findTable(name)
                .orElseThrow(() -> new InvalidModelException(collection + " cannot be used. "
                        + database.describeMissing(name) + " Create the table, or name it with @Values(table = ...)."));
        BiFunction<Attribute, SqlName, MappedColumn> required =
                (attribute, column) -> MappedColumn.find(attribute, column, info, database)
                        .orElseThrow(() -> new InvalidModelException(collection + " needs the column '"
                                + database.conventions().column(column)
                                + "', which the table '" + info.name() + "' lacks. "
                                + Names.suggestion(database.conventions().column(column), info.columnNames())
                                + " Add it, or name it in @Values."));
        List<MappedColumn> owning = new ArrayList<>();
        ownerColumns(owner.type(), collection).forEach((attribute, column) -> {
            if (identifies(owner, attribute)
                    || MappedColumn.find(attribute, column, info, database).isPresent()) {
                owning.add(required.apply(attribute, column));
            }
        });
        Attribute key = collection.key();
        boolean unordered = key == null
                || (collection.kind() == ValueCollection.Kind.LIST
                        && !key.column().verbatim()
                        && MappedColumn.find(key, key.column(), info, database).isEmpty());
        return new ValueTable(
                database,
                collection,
                info,
                database.dialect().quote(info.name()),
                List.copyOf(owning),
                (key == null || unordered) ? null : required.apply(key, key.column()),
                collection.element().attributes().stream()
                        .map(part -> required.apply(part, part.column()))
                        .toList());
    }

    /**
     * Whether the value table must have this column of its owner. It must have a tenant's if tenants may share a key.
     */
    private static boolean identifies(ModelTable owner, Attribute attribute) {
        List<String> primary = owner.mapping().info().primaryKey();
        return attribute.is(Role.KEY)
                || primary.isEmpty()
                || primary.contains(owner.mapping().column(attribute).info().name());
    }

    /** The owner's, the key's and the value's, in that order. */
    public List<MappedColumn> columns() {
        return Lists.concat(key == null ? owner : Lists.plus(owner, key), element);
    }

    /** No filter applies, since each statement names owners that have passed their own. */
    public Source.Stored source(String qualifier) {
        return new Source.Stored(quotedName, qualifier, Expr.TRUE);
    }

    /** The test for just this value, where a collation would take others for it. */
    public Expr holds(MappedColumn column, @Nullable Object value) {
        Dialect dialect = database.dialect();
        Expr equal = column.isEqualTo(quotedName, value);
        return (value instanceof String && column.info().kind().isText() && dialect.comparesTextLoosely())
                ? Expr.and(
                        equal,
                        new Expr.Binary(
                                Expr.wrap(dialect::asBytes, column.after(quotedName)),
                                "=",
                                Expr.wrap(dialect::asBytes, new Expr.Value(column.encode(value)))))
                : equal;
    }

    /** The test for the rows of one owner, on the owner's columns from the position {@code from} on. */
    public Expr belongsTo(List<Object> values, int from) {
        return Expr.all(IntStream.range(from, owner.size())
                .mapToObj(i -> owner.get(i).attribute().is(Role.TENANT)
                        ? holds(owner.get(i), values.get(i))
                        : owner.get(i).isEqualTo(quotedName, values.get(i)))
                .toList());
    }

    public Sql render(Command command) {
        return Renderer.render(command, database.dialect());
    }
}
