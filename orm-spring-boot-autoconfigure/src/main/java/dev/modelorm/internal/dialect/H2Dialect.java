package dev.modelorm.internal.dialect;

import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Period;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** H2 2.x. */
final class H2Dialect extends Dialect {

    private static final String REGULAR = "REGULAR";

    private static final Pattern CULPRIT =
            Pattern.compile("^[^\"]*violation: \"[^(]*\\(([^)]*)\\)|^[^\"]*column \"([^\" ]+)"
                    + "|^Check constraint violation: \"([^:]+)");

    private final boolean foldsUp;
    private final boolean foldsDown;

    private final boolean nullsHigh;

    /** The compatibility mode, such as Oracle or MySQL. */
    private final String mode;

    private H2Dialect(boolean foldsUp, boolean foldsDown, boolean nullsHigh, String mode) {
        this.foldsUp = foldsUp;
        this.foldsDown = foldsDown;
        this.nullsHigh = nullsHigh;
        this.mode = mode;
    }

    static H2Dialect withDefaultSettings() {
        return new H2Dialect(/* foldsUp= */ true, /* foldsDown= */ false, /* nullsHigh= */ false, REGULAR);
    }

    static H2Dialect withSettingsOf(DatabaseMetaData database) throws SQLException {
        try (Statement statement = database.getConnection().createStatement();
                ResultSet mode = statement.executeQuery(
                        "SELECT SETTING_VALUE FROM INFORMATION_SCHEMA.SETTINGS WHERE SETTING_NAME = 'MODE'")) {
            return new H2Dialect(
                    database.storesUpperCaseIdentifiers(),
                    database.storesLowerCaseIdentifiers(),
                    database.nullsAreSortedHigh(),
                    mode.next() ? mode.getString(1) : REGULAR);
        }
    }

    @Override
    public String alias(String name) {
        return quote(foldsUp ? name.toUpperCase(Locale.ROOT) : foldsDown ? name.toLowerCase(Locale.ROOT) : name);
    }

    @Override
    public String plainName(String stored) {
        return foldsUp && stored.equals(stored.toUpperCase(Locale.ROOT)) ? stored.toLowerCase(Locale.ROOT) : stored;
    }

    @Override
    public boolean correlatesDerivedTables() {
        return false;
    }

    @Override
    public boolean groupsByPosition() {
        return false;
    }

    @Override
    public String name() {
        return "H2";
    }

    @Override
    public DdlSyntax ddl() {
        return DdlSyntax.H2;
    }

    @Override
    public Syntax syntax() {
        return Syntax.H2;
    }

    @Override
    public Optional<Sequences> sequences() {
        return Optional.of(Sequences.H2);
    }

    @Override
    public Optional<TableInfo> table(Connection connection, TableName name) throws SQLException {
        String current = connection.getSchema();
        TableName inSchema = name.schema() == null ? new TableName(current, name.name()) : name;
        List<TableName> found = JdbcCatalog.candidates(connection, inSchema, text -> text.toUpperCase(Locale.ROOT));
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(JdbcCatalog.describe(connection, found.get(0), name, H2Dialect::withDetails));
    }

    private static ColumnInfo withDetails(ColumnInfo column) {
        String type = column.typeName();
        String defaultSql = column.details().defaultSql();
        if (column.kind() == ColumnKind.ARRAY) {
            String declared = type.replaceFirst("(?i) array(\\[\\d+])?$", "");
            ColumnInfo element = withDetails(ColumnInfo.declared(
                    column.name(),
                    ColumnKind.of(declared),
                    declared,
                    ColumnInfo.UNLIMITED,
                    true,
                    ColumnInfo.Filled.NEVER));
            return column.with(new ColumnDetails(
                    Trait.NONE, List.of(), element, defaultSql, "", /* readable= */ true, /* updatable= */ true));
        }
        if (type.regionMatches(true, 0, "ENUM", 0, 4)) {
            return column.with(ColumnDetails.of(Trait.ENUM, ColumnDetails.labelsIn(type), defaultSql));
        }
        Trait trait = type.regionMatches(true, 0, "INTERVAL", 0, 8)
                ? Trait.INTERVAL
                : type.equalsIgnoreCase("TIME WITH TIME ZONE") ? Trait.TIME_WITH_ZONE : Trait.NONE;
        boolean floating = column.kind() == ColumnKind.SINGLE || column.kind() == ColumnKind.DOUBLE;
        return column.as(column.kind(), floating ? ColumnInfo.UNLIMITED : column.scale())
                .with(ColumnDetails.of(trait, List.of(), defaultSql));
    }

