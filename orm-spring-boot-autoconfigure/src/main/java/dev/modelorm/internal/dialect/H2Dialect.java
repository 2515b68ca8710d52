package dev.modelorm.internal.dialect;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** H2 2.x. */
final class H2Dialect extends Dialect {

    private static final int LONGEST_ARRAY = 65_536;
    private static final Map<Class<?>, String> ELEMENT_TYPES = Map.ofEntries(
            Map.entry(Byte.class, "INTEGER"),
            Map.entry(Short.class, "INTEGER"),
            Map.entry(Integer.class, "INTEGER"),
            Map.entry(Long.class, "BIGINT"),
            Map.entry(BigDecimal.class, "DECFLOAT"),
            Map.entry(Float.class, "REAL"),
            Map.entry(Double.class, "DOUBLE PRECISION"),
            Map.entry(Boolean.class, "BOOLEAN"),
            Map.entry(UUID.class, "UUID"),
            Map.entry(byte[].class, "VARBINARY"),
            Map.entry(LocalDate.class, "DATE"),
            Map.entry(LocalTime.class, "TIME(9)"),
            Map.entry(LocalDateTime.class, "TIMESTAMP(9)"),
            Map.entry(OffsetDateTime.class, "TIMESTAMP(9) WITH TIME ZONE"));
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
        if (value instanceof List<?> elements) {
            return elements.toArray();
        }
        // Text would be stored as a JSON string; bytes are parsed as a document.
        return column.kind() == ColumnKind.JSON && value instanceof String json
                ? json.getBytes(StandardCharsets.UTF_8)
                : value;
    }

    @Override
    public Fragment in(String operand, List<Object> values) {
        if (values.size() <= LONGEST_PLAIN_LIST) {
            return super.in(operand, values);
        }
        StringJoiner union = new StringJoiner(" UNION ALL ", operand + " IN (", ")");
        List<Object> arrays = new ArrayList<>();
        // Without a type, a union of arrays matches nothing.
        Set<String> types = values.stream()
                .map(value -> ELEMENT_TYPES.getOrDefault(value.getClass(), "VARCHAR"))
                .collect(Collectors.toSet());
        String type = types.size() == 1
                ? types.iterator().next()
                : values.get(0) instanceof Number ? "DECFLOAT" : "TIMESTAMP(9)";
        for (int from = 0; from < values.size(); from += LONGEST_ARRAY) {
            union.add("SELECT * FROM UNNEST(CAST(? AS " + type + " ARRAY))");
            arrays.add(values.subList(from, Math.min(values.size(), from + LONGEST_ARRAY))
                    .toArray());
        }
        return new Fragment(union.toString(), arrays);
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
