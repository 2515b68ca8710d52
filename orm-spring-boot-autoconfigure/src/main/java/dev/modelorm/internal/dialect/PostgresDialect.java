package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** PostgreSQL. */
final class PostgresDialect extends Dialect {

    private static final Pattern CULPRIT =
            Pattern.compile("^[^\n]*constraint \"([^\"]+)\"[^\n]*(?:\n\\s*Detail: Key \\(([^)]+)\\)=)?"
                    + "|^[^\n\"]*null value in column \"([^\"]+)\"");

    @Override
    public String name() {
        return "PostgreSQL";
    }

    @Override
    public List<String> exclusions(Connection connection, TableName table) throws SQLException {
        return PostgresCatalog.exclusions(connection, quote(table));
    }

    @Override
    public DdlSyntax ddl() {
        return DdlSyntax.POSTGRES;
    }

    @Override
    public Syntax syntax() {
        return Syntax.POSTGRES;
    }

    @Override
    public Optional<Sequences> sequences() {
        return Optional.of(Sequences.POSTGRES);
    }

    @Override
    public Optional<TableInfo> table(Connection connection, TableName name) throws SQLException {
        return PostgresCatalog.table(connection, name, this);
    }

    @Override
    public boolean hasInsertTrigger(Connection connection, TableInfo table) {
        return table.inserts() != TableInfo.Inserts.STORED;
    }

    @Override
    public Object toDriver(Object value, ColumnInfo column) {
        if (column.kind() == ColumnKind.ARRAY && value instanceof List<?> elements) {
            return arrayLiteral(elements);
        }
        return value instanceof String text && (column.kind() != ColumnKind.TEXT || column.trait() == Trait.CASELESS)
                ? new UntypedText(text)
                : value;
    }

    @Override
    public Optional<Fragment> lastNumber(TableName table, ColumnInfo column) {
        String defaultSql = column.details().defaultSql();
        if (column.filled() != ColumnInfo.Filled.BY_COUNTER) {
            return Optional.empty();
        }
        return Optional.of(
                defaultSql.isEmpty()
                        ? new Fragment(
                                "SELECT currval(pg_get_serial_sequence(?, ?))", List.of(quote(table), column.name()))
                        : new Fragment("SELECT " + defaultSql.replace("nextval(", "currval("), List.of()));
    }

    @Override
    public Optional<String> defaultAhead(TableInfo table, ColumnInfo key) {
        boolean returnsNothing =
                table.inserts() == TableInfo.Inserts.ROUTED || table.inserts() == TableInfo.Inserts.REWRITTEN;
        return returnsNothing && key.filled() == ColumnInfo.Filled.BY_DEFAULT
                ? Optional.of("SELECT " + key.details().defaultSql())
                : Optional.empty();
    }

    /**
     * Selects these types as text. For a prepared statement the driver switches to binary transfer, which respells
     * them or drops the zone.
     */
    @Override
    public String withoutLoss(String operand, ColumnInfo column) {
        return column.trait() == Trait.TIME_WITH_ZONE || column.trait() == Trait.UNORDERED ? asText(operand) : operand;
    }

    @Override
    public boolean hasInfiniteTimes() {
        return true;
    }

    @Override
    public boolean comparesLabelsInOrder() {
        return true;
    }

    @Override
    public String asNumber(String operand, boolean floating) {
        return "CAST(" + operand + " AS numeric)";
    }

    @Override
    public Fragment holdsSameElements(String operand, Object array) {
        return new Fragment("(" + operand + " @> ? AND " + operand + " <@ ?)", List.of(array, array));
    }

    @Override
    public Fault faultOf(SQLException failure) {
        return switch (requireNonNullElse(failure.getSQLState(), "")) {
            case "0A000" ->
                String.valueOf(failure.getMessage()).contains("cached plan") ? Fault.TABLE_CHANGED : Fault.BAD_SQL;
            case "26000", "42P05" -> Fault.STATEMENT_LOST;
            default -> super.faultOf(failure);
        };
    }

    @Override
    public String asText(String operand) {
        return "CAST(" + operand + " AS text)";
    }

    @Override
    public Optional<String> extreme(String function, String operand, ColumnKind kind) {
        return switch (kind) {
            case BOOLEAN -> Optional.of((function.equals("MAX") ? "BOOL_OR(" : "BOOL_AND(") + operand + ")");
            case UUID -> Optional.of("CAST(" + function + "(" + asText(operand) + " COLLATE \"C\") AS uuid)");
            case BINARY -> Optional.of("DECODE(" + function + "(ENCODE(" + operand + ", 'hex') COLLATE \"C\"), 'hex')");
            default -> Optional.empty();
        };
    }

    @Override
    public String asJson(String operand) {
        return "CAST(" + operand + " AS jsonb)";
    }

    @Override
    public Fragment in(String operand, List<Object> values) {
        Object[] keys = asKeyArray(values);
        if (keys != null) {
            return new Fragment(operand + " = ANY(?)", Collections.singletonList(keys));
        }
        return values.size() <= LONGEST_PLAIN_LIST
                ? super.in(operand, values)
                : new Fragment(operand + " = ANY(?)", List.of(arrayLiteral(values)));
    }

    private static UntypedText arrayLiteral(List<?> elements) {
        StringJoiner literal = new StringJoiner(",", "{", "}");
        for (Object element : elements) {
            if (element == null) {
                literal.add("NULL");
            } else {
                String text =
                        element instanceof byte[] bytes ? "\\x" + HexFormat.of().formatHex(bytes) : element.toString();
                literal.add('"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
            }
        }
        return new UntypedText(literal.toString());
    }

    @Override
    public String alias(String name) {
        return quote(name.toLowerCase(Locale.ROOT));
    }

    @Override
    public boolean sortsNullsHigh() {
        return true;
    }

    @Override
    public String lock(RowLock lock, @Nullable String qualifier) {
        return " FOR UPDATE" + (qualifier == null ? "" : " OF " + qualifier) + lock.suffix;
    }

    @Override
    public boolean hasFullJoin() {
        return true;
    }

    @Override
    public String regexOperator() {
        return "~";
    }

    @Override
    public boolean streamsOnlyInTransaction() {
        return true;
    }

    @Override
    public String utcNow() {
        return "SELECT clock_timestamp() AT TIME ZONE 'UTC'";
    }

    @Override
    public boolean abortsTransactionOnError() {
        return true;
    }

    @Override
    public boolean hasFailed(Connection connection) {
        return PostgresTransactionState.isFailed(connection);
    }

    @Override
    public Pattern culprit() {
        return CULPRIT;
    }
}
