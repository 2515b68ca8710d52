package dev.modelorm.internal.dialect;

import dev.modelorm.internal.criteria.TextPattern;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;

/** SQLite 3.41 and later. A column there holds any type, so values are read as they are and converted afterwards. */
final class SqliteDialect extends Dialect {

    private final Set<Connection> withFunctions =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    @Override
    public String name() {
        return "SQLite";
    }

    @Override
    public DdlSyntax ddl() {
        return DdlSyntax.SQLITE;
    }

    @Override
    public Syntax syntax() {
        return Syntax.SQLITE;
    }

    @Override
    public Optional<TableInfo> table(Connection connection, TableName name) throws SQLException {
        return SqliteCatalog.table(connection, name, this);
    }

    @Override
    public ColumnKind kindOf(String typeName) {
        ColumnKind kind = super.kindOf(typeName);
        return switch (kind) {
            case SINGLE -> ColumnKind.DOUBLE;
            case PADDED_TEXT -> ColumnKind.TEXT;
            case ARRAY -> ColumnKind.OTHER;
            default -> kind;
        };
    }

    @Override
    public ColumnReader reader(ColumnInfo column) {
        return ResultSet::getObject;
    }

    @Override
    public Object toDriver(Object value, ColumnInfo column) {
        return SqliteValues.toDriver(value);
    }

    @Override
    public Optional<String> refusal(Object value, ColumnInfo column) {
        return SqliteValues.refusal(value, column);
    }

    @Override
    public String asNumber(String operand, boolean floating) {
        return "CAST(" + operand + " AS NUMERIC)";
    }

    @Override
    public Optional<String> asTime(String operand) {
        return Optional.of("orm_canonical_time(" + operand + ")");
    }

    @Override
    public String asJson(String operand) {
        return "orm_canonical_json(" + operand + ")";
    }

    @Override
    public boolean hasNumericBooleans() {
        return true;
    }

    /** A SQLite trigger cannot fill in the row that is being inserted. */
    @Override
    public boolean hasInsertTrigger(Connection connection, TableInfo table) {
        return false;
    }

    /**
     * A trigger or a conflict clause may roll the transaction back. BEGIN succeeds only if that happened, and also
     * restores the open transaction that the driver expects.
     */
    @Override
    public boolean hasRolledBack(Connection connection, SQLException failure) {
        try (Statement statement = connection.createStatement()) {
            if (connection.getAutoCommit()) {
                return false;
            }
            statement.execute("BEGIN");
            return true;
        } catch (SQLException stillOpen) {
            return false;
        }
    }

    /** LIKE ignores the case of ASCII letters and of no others, so literal text is matched with GLOB. */
    @Override
    public Fragment matches(String operand, TextPattern pattern) {
        if (pattern.like() && !pattern.ignoreCase()) {
            return super.matches(operand, pattern);
        }
        StringBuilder glob = new StringBuilder();
        for (int symbol : pattern.symbols()) {
            if (symbol < 0) {
                glob.append(symbol == TextPattern.ANY_TEXT ? '*' : '?');
            } else if (pattern.ignoreCase() && Character.toLowerCase(symbol) != Character.toUpperCase(symbol)) {
                glob.append('[')
                        .appendCodePoint(symbol)
                        .appendCodePoint(Character.toLowerCase(symbol))
                        .appendCodePoint(Character.toUpperCase(symbol))
                        .append(']');
            } else if (symbol == '*' || symbol == '?' || symbol == '[') {
                glob.append('[').appendCodePoint(symbol).append(']');
            } else {
                glob.appendCodePoint(symbol);
            }
        }
        return new Fragment(operand + " GLOB ?", List.of(glob.toString()));
    }

