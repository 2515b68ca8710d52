package dev.modelorm.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** MariaDB and MySQL, through either's driver. */
final class MysqlDialect extends Dialect {

    private static final int MOST_INDEX_BYTES = 3072;

    private static final int SUBQUERY_GAVE_SEVERAL_ROWS = 1242;

    private final MysqlVersion version;
    private final boolean mariadb;
    private final MysqlSession session;

    MysqlDialect(MysqlVersion version, MysqlSession session) {
        this.version = version;
        this.mariadb = version.isMariadb();
        this.session = session;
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
    public Optional<Sequences> sequences() {
        return mariadb ? Optional.of(Sequences.MARIADB) : Optional.empty();
    }

    @Override
    public String quote(String name) {
        return '`' + name.replace("`", "``") + '`';
    }

    @Override
    public Optional<TableInfo> table(Connection connection, TableName name) throws SQLException {
        return MysqlCatalog.table(connection, name, this);
    }

    @Override
    public List<String> tableNames(Connection connection) throws SQLException {
        return MysqlCatalog.tableNames(connection, null);
    }

    @Override
    public ColumnKind kindOf(String typeName) {
        return MysqlCatalog.kindOf(typeName);
    }

    @Override
    public ColumnReader reader(ColumnInfo column) {
        return MysqlReaders.of(column, super.reader(column));
    }

    /** The server prints a FLOAT with six digits, which are too few to tell it from its neighbours. */
    @Override
    public String withoutLoss(String operand, ColumnInfo column) {
        return column.kind() == ColumnKind.SINGLE ? "(" + operand + " + 0E0)" : operand;
    }

    @Override
    public String inUtc(ColumnInfo column) {
        return column.trait() == Trait.SESSION_TIME ? session.utcMark() : "";
    }

    @Override
    public void prepare(Connection connection, String sql) throws SQLException {
        session.enterUtc(connection, sql);
    }

    @Override
    public void restore(Connection connection, String sql) throws SQLException {
        session.leaveUtc(connection, sql);
    }

    @Override
    public Optional<String> refusal(Object value, ColumnInfo column) {
        if ((value instanceof Double || value instanceof Float) && !Double.isFinite(((Number) value).doubleValue())) {
            return Optional.of(name() + " has no NaN or infinity; use null");
        }
        if (column.kind() == ColumnKind.JSON && value instanceof String json && !CanonicalJson.fitsDoubles(json)) {
            return Optional.of(
                    "MySQL keeps about 15 digits of a number in JSON; write the number as text, or use a text column");
        }
        return Optional.empty();
    }

    @Override
    public String asNumber(String operand, boolean floating) {
        return floating ? "(" + operand + " + 0E0)" : super.asNumber(operand, /* floating= */ false);
    }

    @Override
    public Object toDriver(Object value, ColumnInfo column) {
        if (value instanceof String text && column.kind() == ColumnKind.PADDED_TEXT) {
            // Under a collation that counts trailing spaces, they would match nothing that is stored.
            return padded(text, column.size());
        }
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
        if (mariadb) {
            return comparesJsonByMeaning() ? "JSON_NORMALIZE(" + operand + ")" : operand;
        }
        return "CAST(" + operand + " AS JSON)";
    }

    @Override
    public boolean comparesJsonByMeaning() {
        return !mariadb || version.hasJsonNormalize();
    }

    /** MySQL sorts arrays and objects by their lengths alone. */
    @Override
    public String asSortedJson(String operand) {
        return "CAST(" + asJson(operand) + " AS CHAR)";
    }

    @Override
    public boolean isStrict() {
        return session.strict();
    }

    @Override
    public boolean hasNumericBooleans() {
        return true;
    }

    @Override
    public boolean hidesDeniedColumns() {
        return true;
    }

    @Override
    public long lastSessionSecond() {
        return version.hasTimestampsPast2038() ? (1L << 32) - 1 : Integer.MAX_VALUE;
    }

    @Override
    public boolean hasZeroDates() {
        return true;
    }

    /** The server compares a mean with more digits than it sends. */
    @Override
    public String asReadMean(String mean, int scale) {
        return "ROUND(" + mean + ", " + (Math.max(scale, 0) + 8) + ")";
    }

    /** Seen on MySQL 8.4, when it materializes the subquery as a semijoin. */
    @Override
    public boolean losesSubqueriesInOuterJoins() {
        return !mariadb;
    }

    @Override
    public boolean correlatesDerivedTables() {
        return !mariadb;
    }

    @Override
    public boolean ungroupsWithinExists() {
        return true;
    }

    /** Seen on MySQL 8.4, when it looks values up by an index that it made for the derived table. */
    @Override
    public boolean findsFilteredNulls() {
        return !mariadb;
    }

    /** In a semijoin, MySQL 8.0.15 uses one outer row's result for all. */
    @Override
    public String forEachOuterRow() {
        return mariadb ? "" : "/*+ NO_SEMIJOIN() */ ";
    }

    /** The characters that fit into the default max_sort_length in any collation. */
    @Override
    public int sortedCharacters() {
        return 255;
    }

    @Override
    public long longestStatement() {
        return session.packetBytes();
    }

    @Override
    public boolean locksOneTable() {
        return !mariadb;
    }

    @Override
    public String lock(RowLock lock, @Nullable String qualifier) {
        return " FOR UPDATE" + (qualifier == null || mariadb ? "" : " OF " + qualifier) + lock.suffix;
    }

    /** MySQL would need a copy of the whole table. MariaDB 11.4 can write to rows that the subquery does not give. */
    @Override
    public boolean needsChosenKeysCopied() {
        return true;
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

    /**
     * A failed insert leaves a shared lock on the duplicate, and two transactions that then update it deadlock. This
     * clause takes an exclusive lock instead, and still fails, since its subquery gives two rows.
     */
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
    public boolean updateSeesEarlierAssignments() {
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
        return version.hasReturning() && (rows == 1 || !keyIsKnownOrCounted) ? ReadBack.RETURNING : ReadBack.SELECT;
    }

    /**
     * Evaluates a default in advance only if it is a function call such as uuid(). The catalog garbles quoted text,
     * and other columns have no values yet.
     */
    @Override
    public Optional<String> defaultAhead(TableInfo table, ColumnInfo key) {
        String defaultSql = key.details().defaultSql();
        return !version.hasReturning() && defaultSql.matches("\\w+\\([\\w(), ]*\\)")
                ? Optional.of("SELECT " + defaultSql)
                : Optional.empty();
    }

    @Override
    public String inheritedOptions(Connection connection) throws SQLException {
        return MysqlCatalog.inheritedCollation(connection);
    }

    /** MariaDB hashes the values of a long unique index, and indexes the start of a long column that stands alone. */
    @Override
    public boolean canIndex(List<Integer> bytes, boolean unique) {
        return (mariadb && (unique || bytes.size() == 1))
                || bytes.stream().mapToLong(size -> size).sum() <= MOST_INDEX_BYTES;
    }

    @Override
    public ReadBack afterMultiRowInsert() {
        return version.hasReturning() ? ReadBack.RETURNING : ReadBack.SELECT;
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
        return MysqlFaults.of(failure).orElseGet(() -> super.faultOf(failure));
    }

    @Override
    public Pattern culprit() {
        return MysqlFaults.CULPRIT;
    }
}
