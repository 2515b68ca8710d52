package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads tables with SHOW, since the two drivers disagree in their metadata on booleans and on the precision of times. */
final class MysqlCatalog {

    private static final Pattern GEOMETRY = Pattern.compile("geom\\w+|(multi)?(point|linestring|polygon)|vector");

    private static final int NO_SUCH_TABLE = 1146;

    private MysqlCatalog() {}

    static Optional<TableInfo> table(Connection connection, TableName name, Dialect dialect) throws SQLException {
        try {
            return Optional.of(describe(connection, name, dialect));
        } catch (SQLException e) {
            if (e.getErrorCode() != NO_SUCH_TABLE) {
                throw e;
            }
        }
        Optional<String> otherCase = tableNames(connection, name.schema()).stream()
                .filter(name.name()::equalsIgnoreCase)
                .findFirst();
        return otherCase.isEmpty()
                ? Optional.empty()
                : Optional.of(describe(connection, new TableName(name.schema(), otherCase.get()), dialect));
    }

    static List<String> tableNames(Connection connection, @Nullable String schema) throws SQLException {
        List<String> names = new ArrayList<>();
        try (ResultSet rows = connection
                .getMetaData()
                .getTables(schema == null ? connection.getCatalog() : schema, null, "%", null)) {
            while (rows.next()) {
                names.add(rows.getString("TABLE_NAME"));
            }
        }
        return names;
    }

    /** The COLLATE clause for a new table, where the database's collation is not the default of utf8mb4. */
    static String inheritedCollation(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "SELECT default_collation_name FROM information_schema.schemata WHERE schema_name = DATABASE()"
                                + " AND default_character_set_name = 'utf8mb4' AND default_collation_name <> COLLATION(CONVERT('' USING utf8mb4))")) {
            return row.next() ? " COLLATE=" + row.getString(1) : "";
        }
    }

    private static TableInfo describe(Connection connection, TableName name, Dialect dialect) throws SQLException {
        List<ColumnInfo> columns = new ArrayList<>();
        List<String> key = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SHOW FULL COLUMNS FROM " + dialect.quote(name))) {
            while (rows.next()) {
                columns.add(column(rows));
                if ("PRI".equals(rows.getString("Key"))) {
                    key.add(rows.getString("Field"));
                }
            }
        }
        return new TableInfo(name, columns, key);
    }

    static ColumnKind kindOf(String typeName) {
        String type = typeName.toLowerCase(Locale.ROOT);
        if (type.startsWith("tinyint(1)") || type.equals("bit") || type.equals("bit(1)")) {
            return ColumnKind.BOOLEAN;
        }
        return switch (traitOf(type)) {
            case BITS -> ColumnKind.INTEGER;
            case GEOMETRY -> ColumnKind.BINARY;
            case ENUM, SET -> ColumnKind.OTHER;
            default ->
                type.startsWith("float") ? ColumnKind.SINGLE : ColumnKind.of(type.replaceFirst("\\s*/\\*.*", ""));
        };
    }

    private static Trait traitOf(String type) {
        String bare = type.toLowerCase(Locale.ROOT).replaceFirst("(?s)[ (].*", "");
        return switch (bare) {
            case "enum" -> Trait.ENUM;
            case "set" -> Trait.SET;
            case "bit" -> Trait.BITS;
            case "year" -> Trait.YEAR;
            case "time" -> Trait.SPAN;
            case "timestamp" -> Trait.SESSION_TIME;
            default -> GEOMETRY.matcher(bare).matches() ? Trait.GEOMETRY : Trait.NONE;
        };
    }

    private static ColumnInfo column(ResultSet row) throws SQLException {
        String defaultSql = row.getString("Default");
        String type = row.getString("Type");
        List<String> rights =
                List.of(requireNonNullElse(row.getString("Privileges"), "").split(",", -1));
        List<String> labels = ColumnDetails.labelsIn(type).stream()
                .map(label -> label.replace("\\\\", "\\"))
                .toList();
        return ColumnInfo.declared(
                        row.getString("Field"),
                        kindOf(type),
                        type,
                        0,
                        "YES".equals(row.getString("Null")),
                        filled(row, defaultSql))
                .with(new ColumnDetails(
                        traitOf(type),
                        labels,
                        null,
                        requireNonNullElse(defaultSql, ""),
                        requireNonNullElse(row.getString("Collation"), ""),
                        rights.contains("select"),
                        rights.contains("update")));
    }

    private static ColumnInfo.Filled filled(ResultSet column, @Nullable String defaultSql) throws SQLException {
        String extra = requireNonNullElse(column.getString("Extra"), "").toLowerCase(Locale.ROOT);
        if (extra.contains("auto_increment")) {
            return ColumnInfo.Filled.BY_COUNTER;
        }
        if (extra.contains("virtual generated") || extra.contains("stored generated")) {
            return ColumnInfo.Filled.COMPUTED;
        }
        return defaultSql == null ? ColumnInfo.Filled.NEVER : ColumnInfo.Filled.BY_DEFAULT;
    }
}
