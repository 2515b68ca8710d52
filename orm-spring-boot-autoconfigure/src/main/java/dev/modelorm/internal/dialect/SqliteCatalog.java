package dev.modelorm.internal.dialect;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads SQLite's tables with its pragmas. */
final class SqliteCatalog {

    private SqliteCatalog() {}

    static Optional<TableInfo> table(Connection connection, TableName name, Dialect dialect) throws SQLException {
        String schema = name.schema();
        List<ColumnInfo> columns = new ArrayList<>();
        SortedMap<Integer, String> key = new TreeMap<>();
        try (Statement statement = connection.createStatement()) {
            if (!statement.execute("PRAGMA " + (schema == null ? "" : dialect.quote(schema) + ".") + "table_xinfo("
                    + dialect.quote(name.name()) + ")")) {
                return Optional.empty();
            }
            try (ResultSet rows = statement.getResultSet()) {
                while (rows.next()) {
                    String type = rows.getString("type");
                    columns.add(ColumnInfo.declared(
                                    rows.getString("name"),
                                    dialect.kindOf(type),
                                    type,
                                    ColumnInfo.UNLIMITED,
                                    !rows.getBoolean("notnull") && rows.getInt("pk") == 0,
                                    filled(rows))
                            .with(ColumnDetails.of(Trait.NONE, List.of(), rows.getString("dflt_value"))));
                    key.put(rows.getInt("pk"), rows.getString("name"));
                }
            }
        }
        List<String> keyColumns = List.copyOf(key.tailMap(1).values());
        columns.replaceAll(column ->
                keyColumns.equals(List.of(column.name())) && column.typeName().equalsIgnoreCase("INTEGER")
                        ? ColumnInfo.declared(
                                column.name(), column.kind(), column.typeName(), 0, false, ColumnInfo.Filled.BY_COUNTER)
                        : column);
        return columns.isEmpty()
                ? Optional.empty()
                : Optional.of(new TableInfo(
                        name,
                        columns,
                        keyColumns,
                        keyColumns.isEmpty() && isView(connection, name, dialect)
                                ? TableInfo.Inserts.UNCOUNTED
                                : TableInfo.Inserts.STORED));
    }

    private static boolean isView(Connection connection, TableName name, Dialect dialect) throws SQLException {
        String schema = name.schema();
        try (PreparedStatement query =
                connection.prepareStatement("SELECT 1 FROM " + (schema == null ? "" : dialect.quote(schema) + ".")
                        + "sqlite_master WHERE type = 'view' AND name = ? COLLATE NOCASE")) {
            query.setString(1, name.name());
            try (ResultSet rows = query.executeQuery()) {
                return rows.next();
            }
        }
    }

    private static ColumnInfo.Filled filled(ResultSet column) throws SQLException {
        if (column.getInt("hidden") > 1) {
            return ColumnInfo.Filled.COMPUTED;
        }
        return column.getString("dflt_value") == null ? ColumnInfo.Filled.NEVER : ColumnInfo.Filled.BY_DEFAULT;
    }
}
