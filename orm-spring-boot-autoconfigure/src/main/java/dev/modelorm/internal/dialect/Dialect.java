package dev.modelorm.internal.dialect;

import dev.modelorm.internal.bridge.TextPattern;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessResourceUsageException;

/** One engine's syntax, types and habits. The defaults are standard SQL and JDBC. Implementations are immutable. */
public abstract class Dialect {

    /** Longer lists are sent in a form that needs no mark for each value. */
    public static final int LONGEST_PLAIN_LIST = 1000;

    /** Picks the dialect by the server, whichever driver reaches it. */
    public static Dialect of(DatabaseMetaData database) throws SQLException {
        String product = database.getDatabaseProductName();
        return switch (product) {
            case "PostgreSQL" -> new PostgresDialect();
            case "H2" -> new H2Dialect();
            case "SQLite" -> new SqliteDialect();
            case "MariaDB", "MySQL" -> new MysqlDialect(product, database.getDatabaseProductVersion());
            default ->
                throw new InvalidDataAccessResourceUsageException(
                        product + " is not supported. Use PostgreSQL, MariaDB, MySQL, SQLite or H2.");
        };
    }

    public abstract String name();

    public abstract Syntax syntax();

    public String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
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

    public ColumnKind kindOf(String typeName) {
        return ColumnKind.of(typeName);
    }

    public ColumnReader reader(ColumnInfo column) {
        return switch (column.kind()) {
            case BOOLEAN, INTEGER, SINGLE, DOUBLE -> ResultSet::getObject;
            case DECIMAL -> ResultSet::getBigDecimal;
            case TEXT, PADDED_TEXT, JSON, OTHER -> ResultSet::getString;
            case BINARY -> ResultSet::getBytes;
            case UUID -> (rows, index) -> rows.getObject(index, UUID.class);
            case DATE -> (rows, index) -> rows.getObject(index, LocalDate.class);
            case TIME -> (rows, index) -> rows.getObject(index, LocalTime.class);
            case TIMESTAMP -> (rows, index) -> rows.getObject(index, LocalDateTime.class);
            case TIMESTAMP_WITH_ZONE -> (rows, index) -> rows.getObject(index, OffsetDateTime.class);
            case ARRAY -> arrayReader(reader(column.element()));
        };
    }

    private static ColumnReader arrayReader(ColumnReader element) {
        return (rows, index) -> {
            java.sql.Array array = rows.getArray(index);
            if (array == null) {
                return null;
            }
            List<@Nullable Object> elements = new ArrayList<>();
            try (ResultSet numbered = array.getResultSet()) {
                while (numbered.next()) {
                    elements.add(element.read(numbered, 2));
                }
            }
            return elements;
        };
    }

    /** Turns a plain JDK value into what the driver stores correctly in this column. */
    public abstract Object toDriver(Object value, ColumnInfo column);

    /** Says why the engine would store something other than this plain value without complaint, if it would. */
    public Optional<String> refusal(Object value, ColumnInfo column) {
        return Optional.empty();
    }

    /** The text that a CHAR column gives back for this text. */
    public String padded(String text, int length) {
        return text + " ".repeat(Math.max(0, length - text.codePointCount(0, text.length())));
    }

    /** The SQL that makes a number kept in a text column compare as a number. */
    public String asNumber(String operand) {
        return "CAST(" + operand + " AS DECIMAL(65, 30))";
    }

    /** The SQL that lets a column of any type be searched as text. */
    public String asText(String operand) {
        return operand;
    }

    /** The SQL that compares a JSON column by its content, as far as the engine can. */
    public String asJson(String operand) {
        return operand;
    }

    public Fragment matches(String operand, TextPattern pattern) {
        StringBuilder like = new StringBuilder();
        for (int symbol : pattern.symbols()) {
            switch (symbol) {
                case TextPattern.ANY_TEXT -> like.append('%');
                case TextPattern.ANY_CHARACTER -> like.append('_');
                // Not a backslash, whose meaning in a literal depends on server settings.
                case '%', '_', '!' -> like.append('!').appendCodePoint(symbol);
                default -> like.appendCodePoint(symbol);
            }
        }
        String test = pattern.ignoreCase() ? "LOWER(" + operand + ") LIKE LOWER(?)" : operand + " LIKE ?";
        return new Fragment(test + " ESCAPE '!'", List.of(like.toString()));
    }

    /** Tests for one of the driver values, of which there is at least one and may be very many. */
    public Fragment in(String operand, List<Object> values) {
        return new Fragment(operand + " IN (" + "?, ".repeat(values.size() - 1) + "?)", values);
    }

    /** The clause that limits rows; a negative limit means none. */
    public Fragment limit(long rows, long offset) {
        return offset == 0
                ? new Fragment(" LIMIT ?", List.of(rows))
                : new Fragment(" LIMIT ? OFFSET ?", List.of(rows < 0 ? Long.MAX_VALUE : rows, offset));
    }

    /** Whether an ORDER BY term can say NULLS FIRST or NULLS LAST. */
    public boolean ordersNulls() {
        return true;
    }

    public String forUpdate() {
        return " FOR UPDATE";
    }

    /** What follows the table in an insert that names no column. */
    public String defaultValues() {
        return " DEFAULT VALUES";
    }

    /** A query for the database's time, which {@link #reader} reads as a {@link ColumnKind#TIMESTAMP} in UTC. */
    public abstract String utcNow();

    /** How to learn these columns after inserting so many rows, where {@code key} are those of them in the key. */
    public ReadBack afterInsert(List<ColumnInfo> wanted, List<ColumnInfo> key, int rows) {
        return ReadBack.GENERATED_KEYS;
    }

    public ReadBack afterUpdate() {
        return ReadBack.GENERATED_KEYS;
    }

    /** Whether RETURNING shows what triggers did to the row. */
    public boolean returnsTriggerResults() {
        return true;
    }

    /** Whether a 0 in a counter column is replaced by the next number. */
    public boolean countsFromZeroKey() {
        return false;
    }

    /** Whether the driver may count changed rows rather than matched ones, or give no counts for a batch. */
    public boolean hasDoubtfulCounts() {
        return false;
    }

    /** Whether a failed statement makes the engine discard its transaction at commit, without an error. */
    public boolean abortsTransactionOnError() {
        return false;
    }

    /** Prepares a transaction that may write, before its first statement. */
    public void beginWriting(Connection connection) throws SQLException {}

    public Fault faultOf(SQLException failure) {
        return Fault.ofSqlState(failure.getSQLState());
    }

    /** Finds the constraint or columns in the message of a data fault: its groups hold names, and never values. */
    public abstract Pattern culprit();
}
