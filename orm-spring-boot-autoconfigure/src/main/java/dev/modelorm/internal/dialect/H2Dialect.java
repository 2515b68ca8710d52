package dev.modelorm.internal.dialect;

import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** H2 2.x. */
final class H2Dialect extends Dialect {

    private static final Pattern CULPRIT =
            Pattern.compile("^[^\"]*violation: \"[^(]*\\(([^)]*)\\)|^[^\"]*column \"([^\" ]+)"
                    + "|^Check constraint violation: \"([^:]+)");

    private final boolean foldsUp;
    private final boolean foldsDown;

    H2Dialect(boolean foldsUp, boolean foldsDown) {
        this.foldsUp = foldsUp;
        this.foldsDown = foldsDown;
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
    public Optional<TableInfo> table(Connection connection, TableName name) throws SQLException {
        String current = connection.getSchema();
        TableName inSchema = name.schema() == null ? new TableName(current, name.name()) : name;
        List<TableName> found = JdbcCatalog.candidates(connection, inSchema, text -> text.toUpperCase(Locale.ROOT));
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(JdbcCatalog.describe(connection, found.get(0), name, (column, jdbcType) -> column));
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

    /** H2 checks each row that an index gave against the whole list again, which grows with the square of its length. */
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