    @Override
    public Fragment in(String operand, List<Object> values) {
        if (values.size() <= LONGEST_PLAIN_LIST) {
            return super.in(operand, values);
        }
        boolean binary = values.get(0) instanceof byte[];
        StringBuilder json = new StringBuilder("[");
        for (Object value : values) {
            if (value instanceof Number) {
                json.append(value);
            } else {
                json.append('"');
                JsonStringEncoder.getInstance()
                        .quoteAsString(
                                value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString(),
                                json);
                json.append('"');
            }
            json.append(',');
        }
        json.setCharAt(json.length() - 1, ']');
        return new Fragment(
                operand + " IN (SELECT " + (binary ? "unhex(value)" : "value") + " FROM json_each(?))",
                List.of(json.toString()));
    }

    /** A transaction that may write already holds the whole database. */
    @Override
    public String lock(RowLock lock, @Nullable String qualifier) {
        return "";
    }

    @Override
    public Optional<String> requiringOneValue(List<String> columns) {
        return Optional.of("orm_one_row(COUNT(DISTINCT QUOTE(" + String.join(") || QUOTE(", columns) + ")))");
    }

    @Override
    public boolean ungroupsWithinExists() {
        return true;
    }

    @Override
    public boolean hasFullJoin() {
        return true;
    }

    @Override
    public void limitTime(Connection connection, int seconds) throws SQLException {
        SqliteDeadline.set(connection, seconds);
    }

    @Override
    public void prepare(Connection connection, String sql) throws SQLException {
        if (sql.contains(" REGEXP ") || sql.contains("orm_canonical_") || sql.contains("orm_one_row")) {
            SqliteFunction.addTo(connection, withFunctions);
        }
    }

    @Override
    public String utcNow() {
        return "SELECT strftime('%Y-%m-%d %H:%M:%f', 'now')";
    }

    @Override
    public String explain() {
        return "EXPLAIN QUERY PLAN ";
    }

    @Override
    public ReadBack afterInsert(List<ColumnInfo> wanted, List<ColumnInfo> key, int rows) {
        return ReadBack.RETURNING;
    }

    @Override
    public ReadBack afterMultiRowInsert() {
        return ReadBack.RETURNING;
    }

    @Override
    public ReadBack afterUpdate() {
        return ReadBack.RETURNING;
    }

    /**
     * SQLite computes with binary fractions. Cutting them to 15 digits first makes a half exact, so that it rounds up.
     * Whole numbers are exact already, and the cut would cost a larger number its cents.
     */
    @Override
    public String fitted(String expression, ColumnInfo column) {
        if (column.kind() != ColumnKind.DECIMAL || column.scale() < 0) {
            return expression;
        }
        String unit = "1e" + column.scale();
        String rounded = significant("ROUND(" + significant(expression + " * " + unit) + ") / " + unit);
        return "CASE WHEN typeof(" + expression + ") = 'real' AND ABS(" + expression + ") < 1e13 THEN " + rounded
                + " ELSE " + expression + " END";
    }

    private static String significant(String number) {
        return "CAST(printf('%.15g', " + number + ") AS REAL)";
    }

    @Override
    public boolean returnsTriggerResults() {
        return false;
    }

    @Override
    public boolean rollsBackAfter(Fault fault) {
        return fault == Fault.TIMEOUT || fault == Fault.ROLLED_BACK;
    }

    @Override
    public boolean keepsAnyValue() {
        return true;
    }

    @Override
    public boolean locksToWrite() {
        return true;
    }

    /**
     * Takes the write lock first, because a transaction that has read cannot wait for it. This pragma takes it and
     * changes no data. The driver's IMMEDIATE mode would not do: it locks again right after each commit.
     */
    @Override
    public void beginWriting(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate("PRAGMA incremental_vacuum(1)");
        } catch (SQLException e) {
            if (!SqliteFaults.isReadOnly(e)) {
                throw e;
            }
        }
    }

    @Override
    public Fault faultOf(SQLException failure) {
        return SqliteFaults.of(failure);
    }

    @Override
    public Pattern culprit() {
        return SqliteFaults.CULPRIT;
    }
}