    @Override
    public ColumnReader reader(ColumnInfo column) {
        return column.typeName().equalsIgnoreCase("INTEGER") ? H2Dialect::readInteger : super.reader(column);
    }

    /** Quicker than getObject here. Unlike getInt, it shows a value that a widened column has and an int cannot hold. */
    private static @Nullable Object readInteger(ResultSet rows, int index) throws SQLException {
        double value = rows.getDouble(index);
        return value != 0 && value == (int) value ? (Object) (int) value : rows.getObject(index);
    }

    @Override
    public ColumnReader intervalReader(ColumnInfo column) {
        Class<?> type = column.typeName().matches("(?i).*(year|month).*") ? Period.class : Duration.class;
        return (rows, index) -> Objects.toString(rows.getObject(index, type), null);
    }

    @Override
    public Object interval(TemporalAmount amount) {
        return amount;
    }

    @Override
    public Optional<String> refusal(Object value, ColumnInfo column) {
        return "".equals(value) && mode.equalsIgnoreCase("Oracle")
                ? Optional.of("H2 in Oracle's mode would store empty text as NULL; use null")
                : Optional.empty();
    }

    @Override
    public String asNumber(String operand, boolean floating) {
        return "CAST(" + operand + " AS DECFLOAT)";
    }

    @Override
    public Fragment holdsSameElements(String operand, Object array) {
        List<Object> elements = Arrays.asList((Object[]) array);
        String each = (" AND ARRAY_CONTAINS(" + operand + ", ?)").repeat(elements.size());
        return new Fragment("(CARDINALITY(" + operand + ") = " + elements.size() + each + ")", elements);
    }

    @Override
    public String padded(String text, int length) {
        return text + " ".repeat(Math.max(0, length - text.length()));
    }

    /** Some modes have no LIMIT. */
    @Override
    public Fragment limit(long rows, long offset) {
        return mode.equals(REGULAR)
                ? super.limit(rows, offset)
                : new Fragment(
                        " OFFSET ? ROWS FETCH NEXT ? ROWS ONLY", List.of(offset, rows < 0 ? Long.MAX_VALUE : rows));
    }

    @Override
    public boolean sortsNullsHigh() {
        return nullsHigh;
    }

    @Override
    public boolean comparesJsonByMeaning() {
        return false;
    }

    @Override
    public Object toDriver(Object value, ColumnInfo column) {
        if (column.kind() == ColumnKind.ARRAY && value instanceof List<?> elements) {
            return elements.toArray();
        }
        // Text would be stored as a JSON string; bytes are parsed as a document.
        return column.kind() == ColumnKind.JSON && value instanceof String json
                ? json.getBytes(StandardCharsets.UTF_8)
                : value;
    }

    @Override
    public Fragment in(String operand, List<Object> values) {
        if (values.size() > LONGEST_PLAIN_LIST) {
            return H2Lists.in(operand, values);
        }
        Object[] keys = asKeyArray(values);
        return keys == null
                ? super.in(operand, values)
                : new Fragment(operand + " = ANY(?)", Collections.singletonList(keys));
    }

    /**
     * With IN, H2 checks each row that the index found against the whole list again, which takes quadratic time. A
     * join does not.
     */
    @Override
    public Optional<Fragment> keyTable(List<Object> values) {
        return Optional.ofNullable(asKeyArray(values))
                .map(keys -> new Fragment(
                        "UNNEST(CAST(? AS " + (keys instanceof Integer[] ? "INTEGER" : "BIGINT") + " ARRAY))",
                        Collections.singletonList(keys)));
    }

    @Override
    public String utcNow() {
        return "SELECT TIMESTAMP '1970-01-01 00:00:00' + (CURRENT_TIMESTAMP - TIMESTAMP WITH TIME ZONE '1970-01-01 00:00:00Z')";
    }

    @Override
    public Fault faultOf(SQLException failure) {
        return switch (failure.getErrorCode()) {
            case 90067, 90098, 90121 -> Fault.CONNECTION;
            case 90096 -> Fault.DENIED;
            case 90006 -> Fault.MISSING_VALUE;
            case 90003, 90004 -> Fault.BAD_VALUE;
            default -> super.faultOf(failure);
        };
    }

    @Override
    public Pattern culprit() {
        return CULPRIT;
    }
}
