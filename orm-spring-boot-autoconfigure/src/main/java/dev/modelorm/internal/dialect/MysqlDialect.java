package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** MariaDB and MySQL, through either's driver. */
final class MysqlDialect extends Dialect {

    private static final int NO_SUCH_TABLE = 1146;
    private static final int SUBQUERY_GAVE_SEVERAL_ROWS = 1242;
    private static final Pattern MARIADB_VERSION = Pattern.compile("^(?:5\\.5\\.5-)?(\\d{1,4})\\.(\\d{1,4})");
    private static final Pattern CULPRIT = Pattern.compile(
            "for key '([^']+)'$|(?:Column|Field) '([^']+)' (?:cannot|doesn't)"
                    + "|for column ['`](?:[^`]+`\\.`)*([^'`]+)['`] at row \\d+$|FOREIGN KEY \\(([^)]+)\\) REFERENCES|CONSTRAINT `([^`]+)` failed");

    private final boolean mariadb;
    private final boolean hasReturning;

    private final MysqlSession session;

    MysqlDialect(String product, String version, MysqlSession session) {
        this.session = session;
        mariadb = product.equalsIgnoreCase("MariaDB") || version.contains("MariaDB");
        Matcher number = MARIADB_VERSION.matcher(version);
        hasReturning = mariadb
                && number.find()
                && Integer.parseInt(number.group(1)) * 100 + Integer.parseInt(number.group(2)) >= 1005;
    }

    @Override
    public String name() {
        return mariadb ? "MariaDB" : "MySQL";
    }

    @Override
    public boolean locksPastSnapshot() {
        return true;
    }

    @Override
    public boolean checksReferencesRowByRow() {
        return true;
    }

    @Override
    public DdlSyntax ddl() {
        return mariadb ? DdlSyntax.MARIADB : DdlSyntax.MYSQL;
    }

    @Override
    public Syntax syntax() {
        return Syntax.MYSQL;
    }

    @Override
    public String quote(String name) {
        return '`' + name.replace("`", "``") + '`';
    }

    @Override
    public Optional<TableInfo> table(Connection connection, TableName name) throws SQLException {
        try {
            return Optional.of(describe(connection, name));
        } catch (SQLException e) {
            if (e.getErrorCode() != NO_SUCH_TABLE) {
                throw e;
            }
        }
        Optional<String> otherCase = tableNames(connection, name.schema()).stream()
                .filter(name.name()::equalsIgnoreCase)
                .findFirst();
        return otherCase.isEmpty()
                ? Optional.empty()
                : Optional.of(describe(connection, new TableName(name.schema(), otherCase.get())));
    }

    @Override
    public List<String> tableNames(Connection connection) throws SQLException {
        return tableNames(connection, null);
    }

    private static List<String> tableNames(Connection connection, @Nullable String schema) throws SQLException {
        List<String> names = new ArrayList<>();
        try (ResultSet rows = connection
                .getMetaData()
                .getTables(schema == null ? connection.getCatalog() : schema, null, "%", null)) {
            while (rows.next()) {
                names.add(rows.getString("TABLE_NAME"));
            }
        }
        return names;
    }

