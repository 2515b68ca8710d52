package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Runs the small statements that read or lock the catalog. */
final class PlainSql {

    /** Takes one row. */
    interface Visitor {
        void visit(ResultSet row) throws SQLException;
    }

    private PlainSql() {}

    static void each(Connection connection, String sql, List<String> values, Visitor visitor) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.size(); i++) {
                query.setString(i + 1, values.get(i));
            }
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    visitor.visit(rows);
                }
            }
        }
    }

    /** The first column of each row. */
    static List<String> texts(Connection connection, String sql, String... values) throws SQLException {
        List<String> texts = new ArrayList<>();
        each(connection, sql, List.of(values), row -> texts.add(text(row, 1)));
        return texts;
    }

    static String text(ResultSet row, int column) throws SQLException {
        return requireNonNullElse(row.getString(column), "");
    }

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** For an engine, or a mode, in which a backslash is no escape. */
    static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }
}
