package dev.modelorm.internal.jdbc;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Naming;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.SqlName;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.ManyToMany;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.util.StringUtils;

/**
 * The table behind a many-to-many. Immutable.
 *
 * @param tenant the tenant columns of either side that this table has too
 */
public record LinkTable(
        JdbcDatabase database,
        TableInfo info,
        String quotedName,
        MappedColumn own,
        MappedColumn target,
        List<MappedColumn> tenant) {

    public static SqlName nameOf(Relation relation) {
        String given = relation.field().getAnnotation(ManyToMany.class).table();
        String owner = relation.owner().name();
        String target = relation.target().name();
        return given.isEmpty() ? new SqlName(owner + target, false, target + owner) : new SqlName(given, true);
    }

    /** The names of the owner's column and of the target's. */
    public static List<SqlName> columnsOf(Relation relation) {
        ManyToMany mark = relation.field().getAnnotation(ManyToMany.class);
        List<SqlName> columns = List.of(
                SqlName.of(
                        mark.column(), StringUtils.uncapitalize(relation.owner().name()) + "Id"),
                SqlName.of(
                        mark.targetColumn(),
                        StringUtils.uncapitalize(relation.target().name()) + "Id"));
        if (columns.get(0)
                .under(Naming.SNAKE_CASE)
                .equalsIgnoreCase(columns.get(1).under(Naming.SNAKE_CASE))) {
            throw new InvalidModelException(relation
                    + " would use one column for both sides. Name the other with @ManyToMany(targetColumn = ...).");
        }
        return columns;
    }

    /** The tenant attributes of both sides, each name once. */
    public static List<Attribute> tenantOf(Relation relation) {
        Map<String, Attribute> byName = new LinkedHashMap<>();
        Lists.concat(relation.owner().tenant(), relation.target().tenant())
                .forEach(attribute -> byName.putIfAbsent(attribute.name(), attribute));
        return List.copyOf(byName.values());
    }

    public static Optional<LinkTable> find(Relation relation, JdbcDatabase database) {
        return nameOf(relation).candidates().stream()
                .flatMap(name -> database.findTable(database.conventions().table(name)).stream())
                .findFirst()
                .map(table -> {
                    List<SqlName> names = columnsOf(relation);
                    List<MappedColumn> tenant = tenantOf(relation).stream()
                            .flatMap(attribute ->
                                    MappedColumn.find(attribute, attribute.column(), table, database).stream())
                            .toList();
                    return new LinkTable(
                            database,
                            table,
                            database.dialect().quote(table.name()),
                            required(relation, relation.owner(), relation.own().get(0), names.get(0), table, database),
                            required(
                                    relation,
                                    relation.target(),
                                    relation.theirs().get(0),
                                    names.get(1),
                                    table,
                                    database),
                            tenant);
                });
    }

    private static MappedColumn required(
            Relation relation, ModelType side, Attribute key, SqlName name, TableInfo table, JdbcDatabase database) {
        String column = database.conventions().column(name);
        return MappedColumn.find(key, name, table, database, () -> MappedColumn.isPadded(side, key, database))
                .orElseThrow(() -> new InvalidModelException(
                        relation + " needs the column '" + column + "', which the table '" + table.name() + "' lacks. "
                                + Names.suggestion(column, table.columnNames()) + " Name it in @ManyToMany."));
    }
}
