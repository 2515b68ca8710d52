package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.criteria.TextPattern;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;

/** SQLite 3.41 and later. A column there holds any type, so values are read as they are and converted afterwards. */
final class SqliteDialect extends Dialect {

    private static final int READ_ONLY = 8;
    private static final Pattern TEXT_OR_BLOB = Pattern.compile("(?i)(?!.*int).*(char|clob|text|blob).*|any|");
    private static final Pattern NUMBER =
            Pattern.compile("\\s*+[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?\\s*+");
    private static final Pattern CULPRIT = Pattern.compile("(?:UNIQUE|NOT NULL|CHECK) constraint failed: (.+)\\)$");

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
        String schema = name.schema();
        List<ColumnInfo> columns = new ArrayList<>();
        SortedMap<Integer, String> key = new TreeMap<>();
        try (Statement statement = connection.createStatement()) {
            if (!statement.execute("PRAGMA " + (schema == null ? "" : quote(schema) + ".") + "table_xinfo("
                    + quote(name.name()) + ")")) {
                return Optional.empty();
            }
            try (ResultSet rows = statement.getResultSet()) {
                while (rows.next()) {
                    String type = rows.getString("type");
                    columns.add(ColumnInfo.declared(
                                    rows.getString("name"),
                                    kindOf(type),
                                    type,
                                    ColumnInfo.UNLIMITED,
                                    !rows.getBoolean("notnull") && rows.getInt("pk") == 0,
                                    filled(rows))
                            .with(ColumnDetails.of(Trait.NONE, List.of(), rows.getString("dflt_value"))));
                    key.put(rows.getInt("pk"), rows.getString("name"));
                }
            }
        }
        List<String> keyColumns = List.copyOf(key.tailMap(1).values());
        columns.replaceAll(column ->
                keyColumns.equals(List.of(column.name())) && column.typeName().equalsIgnoreCase("INTEGER")
                        ? ColumnInfo.declared(
                                column.name(), column.kind(), column.typeName(), 0, false, ColumnInfo.Filled.BY_COUNTER)
                        : column);
        return columns.isEmpty()
                ? Optional.empty()
                : Optional.of(new TableInfo(
                        name,
                        columns,
                        keyColumns,
                        keyColumns.isEmpty() && isView(connection, name)
                                ? TableInfo.Inserts.UNCOUNTED
                                : TableInfo.Inserts.STORED));
    }

    private boolean isView(Connection connection, TableName name) throws SQLException {
        String schema = name.schema();
        try (PreparedStatement query =
                connection.prepareStatement("SELECT 1 FROM " + (schema == null ? "" : quote(schema) + ".")
                        + "sqlite_master WHERE type = 'view' AND name = ? COLLATE NOCASE")) {
            query.setString(1, name.name());
            try (ResultSet rows = query.executeQuery()) {
                return rows.next();
            }
        }
    }

    private static ColumnInfo.Filled filled(ResultSet column) throws SQLException {
        if (column.getInt("hidden") > 1) {
            return ColumnInfo.Filled.COMPUTED;
        }
        return column.getString("dflt_value") == null ? ColumnInfo.Filled.NEVER : ColumnInfo.Filled.BY_DEFAULT;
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
        if (value instanceof BigDecimal decimal) {
            // The driver would bind text, which sorts after every number.
            return isLong(decimal) ? (Object) decimal.longValue() : (Object) decimal.doubleValue();
        }
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        if (value instanceof TemporalAccessor time) {
            return TimeText.format(time);
        }
        return value instanceof UUID ? value.toString() : value;
    }

    @Override
    public Optional<String> refusal(Object value, ColumnInfo column) {
        if (value instanceof BigDecimal decimal && !isDouble(decimal) && !isLong(decimal)) {
            return Optional.of("SQLite keeps about 15 digits of a decimal; use a TEXT column for more");
        }
        if ((value instanceof Double || value instanceof Float) && Double.isNaN(((Number) value).doubleValue())) {
            return Optional.of("SQLite would store NaN as NULL; use null");
        }
        if (value instanceof String text && wouldChange(text, column)) {
            return Optional.of(
                    "SQLite would store this text as a number, and spell it otherwise; declare the column as TEXT");
        }
        return Optional.empty();
    }

    /** Unless a column's type has one of a few words in it, text that looks like a number becomes one. */
    private static boolean wouldChange(String text, ColumnInfo column) {
        if (column.kind() == ColumnKind.JSON
                || text.isEmpty()
                || text.charAt(0) > '9'
                || !NUMBER.matcher(text).matches()
                || TEXT_OR_BLOB.matcher(column.typeName()).matches()) {
            return false;
        }
        double number = Double.parseDouble(text);
        boolean whole = !column.typeName().matches("(?i)(?!.*int).*(real|floa|doub).*")
                && number == Math.rint(number)
                && Math.abs(number) <= Long.MAX_VALUE;
        return !text.equals(whole ? String.valueOf(new BigDecimal(text.strip()).longValue()) : String.valueOf(number));
    }

    /** A double keeps any 15 digits, which spares most values the slow way through text. */
    private static boolean isDouble(BigDecimal decimal) {
        return (decimal.precision() <= 15 && decimal.scale() >= 0 && decimal.scale() <= 15)
                || (Double.isFinite(decimal.doubleValue())
                        && BigDecimal.valueOf(decimal.doubleValue()).compareTo(decimal) == 0);
    }

    private static boolean isLong(BigDecimal decimal) {
        return decimal.compareTo(BigDecimal.valueOf(decimal.longValue())) == 0;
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

    /** An insert returns nothing that a trigger did. */
    @Override
    public boolean hasInsertTrigger(Connection connection, TableInfo table) {
        return false;
    }

    /** A trigger or a conflict clause may say ROLLBACK. Only then can a transaction begin, which the driver counts on having. */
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
    public boolean hasFullJoin() {
        return true;
    }

    @Override
    public void limitTime(Connection connection, int seconds) throws SQLException {
        SqliteDeadline.set(connection, seconds);
    }

    @Override
    public void prepare(Connection connection, String sql) throws SQLException {
        if (sql.contains(" REGEXP ") || sql.contains("orm_canonical_")) {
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
            if (e.getErrorCode() != READ_ONLY) {
                throw e;
            }
        }
    }

    @Override
    public Fault faultOf(SQLException failure) {
        String message = requireNonNullElse(failure.getMessage(), "");
        return switch (failure.getErrorCode()) {
            case 1 -> message.contains("integer overflow") ? Fault.OUT_OF_RANGE : Fault.BAD_SQL;
            case 5, 6 -> Fault.LOCKED;
            case 9 -> Fault.TIMEOUT;
            case 14 -> Fault.CONNECTION;
            case 18 -> Fault.TOO_LONG;
            case 19 -> constraintFault(message);
            case 20 -> Fault.BAD_VALUE;
            default -> Fault.OTHER;
        };
    }

    private static Fault constraintFault(String message) {
        if (message.contains("UNIQUE constraint failed")) {
            return Fault.DUPLICATE;
        }
        if (message.contains("NOT NULL constraint failed")) {
            return Fault.MISSING_VALUE;
        }
        return message.contains("FOREIGN KEY constraint failed") ? Fault.FOREIGN_KEY : Fault.CHECK;
    }

    @Override
    public Pattern culprit() {
        return CULPRIT;
    }
}
