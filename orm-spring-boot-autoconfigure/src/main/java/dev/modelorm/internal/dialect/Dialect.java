package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.support.Names;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessResourceUsageException;

/**
 * What one engine does in its own way. Names and the catalog are here, and the rest is in the four interfaces. The
 * defaults are standard SQL and JDBC. Implementations are immutable.
 */
public abstract class Dialect implements StoredValues, QueryForms, WriteHabits, SessionHabits {

    /** Longer lists are sent in a form that needs no mark for each value. */
    public static final int LONGEST_PLAIN_LIST = 1000;

    /** Picks the dialect by the server, whichever driver reaches it. */
    public static Dialect of(DatabaseMetaData database) throws SQLException {
        String product = database.getDatabaseProductName();
        return switch (product) {
            case "PostgreSQL" -> new PostgresDialect();
            case "H2" -> H2Dialect.withSettingsOf(database);
            case "SQLite" -> new SqliteDialect();
            case "MariaDB", "MySQL" ->
                new MysqlDialect(
                        MysqlVersion.of(product, database.getDatabaseProductVersion()),
                        MysqlSession.of(database.getConnection()));
            default ->
                throw new InvalidDataAccessResourceUsageException(
                        product + " is not supported. Use PostgreSQL, MariaDB, MySQL, SQLite or H2.");
        };
    }

    /** A dialect for writing DDL, with no server at hand. */
    public static Dialect named(String type) {
        return switch (type.toLowerCase(Locale.ROOT)) {
            case "postgresql", "pgsql", "postgres" -> new PostgresDialect();
            case "h2" -> H2Dialect.withDefaultSettings();
            case "sqlite" -> new SqliteDialect();
            case "mariadb", "mysql" -> new MysqlDialect(MysqlVersion.of(type, ""), MysqlSession.DEFAULTS);
            default ->
                throw new InvalidQueryException(
                        Names.quoted(type) + " is no database type. Use postgresql, mariadb, mysql, sqlite or h2.");
        };
    }

    public abstract String name();

    public abstract DdlSyntax ddl();

    /** Quotes a name for DDL. One in lower case can then be written without quotes. */
    public final String declared(String name) {
        return name.equals(name.toLowerCase(Locale.ROOT)) ? alias(name) : quote(name);
    }

    public final String declared(TableName table) {
        String schema = table.schema();
        return schema == null ? declared(table.name()) : declared(schema) + "." + declared(table.name());
    }

    /** What follows {@link DdlSyntax#tableOptions()}, so that a new table's text compares like that of the others. */
    public String inheritedOptions(Connection connection) throws SQLException {
        return "";
    }

    /** Whether an index can hold columns of these sizes in bytes. */
    public boolean canIndex(List<Integer> bytes, boolean unique) {
        return true;
    }

    /** The columns of each unique index. */
    public List<Set<String>> uniqueIndexes(Connection connection, TableName table) throws SQLException {
        return JdbcCatalog.uniqueIndexes(connection, table);
    }

    public abstract Syntax syntax();

    /** Empty for an engine that has none. */
    public Optional<Sequences> sequences() {
        return Optional.empty();
    }

    public String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** Quotes an alias so that raw SQL can write it without quotes. */
    public String alias(String name) {
        return quote(name);
    }

    /** A column's name as its author most likely wrote it. */
    public String plainName(String stored) {
        return stored;
    }

    public final String quote(TableName table) {
        String schema = table.schema();
        return schema == null ? quote(table.name()) : quote(schema) + "." + quote(table.name());
    }

    /** Looks a table up, preferring the exact spelling of its name to another letter case. */
    public abstract Optional<TableInfo> table(Connection connection, TableName name) throws SQLException;

    /** The tables and views that need no schema before their name. */
    public List<String> tableNames(Connection connection) throws SQLException {
        return JdbcCatalog.tables(connection, connection.getSchema(), "%").stream()
                .map(TableName::name)
                .toList();
    }

    /** Whether a trigger may fill columns of a new row. */
    public boolean hasInsertTrigger(Connection connection, TableInfo table) throws SQLException {
        String current = connection.getMetaData().supportsSchemasInDataManipulation()
                ? connection.getSchema()
                : connection.getCatalog();
        return JdbcCatalog.hasInsertTrigger(
                connection,
                requireNonNullElse(table.name().schema(), current),
                table.name().name());
    }

    /**
     * The values as an array if all are Integers or all are Longs, else null. Binding an array lets lists of any
     * length share one statement.
     */
    static Object @Nullable [] asKeyArray(List<Object> values) {
        Class<?> type = values.get(0).getClass();
        if ((type != Integer.class && type != Long.class) || !values.stream().allMatch(type::isInstance)) {
            return null;
        }
        return values.toArray(type == Integer.class ? new Integer[0] : (Object[]) new Long[0]);
    }

    /** The definitions of a table's constraints that keep rows apart and are no unique index. */
    public List<String> exclusions(Connection connection, TableName table) throws SQLException {
        return List.of();
    }

    /** Whether the catalog leaves out a column on which the user has no right. */
    public boolean hidesDeniedColumns() {
        return false;
    }
}
