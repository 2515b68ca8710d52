package dev.modelorm.internal.dialect;

import static dev.modelorm.internal.dialect.PlainSql.text;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads the tables, indexes and foreign keys of whole schemas, in a number of queries that does not depend on their size. */
public final class SchemaCatalog {

    /**
     * A database's schemas.
     *
     * @param own those that hold its users' tables
     * @param path those in which a bare name is looked for, in order
     */
    public record Overview(List<String> all, List<String> own, List<String> path) {}

    private SchemaCatalog() {}

    public static Overview overview(Connection connection, Dialect dialect) throws SQLException {
        CatalogQueries queries = CatalogQueries.of(dialect);
        List<String> all = new ArrayList<>();
        List<String> own = new ArrayList<>();
        PlainSql.each(connection, queries.schemas(), List.of(), row -> {
            all.add(text(row, 1));
            if (row.getBoolean(2)) {
                own.add(text(row, 1));
            }
        });
        return new Overview(all, own, PlainSql.texts(connection, queries.path()));
    }

    public static List<StoredTable> tables(Connection connection, Dialect dialect, String schema) throws SQLException {
        CatalogQueries queries = CatalogQueries.of(dialect);
        List<String> in = List.of(schema);
        Map<String, StoredTable> tables = new TreeMap<>();
        PlainSql.each(
                connection,
                queries.tables(),
                in,
                row -> tables.put(
                        text(row, 1),
                        new StoredTable(
                                new TableName(schema, text(row, 1)),
                                StoredTable.Kind.valueOf(text(row, 2)),
                                text(row, 3),
                                row.getBoolean(4),
                                new HashMap<>(),
                                new ArrayList<>(),
                                new ArrayList<>())));
        PlainSql.each(connection, queries.columns(), in, row -> {
            StoredTable table = tables.get(text(row, 1));
            if (table != null) {
                table.columns()
                        .put(text(row, 2), new StoredTable.Facts(text(row, 3), row.getBoolean(4), row.getBoolean(5)));
            }
        });
        PlainSql.each(connection, queries.indexes(), in, row -> {
            StoredTable table = tables.get(text(row, 1));
            if (table != null) {
                addPart(table.indexes(), row);
            }
        });
        if (queries.foreignKeys().isEmpty()) {
            for (StoredTable table : tables.values()) {
                readForeignKeys(connection, table);
            }
        } else {
            PlainSql.each(connection, queries.foreignKeys(), in, row -> {
                StoredTable table = tables.get(text(row, 1));
                if (table != null) {
                    addPart(table, text(row, 2), text(row, 3), new TableName(text(row, 4), text(row, 5)), text(row, 6));
                }
            });
        }
        return List.copyOf(tables.values());
    }

    /** The columns of a table that is known to exist, and its key in the order of its index. */
    public static Optional<TableInfo> describe(Connection connection, Dialect dialect, StoredTable table)
            throws SQLException {
        if (dialect.syntax() == Syntax.POSTGRES) {
            return Optional.of(PostgresCatalog.describe(connection, dialect.quote(table.name()), table.name()));
        }
        Optional<StoredTable.Key> primary = table.indexes().stream()
                .filter(index ->
                        dialect.syntax() == Syntax.MYSQL && index.name().equals("PRIMARY"))
                .findFirst();
        return dialect.table(connection, table.name())
                .map(info -> new TableInfo(
                        info.name(),
                        info.columns(),
                        primary.map(StoredTable.Key::columns).orElse(info.primaryKey()),
                        info.inserts()));
    }

    /** A condition that finds values which LocalTime or Duration cannot hold. Empty if the column can have none. */
    public static Optional<String> beyondUsualRange(Dialect dialect, ColumnInfo column) {
        String name = dialect.quote(column.name());
        if (column.trait() == Trait.SPAN) {
            return Optional.of(name + " < '00:00:00' OR " + name + " >= '24:00:00'");
        }
        return column.trait() == Trait.INTERVAL && dialect.syntax() == Syntax.POSTGRES
                ? Optional.of("EXTRACT(YEAR FROM " + name + ") <> 0 OR EXTRACT(MONTH FROM " + name + ") <> 0")
                : Optional.empty();
    }

    private static void addPart(List<StoredTable.Key> indexes, ResultSet row) throws SQLException {
        String name = text(row, 2);
        if (indexes.isEmpty() || !indexes.get(indexes.size() - 1).name().equals(name)) {
            indexes.add(new StoredTable.Key(
                    name, row.getBoolean(3), row.getBoolean(4), row.getBoolean(5), new ArrayList<>()));
        }
        indexes.get(indexes.size() - 1).columns().add(text(row, 6));
    }

    private static void addPart(StoredTable table, String name, String column, TableName target, String targetColumn) {
        StoredTable.ForeignKey key = table.foreignKeys().stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElse(null);
        if (key == null) {
            key = new StoredTable.ForeignKey(name, new ArrayList<>(), target, new ArrayList<>());
            table.foreignKeys().add(key);
        }
        key.columns().add(column);
        key.targetColumns().add(targetColumn);
    }

    private static void readForeignKeys(Connection connection, StoredTable table) throws SQLException {
        try (ResultSet rows = connection
                .getMetaData()
                .getImportedKeys(null, table.name().schema(), table.name().name())) {
            while (rows.next()) {
                addPart(
                        table,
                        rows.getString("FK_NAME"),
                        rows.getString("FKCOLUMN_NAME"),
                        new TableName(rows.getString("PKTABLE_SCHEM"), rows.getString("PKTABLE_NAME")),
                        rows.getString("PKCOLUMN_NAME"));
            }
        }
    }
}