    // The two drivers disagree in their metadata on booleans and on the precision of times.
    private TableInfo describe(Connection connection, TableName name) throws SQLException {
        List<ColumnInfo> columns = new ArrayList<>();
        List<String> key = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SHOW COLUMNS FROM " + quote(name))) {
            while (rows.next()) {
                String column = rows.getString("Field");
                String type = rows.getString("Type");
                columns.add(ColumnInfo.declared(
                        column, kindOf(type), type, 0, "YES".equals(rows.getString("Null")), filled(rows)));
                if ("PRI".equals(rows.getString("Key"))) {
                    key.add(column);
                }
            }
        }
        return new TableInfo(name, columns, key);
    }

    private static ColumnInfo.Filled filled(ResultSet column) throws SQLException {
        String extra = requireNonNullElse(column.getString("Extra"), "").toLowerCase(Locale.ROOT);
        if (extra.contains("auto_increment")) {
            return ColumnInfo.Filled.BY_COUNTER;
        }
        if (extra.contains("virtual generated") || extra.contains("stored generated")) {
            return ColumnInfo.Filled.COMPUTED;
        }
        return column.getString("Default") == null ? ColumnInfo.Filled.NEVER : ColumnInfo.Filled.BY_DEFAULT;
    }

    @Override
    public ColumnKind kindOf(String typeName) {
        String type = typeName.toLowerCase(Locale.ROOT);
        if (type.startsWith("tinyint(1)") || type.equals("bit") || type.equals("bit(1)")) {
            return ColumnKind.BOOLEAN;
        }
        return type.startsWith("float") ? ColumnKind.SINGLE : super.kindOf(typeName);
    }

    @Override
    public ColumnReader reader(ColumnInfo column) {
        if (column.kind() == ColumnKind.BOOLEAN || column.typeName().regionMatches(true, 0, "year", 0, 4)) {
            // As an object, the 5 in a TINYINT(1) would come back as true, and a year as a date.
            return (rows, index) -> {
                int value = rows.getInt(index);
                return rows.wasNull() ? null : value;
            };
        }
        return switch (column.kind()) {
            case UUID -> ResultSet::getString;
            case TIMESTAMP -> MysqlDialect::readTimestamp;
            default -> super.reader(column);
        };
    }

    // Without a calendar, MariaDB's driver moves a time that falls in the JVM zone's daylight-saving gap.
    private static @Nullable Object readTimestamp(ResultSet rows, int index) throws SQLException {
        GregorianCalendar utc = new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ROOT);
        utc.setGregorianChange(Date.from(Instant.ofEpochMilli(Long.MIN_VALUE)));
        Timestamp time = rows.getTimestamp(index, utc);
        return time == null ? null : LocalDateTime.ofInstant(time.toInstant(), ZoneOffset.UTC);
    }

    @Override
    public Object toDriver(Object value, ColumnInfo column) {
        if (value instanceof String || value instanceof Integer || value instanceof Long) {
            return value;
        }
        if (value instanceof Float single) {
            return single.doubleValue();
        }
        // MySQL's driver would Java-serialize a UUID, and drop fractions of a second on MariaDB.
        // Both drivers would shift an offset to the JVM's zone.
        if (value instanceof TemporalAccessor time) {
            return TimeText.format(time);
        }
        return value instanceof UUID ? value.toString() : value;
    }

    @Override
    public String padded(String text, int length) {
        return StringUtils.trimTrailingCharacter(text, ' ');
    }

    /** MySQL would take bound text for a JSON string. */
    @Override
    public String asJson(String operand) {
        return mariadb ? operand : "CAST(" + operand + " AS JSON)";
    }

    @Override
    public boolean readsWrittenTable() {
        return mariadb;
    }

    @Override
    public boolean ordersNulls() {
        return false;
    }

    @Override
    public boolean comparesTextLoosely() {
        return true;
    }

    @Override
    public String asBytes(String operand) {
        return "CAST(CONVERT(" + operand + " USING utf8mb4) AS BINARY)";
    }

    @Override
    public int streamingFetchSize(Connection connection) throws SQLException {
        return connection.getMetaData().getDriverName().startsWith("MySQL")
                ? Integer.MIN_VALUE
                : super.streamingFetchSize(connection);
    }

    /** A plain duplicate leaves a shared lock, and two holders of one deadlock when they go on to update. */
    @Override
    public String lockingDuplicates(String quotedColumn) {
        return " ON DUPLICATE KEY UPDATE " + quotedColumn + " = (SELECT 1 UNION ALL SELECT 2)";
    }

    @Override
    public boolean isLockedDuplicate(SQLException failure) {
        return failure.getErrorCode() == SUBQUERY_GAVE_SEVERAL_ROWS;
    }

    @Override
    public boolean isolatesSnapshots() {
        return session.isolatesSnapshots();
    }

    @Override
    public boolean rollsBackAfter(Fault fault) {
        return super.rollsBackAfter(fault) || (fault == Fault.LOCKED && session.rollsBackOnTimeout());
    }

    @Override
    public boolean assignsInTurn() {
        return true;
    }

    @Override
    public String defaultValues() {
        return " () VALUES ()";
    }

    @Override
    public String utcNow() {
        return "SELECT UTC_TIMESTAMP(6)";
    }

    @Override
    public ReadBack afterInsert(List<ColumnInfo> wanted, List<ColumnInfo> key, int rows) {
        boolean keyIsKnownOrCounted =
                key.isEmpty() || (key.size() == 1 && key.get(0).filled() == ColumnInfo.Filled.BY_COUNTER);
        if (keyIsKnownOrCounted && wanted.equals(key)) {
            return ReadBack.GENERATED_KEYS;
        }
        return hasReturning && (rows == 1 || !keyIsKnownOrCounted) ? ReadBack.RETURNING : ReadBack.SELECT;
    }

    @Override
    public ReadBack afterMultiRowInsert() {
        return hasReturning ? ReadBack.RETURNING : ReadBack.SELECT;
    }

    @Override
    public ReadBack afterUpdate() {
        return ReadBack.SELECT;
    }

    @Override
    public boolean countsFromZeroKey() {
        return true;
    }

    @Override
    public boolean hasDoubtfulCounts() {
        return true;
    }

    @Override
    public Fault faultOf(SQLException failure) {
        return switch (failure.getErrorCode()) {
            case 1062, 1586 -> Fault.DUPLICATE;
            case 1048, 1364 -> Fault.MISSING_VALUE;
            case 1216, 1217, 1451, 1452 -> Fault.FOREIGN_KEY;
            case 3819, 4025 -> Fault.CHECK;
            case 1406 -> Fault.TOO_LONG;
            case 1264, 1690 -> Fault.OUT_OF_RANGE;
            case 1265, 1292, 1366 -> Fault.BAD_VALUE;
            case 1020 -> Fault.CONFLICT;
            case 1205, 3572 -> Fault.LOCKED;
            case 1969, 3024 -> Fault.TIMEOUT;
            case 1047, 1053, 1927 -> Fault.CONNECTION;
            default -> super.faultOf(failure);
        };
    }

    @Override
    public Pattern culprit() {
        return CULPRIT;
    }
}
