package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads tables through the driver's metadata. */
public final class JdbcCatalog {

    private static final Set<String> NOT_TABLES = Set.of("INDEX", "SEQUENCE", "TYPE");

    private JdbcCatalog() {}

    /** The tables that the name could mean, in any schema unless it gives one; exact spellings come first. */
    static List<TableName> candidates(Connection connection, TableName wanted, UnaryOperator<String> fold)
            throws SQLException {
        String schema = wanted.schema();
        // Listing every table is the last resort, since there may be very many.
        for (String pattern :
                List.of(escape(connection, wanted.name()), escape(connection, fold.apply(wanted.name())), "%")) {
            List<TableName> found = tables(connection, null, pattern).stream()
                    .filter(table -> table.name().equalsIgnoreCase(wanted.name()))
                    .filter(table -> schema == null
                            ? !"information_schema".equalsIgnoreCase(table.schema())
                            : schema.equalsIgnoreCase(table.schema()))
                    .sorted(Comparator.comparing(table -> !Objects.equals(table.schema(), schema)))
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    static List<TableName> tables(Connection connection, @Nullable String schema, String pattern) throws SQLException {
        List<TableName> tables = new ArrayList<>();
        try (ResultSet rows = connection.getMetaData().getTables(connection.getCatalog(), schema, pattern, null)) {
            while (rows.next()) {
                String type = rows.getString("TABLE_TYPE");
                if (type != null && NOT_TABLES.stream().noneMatch(type::endsWith)) {
                    tables.add(new TableName(rows.getString("TABLE_SCHEM"), rows.getString("TABLE_NAME")));
                }
            }
        }
        return tables;
    }

    /** Describes a table that exists; its schema is kept out of the SQL unless the user named one. */
    static TableInfo describe(
            Connection connection, TableName found, TableName wanted, UnaryOperator<ColumnInfo> refine)
            throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        String schema = requireNonNull(found.schema());
        List<ColumnInfo> columns = new ArrayList<>();
        try (ResultSet rows =
                metadata.getColumns(null, escape(connection, schema), escape(connection, found.name()), "%")) {
            while (rows.next()) {
                columns.add(refine.apply(column(rows)));
            }
        }
        SortedMap<Integer, String> key = new TreeMap<>();
        try (ResultSet rows = metadata.getPrimaryKeys(null, schema, found.name())) {
            while (rows.next()) {
                key.put(rows.getInt("KEY_SEQ"), rows.getString("COLUMN_NAME"));
            }
        }
        return new TableInfo(
                wanted.schema() == null ? new TableName(null, found.name()) : found,
                columns,
                List.copyOf(key.values()));
    }

    static List<Set<String>> uniqueIndexes(Connection connection, TableName table) throws SQLException {
        Map<String, Set<String>> indexes = new HashMap<>();
        DatabaseMetaData metadata = connection.getMetaData();
        try (ResultSet rows = metadata.getIndexInfo(
                catalogOf(connection, table),
                table.schema(),
                table.name(),
                /* unique= */ true,
                /* approximate= */ true)) {
            while (rows.next()) {
                if (!rows.getBoolean("NON_UNIQUE")) {
                    indexes.computeIfAbsent(
                                    rows.getString("TABLE_SCHEM") + "." + rows.getString("INDEX_NAME"),
                                    unused -> new HashSet<>())
                            .add(requireNonNullElse(rows.getString("COLUMN_NAME"), "")
                                    .replace("\"", ""));
                }
            }
        }
        return List.copyOf(indexes.values());
    }

    /** To MariaDB's drivers a schema is a catalog. */
    static String catalogOf(Connection connection, TableName table) throws SQLException {
        String schema = table.schema();
        return schema != null && !connection.getMetaData().supportsSchemasInTableDefinitions()
                ? schema
                : connection.getCatalog();
    }

    static boolean hasInsertTrigger(Connection connection, String schema, String table) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(
                "SELECT 1 FROM information_schema.triggers WHERE event_object_schema = ?"
                        + " AND event_object_table = ? AND event_manipulation = 'INSERT' AND action_timing = 'BEFORE'")) {
            query.setString(1, schema);
            query.setString(2, table);
            try (ResultSet rows = query.executeQuery()) {
                return rows.next();
            }
        }
    }

    /** Whether an index begins with the column. */
    public static boolean isIndexed(Connection connection, TableName table, String column) throws SQLException {
        String schema = requireNonNullElse(table.schema(), connection.getSchema());
        try (ResultSet rows = connection
                .getMetaData()
                .getIndexInfo(null, schema, table.name(), /* unique= */ false, /* approximate= */ true)) {
            while (rows.next()) {
                if (rows.getInt("ORDINAL_POSITION") == 1 && column.equals(rows.getString("COLUMN_NAME"))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static ColumnInfo column(ResultSet row) throws SQLException {
        String type = row.getString("TYPE_NAME");
        int size = row.getInt("COLUMN_SIZE");
        int scale = row.getInt("DECIMAL_DIGITS");
        boolean unscaled = row.wasNull() || size == 0 || type.equalsIgnoreCase("DECFLOAT");
        ColumnInfo.Filled filled;
        if ("YES".equals(row.getString("IS_AUTOINCREMENT"))) {
            filled = ColumnInfo.Filled.BY_COUNTER;
        } else if ("YES".equals(row.getString("IS_GENERATEDCOLUMN"))) {
            filled = ColumnInfo.Filled.COMPUTED;
        } else {
            filled = row.getString("COLUMN_DEF") == null ? ColumnInfo.Filled.NEVER : ColumnInfo.Filled.BY_DEFAULT;
        }
        return new ColumnInfo(
                row.getString("COLUMN_NAME"),
                ColumnKind.of(type),
                type,
                size == 0 || size == Integer.MAX_VALUE ? ColumnInfo.UNLIMITED : size,
                unscaled ? ColumnInfo.UNLIMITED : scale,
                row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls,
                filled,
                ColumnDetails.of(Trait.NONE, List.of(), row.getString("COLUMN_DEF")));
    }

    private static String escape(Connection connection, String name) throws SQLException {
        String escape = connection.getMetaData().getSearchStringEscape();
        return name.replace(escape, escape + escape).replace("_", escape + "_").replace("%", escape + "%");
    }
}
