package dev.modelorm.internal.dialect;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;

/** What the engines differ in for the SQL that a repository declares. */
public final class DeclaredStatements {

    /** MySQL's error for a kind of statement that it runs, but cannot prepare. */
    private static final int NOT_PREPARABLE = 1295;

    /** PostgreSQL works out the type of any other argument from where it stands. */
    private static final Map<Class<?>, String> POSTGRES_TYPES = Map.ofEntries(
            Map.entry(String.class, "text"),
            Map.entry(Boolean.class, "boolean"),
            Map.entry(Byte.class, "smallint"),
            Map.entry(Short.class, "smallint"),
            Map.entry(Integer.class, "integer"),
            Map.entry(Long.class, "bigint"),
            Map.entry(Float.class, "real"),
            Map.entry(Double.class, "double precision"),
            Map.entry(BigInteger.class, "numeric"),
            Map.entry(BigDecimal.class, "numeric"),
            Map.entry(UUID.class, "uuid"),
            Map.entry(byte[].class, "bytea"),
            Map.entry(LocalDate.class, "date"),
            Map.entry(LocalTime.class, "time"),
            Map.entry(LocalDateTime.class, "timestamp"),
            Map.entry(Instant.class, "timestamptz"),
            Map.entry(OffsetDateTime.class, "timestamptz"),
            Map.entry(ZonedDateTime.class, "timestamptz"));

    private DeclaredStatements() {}

    /** Replaces {@code IN ()} or {@code NOT IN ()}, which are not valid SQL. The result is never NULL. */
    public static String inNothing(Dialect dialect, boolean negated) {
        return switch (dialect.syntax()) {
            case POSTGRES -> negated ? "<> ALL ('{}')" : "= ANY ('{}')";
            case MYSQL -> (negated ? "NOT " : "") + "IN (SELECT NULL FROM DUAL WHERE 1 = 0)";
            case H2, SQLITE -> (negated ? "NOT " : "") + "IN (SELECT NULL WHERE 1 = 0)";
        };
    }

    /** The mark for an argument of a statement to {@link #prepare}, counted from 1. */
    public static String mark(Dialect dialect, int number) {
        return dialect.syntax() == Syntax.POSTGRES ? "$" + number : "?";
    }

    /**
     * Checks a statement by having the server prepare it. JDBC's own call is not enough: the PostgreSQL and MySQL
     * drivers do not send it to the server.
     */
    public static void prepare(Dialect dialect, Connection connection, String sql, List<Class<?>> arguments)
            throws SQLException {
        switch (dialect.syntax()) {
            case H2, SQLITE -> connection.prepareStatement(sql).close();
            case MYSQL -> prepareOnMysql(connection, connection.nativeSQL(sql));
            case POSTGRES -> {
                StringJoiner types = new StringJoiner(", ", "(", ")").setEmptyValue("");
                arguments.forEach(type -> types.add(POSTGRES_TYPES.getOrDefault(type, "unknown")));
                try (Statement statement = connection.createStatement()) {
                    // Sent together, so that a pooler gives both to one session.
                    statement.execute(
                            "PREPARE orm_check" + types + " AS " + sql.replace("??", "?") + "; DEALLOCATE orm_check");
                }
            }
        }
    }

    private static void prepareOnMysql(Connection connection, String sql) throws SQLException {
        try (PreparedStatement text = connection.prepareStatement("SET @orm_check = ?");
                Statement statement = connection.createStatement()) {
            text.setString(1, sql);
            text.execute();
            statement.execute("PREPARE orm_check FROM @orm_check");
            statement.execute("DEALLOCATE PREPARE orm_check");
        } catch (SQLException e) {
            if (e.getErrorCode() != NOT_PREPARABLE) {
                throw e;
            }
        }
    }
}
