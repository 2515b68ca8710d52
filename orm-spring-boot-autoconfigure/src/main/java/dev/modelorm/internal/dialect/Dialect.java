package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.bridge.TextPattern;
import dev.modelorm.internal.support.Names;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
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
            case "H2" -> H2Dialect.reading(database);
            case "SQLite" -> new SqliteDialect();
            case "MariaDB", "MySQL" ->
                new MysqlDialect(
                        product, database.getDatabaseProductVersion(), MysqlSession.of(database.getConnection()));
            default ->
                throw new InvalidDataAccessResourceUsageException(
                        product + " is not supported. Use PostgreSQL, MariaDB, MySQL, SQLite or H2.");
        };
    }

    /** A dialect for writing DDL, with no server at hand. */
    public static Dialect named(String type) {
        return switch (type.toLowerCase(Locale.ROOT)) {
            case "postgresql", "pgsql", "postgres" -> new PostgresDialect();
            case "h2" -> new H2Dialect(true, false, false, H2Dialect.REGULAR);
            case "sqlite" -> new SqliteDialect();
            case "mariadb", "mysql" -> new MysqlDialect(type, "", MysqlSession.USUAL);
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

    public ColumnKind kindOf(String typeName) {
        return ColumnKind.of(typeName);
    }

    public ColumnReader reader(ColumnInfo column) {
        return switch (column.kind()) {
            // Another process may have widened an integer column, and getLong would cut a fraction off.
            case INTEGER, BOOLEAN, SINGLE, DOUBLE -> ResultSet::getObject;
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

    /** Reads a column whose type only the result tells. Serves one result. */
    public ColumnReader discoveringReader() {
        return new ColumnReader() {
            private @Nullable ColumnReader known;

            @Override
            public @Nullable Object read(ResultSet rows, int index) throws SQLException {
                if (known == null) {
                    String type = requireNonNullElse(rows.getMetaData().getColumnTypeName(index), "");
                    known = reader(ColumnInfo.declared(
                            "", kindOf(type), type, ColumnInfo.UNLIMITED, true, ColumnInfo.Filled.NEVER));
                }
                return known.read(rows, index);
            }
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

    /** Reads an interval as text in ISO 8601 or in PostgreSQL's usual style. */
    public ColumnReader intervalReader(ColumnInfo column) {
        return ResultSet::getString;
    }

    /** The plain value for an interval column. */
    public Object interval(TemporalAmount amount) {
        return amount.toString();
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
    public String asNumber(String operand, boolean floating) {
        return "CAST(" + operand + " AS DECIMAL(65, 30))";
    }

    /** The SQL that gives a time in any form that loads as {@link TimeText} would write it, if the engine can do that. */
    public Optional<String> asTime(String operand) {
        return Optional.empty();
    }

    /** The SQL that selects a column without loss. */
    public String withoutLoss(String operand, ColumnInfo column) {
        return operand;
    }

    /** What follows the name of a column that must be read and written in UTC, for {@link #prepare} to see. */
    public String inUtc(ColumnInfo column) {
        return "";
    }

    /** Tests an array for having the elements of this driver value and no others, in any order. */
    public Fragment holdsSameElements(String operand, Object array) {
        return new Fragment(operand + " = ?", List.of(array));
    }

    /** The SQL that lets a column of any type be searched as text. */
    public String asText(String operand) {
        return operand;
    }

    /** The SQL that compares a JSON column by its content, as far as the engine can. */
    public String asJson(String operand) {
        return operand;
    }

    /** Whether {@link #asJson} makes all spellings of a document equal. */
    public boolean comparesJsonByMeaning() {
        return true;
    }

    /** The SQL by which a column of a JSON type sorts. */
    public String asSortedJson(String operand) {
        return asJson(operand);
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

    /** A table of the values, with one column, for an engine that finds indexed rows faster so than by {@link #in}. */
    public Optional<Fragment> keyTable(List<Object> values) {
        return Optional.empty();
    }

    /** Whole numbers of one type as an array, which gives lists of every length one statement; else null. */
    static Object @Nullable [] asKeyArray(List<Object> values) {
        Class<?> type = values.get(0).getClass();
        if ((type != Integer.class && type != Long.class) || !values.stream().allMatch(type::isInstance)) {
            return null;
        }
        return values.toArray(type == Integer.class ? new Integer[0] : (Object[]) new Long[0]);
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

    public boolean sortsNullsHigh() {
        return false;
    }

    /** The locking clause; the qualifier names the table to lock, where the statement joins others. */
    public String lock(RowLock lock, @Nullable String qualifier) {
        return " FOR UPDATE" + lock.suffix;
    }

    /** Whether a locking read gives the latest row even where the transaction's plain reads give an older one. */
    public boolean locksPastSnapshot() {
        return false;
    }

    /** Whether a foreign key refuses the delete of a row that only rows of the same statement refer to, itself included. */
    public boolean checksReferencesRowByRow() {
        return false;
    }

    /** The definitions of a table's constraints that keep rows apart and are no unique index. */
    public List<String> exclusions(Connection connection, TableName table) throws SQLException {
        return List.of();
    }

    public boolean hasFullJoin() {
        return false;
    }

    public boolean groupsByPosition() {
        return true;
    }

    public String regexOperator() {
        return "REGEXP";
    }

    /** Whether text columns usually ignore letter case or trailing spaces, which {@link #asBytes} undoes. */
    public boolean comparesTextLoosely() {
        return false;
    }

    public String asBytes(String operand) {
        return operand;
    }

    /** Readies the connection for a statement that needs more than the engine has. */
    public void prepare(Connection connection, String sql) throws SQLException {}

    /** Takes back what {@link #prepare} did for one statement only. */
    public void restore(Connection connection, String sql) throws SQLException {}

    /** Sets a time limit for the connection's next statement where the driver's own is not enough, or with 0 lifts it. */
    public void limitTime(Connection connection, int seconds) throws SQLException {}

    /** The fetch size with which the driver reads a result piece by piece. */
    public int streamingFetchSize(Connection connection) throws SQLException {
        return 1000;
    }

    public boolean streamsOnlyInTransaction() {
        return false;
    }

    /** What to append to an insert so that meeting a duplicate locks that row for writing, and still fails. */
    public String lockingDuplicates(String quotedColumn) {
        return "";
    }

    /** Whether this is how an insert with {@link #lockingDuplicates} failed on a duplicate. */
    public boolean isLockedDuplicate(SQLException failure) {
        return false;
    }

    /** Whether a transaction that has read is rolled back when it locks a row that has changed since. */
    public boolean isolatesSnapshots() {
        return false;
    }

    /** What follows the table in an insert that names no column. */
    public String defaultValues() {
        return " DEFAULT VALUES";
    }

    /** A query for the database's time, which {@link #reader} reads as a {@link ColumnKind#TIMESTAMP} in UTC. */
    public abstract String utcNow();

    /** What stands before a query to get its plan. */
    public String explain() {
        return "EXPLAIN ";
    }

    /** How to learn these columns after inserting so many rows, where {@code key} are those of them in the key. */
    public ReadBack afterInsert(List<ColumnInfo> wanted, List<ColumnInfo> key, int rows) {
        return ReadBack.GENERATED_KEYS;
    }

    /** A query for the number that this connection last drew for a counter column. */
    public Optional<Fragment> lastNumber(TableName table, ColumnInfo column) {
        return Optional.empty();
    }

    /** A query for the default of a key that could not be learnt after the insert. */
    public Optional<String> defaultAhead(TableInfo table, ColumnInfo key) {
        return Optional.empty();
    }

    /** How to learn columns of all rows that one statement inserted, in any order. */
    public ReadBack afterMultiRowInsert() {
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

    /** Whether {@link #beginWriting} has anything to do. */
    public boolean locksToWrite() {
        return false;
    }

    /** Prepares a transaction that may write, before its first statement. */
    public void beginWriting(Connection connection) throws SQLException {}

    /** Whether the driver knows that a statement, anyone's, has failed in the connection's transaction. */
    public boolean hasFailed(Connection connection) {
        return false;
    }

    /** Whether the engine may have ended the whole transaction by itself, so that later statements would run outside it. */
    public boolean rollsBackAfter(Fault fault) {
        return fault == Fault.CONFLICT && !abortsTransactionOnError();
    }

    /** Whether a statement's failure has ended the connection's transaction, where its {@link Fault} does not tell. */
    public boolean hasRolledBack(Connection connection, SQLException failure) {
        return false;
    }

    /** Whether the engine refuses a value that does not fit its column, and does not cut it to fit. */
    public boolean isStrict() {
        return true;
    }

    /** Whether a boolean column is one of numbers, and may hold others than 0 and 1. */
    public boolean hasNumericBooleans() {
        return false;
    }

    /** Whether the catalog leaves out a column on which the user has no right. */
    public boolean hidesDeniedColumns() {
        return false;
    }

    public boolean hasInfiniteTimes() {
        return false;
    }

    /** The last epoch second that a {@link Trait#SESSION_TIME} column holds. */
    public long lastSessionSecond() {
        return Long.MAX_VALUE;
    }

    /** Whether a date may be 0000-00-00. */
    public boolean hasZeroDates() {
        return false;
    }

    /** Whether an enum column compares with text in the order in which it sorts, and refuses text that is no label. */
    public boolean comparesLabelsInOrder() {
        return false;
    }

    /** How many characters of a text are sure to count when it is sorted. */
    public int sortedCharacters() {
        return Integer.MAX_VALUE;
    }

    /** How many bytes of values a statement may carry. */
    public long longestStatement() {
        return Long.MAX_VALUE;
    }

    /** Whether a locking query can leave the rows of joined tables unlocked. */
    public boolean locksOneTable() {
        return true;
    }

    /** Whether a column may hold values of any type and form, which then compare as they are stored. */
    public boolean keepsAnyValue() {
        return false;
    }

    /** Whether a subquery of an UPDATE or DELETE may read the table that it changes. */
    public boolean readsWrittenTable() {
        return true;
    }

    /** Whether an expression in an UPDATE sees the new values of the columns before it. */
    public boolean assignsInTurn() {
        return false;
    }

    public Fault faultOf(SQLException failure) {
        Fault fault = Fault.ofSqlState(failure.getSQLState());
        return fault == Fault.OTHER && failure instanceof SQLTimeoutException ? Fault.TIMEOUT : fault;
    }

    /** Finds the constraint or columns in the message of a data fault: its groups hold names, and never values. */
    public abstract Pattern culprit();
}
