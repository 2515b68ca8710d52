package dev.modelorm.internal.dialect;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** How an engine keeps sequences. */
public enum Sequences {
    POSTGRES(
            "SELECT s.seqrelid::regclass::text, s.seqstart, s.seqincrement FROM pg_sequence s JOIN pg_class c ON c.oid = s.seqrelid"
                    + " JOIN pg_namespace n ON n.oid = c.relnamespace WHERE lower(c.relname) = lower(?)"
                    + " AND COALESCE(lower(n.nspname) = lower(CAST(? AS text)), pg_table_is_visible(c.oid)) ORDER BY c.relname = ? DESC"),
    H2(
            "SELECT QUOTE_IDENT(SEQUENCE_SCHEMA) || '.' || QUOTE_IDENT(SEQUENCE_NAME), START_VALUE, INCREMENT FROM INFORMATION_SCHEMA.SEQUENCES"
                    + " WHERE UPPER(SEQUENCE_NAME) = UPPER(?) AND UPPER(SEQUENCE_SCHEMA) = UPPER(COALESCE(?, CURRENT_SCHEMA)) ORDER BY SEQUENCE_NAME = ? DESC"),
    MARIADB(
            "SELECT CONCAT('`', REPLACE(table_schema, '`', '``'), '`.`', REPLACE(table_name, '`', '``'), '`') FROM information_schema.tables"
                    + " WHERE table_type = 'SEQUENCE' AND LOWER(table_name) = LOWER(?) AND table_schema = COALESCE(?, DATABASE()) ORDER BY BINARY table_name = ? DESC");

    /** A sequence as the database has it. */
    public record Info(String quotedName, long start, long increment) {}

    private final String catalog;

    Sequences(String catalog) {
        this.catalog = catalog;
    }

    public Optional<Info> find(Connection connection, TableName name) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(catalog)) {
            query.setString(1, name.name());
            query.setString(2, name.schema());
            query.setString(3, name.name());
            try (ResultSet row = query.executeQuery()) {
                if (!row.next()) {
                    return Optional.empty();
                }
                return Optional.of(
                        this == MARIADB
                                ? describe(connection, row.getString(1))
                                : new Info(row.getString(1), row.getLong(2), row.getLong(3)));
            }
        }
    }

    /** A query for so many values. */
    public Fragment next(Info sequence, int values) {
        String name = sequence.quotedName();
        return switch (this) {
            case POSTGRES ->
                new Fragment("SELECT nextval(CAST(? AS regclass)) FROM generate_series(1, ?)", List.of(name, values));
            case H2 -> new Fragment("SELECT NEXT VALUE FOR " + name + " FROM SYSTEM_RANGE(1, ?)", List.of(values));
            case MARIADB ->
                new Fragment(
                        String.join(" UNION ALL ", Collections.nCopies(values, "SELECT NEXTVAL(" + name + ")")),
                        List.of());
        };
    }

    /** An increment of 0 follows the server's setting, which is at least 1. */
    private static Info describe(Connection connection, String quotedName) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT start_value, increment FROM " + quotedName)) {
            row.next();
            return new Info(quotedName, row.getLong(1), row.getLong(2) == 0 ? 1 : row.getLong(2));
        }
    }
}
