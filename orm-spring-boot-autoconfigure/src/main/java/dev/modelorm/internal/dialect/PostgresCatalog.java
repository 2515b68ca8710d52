package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads PostgreSQL's own catalog, since the driver's metadata stops at domains, enums and the elements of arrays. */
final class PostgresCatalog {

    /**
     * One row for each column, with domains resolved to their base type. An array column has a row for its element
     * type first.
     */
    private static final String COLUMNS = """
        WITH RECURSIVE typed(relation, number, element, type, modifier) AS (
            SELECT attrelid, attnum, false, atttypid, atttypmod FROM pg_attribute
            WHERE attrelid = to_regclass(?) AND attnum > 0 AND NOT attisdropped
          UNION ALL
            SELECT relation, number, element OR typtype <> 'd',
                CASE typtype WHEN 'd' THEN typbasetype ELSE typelem END,
                CASE typtype WHEN 'd' THEN typtypmod ELSE modifier END
            FROM typed JOIN pg_type ON pg_type.oid = type WHERE typtype = 'd' OR (typcategory = 'A' AND NOT element))
        SELECT a.attname, element, t.typname, t.typtype = 'e' AS is_enum, t.typcategory = 'A' AS is_array,
            t.typnamespace = 'pg_catalog'::regnamespace AS built_in, format_type(type, modifier) AS declared,
            ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid = type ORDER BY enumsortorder) AS labels,
            CASE WHEN t.typname = 'money' THEN scale(0::money::numeric) END AS cents,
            a.attnotnull OR own.typnotnull AS required, a.attidentity <> '' AS counted,
            to_jsonb(a) ->> 'attgenerated' <> '' AS computed,
            COALESCE(pg_get_expr(d.adbin, d.adrelid), own.typdefault) AS default_sql,
            (SELECT collnamespace::regnamespace || '."' || replace(collname, '"', '""') || '"' FROM pg_collation
                WHERE oid = a.attcollation AND collname <> 'default') AS collation_name,
            has_column_privilege(relation, number, 'SELECT') AS readable,
            has_column_privilege(relation, number, 'UPDATE') AS updatable,
            (SELECT array_position(conkey, number) FROM pg_constraint WHERE conrelid = relation AND contype = 'p') AS in_key
        FROM typed JOIN pg_type t ON t.oid = type AND t.typtype <> 'd'
            JOIN pg_attribute a ON a.attrelid = relation AND a.attnum = number
            JOIN pg_type own ON own.oid = a.atttypid
            LEFT JOIN pg_attrdef d ON d.adrelid = relation AND d.adnum = number
        ORDER BY number, element DESC""";

    /** The bits of {@code tgtype} that are tested mean: for each row, before, and on insert. */
    private static final String INSERTS = """
        SELECT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgtype & 7 = 7 AND tgenabled <> 'D'),
            relhassubclass AND relkind = 'r',
            EXISTS (SELECT FROM pg_rewrite WHERE ev_class = c.oid AND ev_type = '3' AND is_instead
                AND pg_get_ruledef(pg_rewrite.oid) NOT LIKE '%RETURNING%')
        FROM pg_class c WHERE c.oid = to_regclass(?)""";

    private PostgresCatalog() {}

    static Optional<TableInfo> table(Connection connection, TableName name, Dialect dialect) throws SQLException {
        List<TableName> found = JdbcCatalog.candidates(connection, name, text -> text.toLowerCase(Locale.ROOT));
        boolean certain = name.schema() != null
                || (found.size() == 1
                        && connection.getSchema() != null
                        && connection.getSchema().equals(found.get(0).schema()));
        for (TableName table : found) {
            if (certain || isOnSearchPath(connection, dialect.quote(table))) {
                // The metadata's connection bypasses proxies, so this is not counted among the application's
                // statements.
                return Optional.of(describe(
                        connection.getMetaData().getConnection(),
                        dialect.quote(table),
                        name.schema() == null ? new TableName(null, table.name()) : table));
            }
        }
        return Optional.empty();
    }

