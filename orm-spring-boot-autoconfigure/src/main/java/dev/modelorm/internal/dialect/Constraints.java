package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads from the catalog what decides the order of a table's writes. */
public final class Constraints {

    /**
     * One column of a foreign key.
     *
     * @param blocksDelete whether it refuses the delete of a row that is referred to, as opposed to following it
     */
    public record Reference(String column, String targetTable, boolean blocksDelete) {}

    private Constraints() {}

    public static List<Reference> references(Connection connection, TableName table) throws SQLException {
        List<Reference> references = new ArrayList<>();
        DatabaseMetaData metadata = connection.getMetaData();
        String schema = table.schema() != null ? table.schema() : connection.getSchema();
        try (ResultSet rows =
                metadata.getImportedKeys(JdbcCatalog.catalogOf(connection, table), schema, table.name())) {
            while (rows.next()) {
                int rule = rows.getInt("DELETE_RULE");
                references.add(new Reference(
                        rows.getString("FKCOLUMN_NAME"),
                        rows.getString("PKTABLE_NAME"),
                        rule == DatabaseMetaData.importedKeyRestrict || rule == DatabaseMetaData.importedKeyNoAction));
            }
        }
        return references;
    }

    /** The columns that a unique index or an exclusion constraint depends on. All columns, if that cannot be told. */
    public static Set<String> contested(Connection connection, TableInfo table, Dialect dialect) throws SQLException {
        Set<String> contested = new HashSet<>(table.primaryKey());
        List<String> expressions = new ArrayList<>(dialect.exclusions(connection, table.name()));
        TableName name = table.name();
        try (ResultSet rows = connection
                .getMetaData()
                .getIndexInfo(
                        JdbcCatalog.catalogOf(connection, name),
                        name.schema(),
                        name.name(),
                        /* unique= */ true,
                        /* approximate= */ true)) {
            while (rows.next()) {
                if (!rows.getBoolean("NON_UNIQUE")) {
                    String part = requireNonNullElse(rows.getString("COLUMN_NAME"), "");
                    Optional<ColumnInfo> column = table.column(part);
                    if (part.isEmpty()
                            || column.filter(known -> known.filled() == ColumnInfo.Filled.COMPUTED)
                                    .isPresent()) {
                        return Set.copyOf(table.columnNames());
                    }
                    column.ifPresentOrElse(known -> contested.add(known.name()), () -> expressions.add(part));
                    expressions.add(requireNonNullElse(rows.getString("FILTER_CONDITION"), ""));
                    if (column.isEmpty() && table.columnNames().stream().noneMatch(known -> mentions(part, known))) {
                        return Set.copyOf(table.columnNames());
                    }
                }
            }
        }
        table.columnNames().stream()
                .filter(column -> expressions.stream().anyMatch(expression -> mentions(expression, column)))
                .forEach(contested::add);
        return contested;
    }

    private static boolean mentions(String expression, String column) {
        return Pattern.compile("(?iU)(?<!\\w)" + Pattern.quote(column) + "(?!\\w)")
                .matcher(expression)
                .find();
    }
}