    private static boolean isOnSearchPath(Connection connection, String quoted) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement("SELECT pg_table_is_visible(to_regclass(?))")) {
            query.setString(1, quoted);
            try (ResultSet row = query.executeQuery()) {
                return row.next() && row.getBoolean(1);
            }
        }
    }

    static List<String> exclusions(Connection connection, String quoted) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(
                "SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'x' AND conrelid = to_regclass(?)")) {
            statement.setString(1, quoted);
            List<String> definitions = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    definitions.add(rows.getString(1));
                }
            }
            return definitions;
        }
    }

    /** Describes a table that exists, under the name that SQL is to use for it. */
    static TableInfo describe(Connection connection, String quoted, TableName name) throws SQLException {
        List<ColumnInfo> columns = new ArrayList<>();
        SortedMap<Integer, String> key = new TreeMap<>();
        try (PreparedStatement query = connection.prepareStatement(COLUMNS)) {
            query.setString(1, quoted);
            try (ResultSet rows = query.executeQuery()) {
                ColumnInfo element = null;
                while (rows.next()) {
                    ColumnInfo column = column(rows, element);
                    element = rows.getBoolean("element") ? column : null;
                    if (element == null) {
                        columns.add(column);
                        key.put(rows.getInt("in_key"), column.name());
                    }
                }
            }
        }
        return new TableInfo(name, columns, List.copyOf(key.tailMap(1).values()), inserts(connection, quoted));
    }

    private static TableInfo.Inserts inserts(Connection connection, String quoted) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(INSERTS)) {
            query.setString(1, quoted);
            try (ResultSet row = query.executeQuery()) {
                if (!row.next()) {
                    return TableInfo.Inserts.STORED;
                }
                boolean triggered = row.getBoolean(1);
                if (row.getBoolean(3)) {
                    return TableInfo.Inserts.REWRITTEN;
                }
                if (triggered && row.getBoolean(2)) {
                    return TableInfo.Inserts.ROUTED;
                }
                return triggered ? TableInfo.Inserts.TRIGGERED : TableInfo.Inserts.STORED;
            }
        }
    }

    private static ColumnInfo column(ResultSet row, @Nullable ColumnInfo element) throws SQLException {
        String type = row.getString("typname");
        String declared = row.getString("declared");
        Trait trait = row.getBoolean("is_enum") ? Trait.ENUM : traitOf(type, declared);
        ColumnKind kind;
        if (element != null) {
            kind = ColumnKind.ARRAY;
        } else if (trait == Trait.CASELESS) {
            kind = ColumnKind.TEXT;
        } else {
            kind = row.getBoolean("built_in") && !row.getBoolean("is_array") ? ColumnKind.of(type) : ColumnKind.OTHER;
        }
        if (kind == ColumnKind.OTHER && trait == Trait.NONE && row.getBoolean("built_in")) {
            trait = Trait.STRUCTURED;
        }
        String defaultSql = requireNonNullElse(row.getString("default_sql"), "");
        ColumnInfo column = ColumnInfo.declared(
                        row.getString("attname"),
                        kind,
                        declared,
                        6,
                        !row.getBoolean("required"),
                        filled(row, defaultSql))
                .with(new ColumnDetails(
                        trait,
                        List.of((String[]) row.getArray("labels").getArray()),
                        element,
                        defaultSql,
                        requireNonNullElse(row.getString("collation_name"), ""),
                        row.getBoolean("readable"),
                        row.getBoolean("updatable")));
        if (trait == Trait.TIME_WITH_ZONE) {
            return column.as(kind, column.size() < 0 ? 6 : column.size());
        }
        return trait == Trait.MONEY ? column.as(kind, row.getInt("cents")) : column;
    }

    private static ColumnInfo.Filled filled(ResultSet row, String defaultSql) throws SQLException {
        if (row.getBoolean("computed")) {
            return ColumnInfo.Filled.COMPUTED;
        }
        if (row.getBoolean("counted") || defaultSql.contains("nextval(")) {
            return ColumnInfo.Filled.BY_COUNTER;
        }
        return defaultSql.isEmpty() ? ColumnInfo.Filled.NEVER : ColumnInfo.Filled.BY_DEFAULT;
    }

    private static Trait traitOf(String type, String declared) {
        return switch (type) {
            case "bit", "varbit" -> Trait.BITS;
            case "interval" -> Trait.INTERVAL;
            case "timetz" -> Trait.TIME_WITH_ZONE;
            case "money" -> Trait.MONEY;
            case "citext" -> Trait.CASELESS;
            case "xml", "jsonpath", "point", "line", "lseg", "box", "path", "polygon", "circle" -> Trait.UNORDERED;
            case "numeric" -> declared.contains(",-") ? Trait.COARSE : Trait.NONE;
            default -> Trait.NONE;
        };
    }
}
