package dev.modelorm.internal.jdbc;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.UnfitValue;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A model's attributes joined to the columns that its table really has. Immutable. */
public final class TableMapping {

    private static final int MOST_REMEMBERED = 256;

    private final ModelType type;
    private final TableInfo info;
    private final String quotedName;
    private final String qualifier;
    private final boolean uniqueKey;
    private final List<MappedColumn> columns;
    private final RowReader<@Nullable Object[]> wholeReader;
    private final Map<Object, Object> remembered = new ConcurrentHashMap<>();

    TableMapping(ModelType type, TableInfo info, JdbcDatabase database) {
        this.type = type;
        this.info = info;
        this.quotedName = database.dialect().quote(info.name());
        this.qualifier = database.dialect().quote(info.name().name());
        List<String> problems = missingColumns(type, info, database);
        if (!problems.isEmpty()) {
            throw new InvalidModelException(String.join("\n", problems));
        }
        this.columns = type.attributes().stream()
                .map(attribute -> MappedColumn.find(attribute, attribute.column(), info, database)
                        .orElseThrow())
                .toList();
        this.uniqueKey = !info.primaryKey().isEmpty()
                && columns(type.identifying()).stream()
                        .map(column -> column.info().name())
                        .toList()
                        .containsAll(info.primaryKey());
        this.wholeReader = new WholeRowReader(columns, reader(columns));
    }

    /** Whether the table's primary key keeps the model's own from repeating. */
    public boolean hasUniqueKey() {
        return uniqueKey;
    }

    /** Reads a result of all columns, in order. */
    public RowReader<@Nullable Object[]> wholeReader() {
        return wholeReader;
    }

    /** What was worked out earlier for this table, such as a statement's text, or null. */
    public @Nullable Object recall(Object key) {
        return remembered.get(key);
    }

    public void remember(Object key, Object value) {
        if (remembered.size() >= MOST_REMEMBERED) {
            remembered.clear();
        }
        remembered.put(key, value);
    }

    public static List<String> missingColumns(ModelType type, TableInfo table, JdbcDatabase database) {
        return type.attributes().stream()
                .filter(attribute -> MappedColumn.find(attribute, attribute.column(), table, database)
                        .isEmpty())
                .map(attribute -> {
                    String name = database.conventions().column(attribute.column());
                    return attribute + " maps to the column '" + name + "', which the table '" + table.name()
                            + "' lacks. " + Names.suggestion(name, table.columnNames())
                            + " Add the column, name it with @Column, or make the field transient.";
                })
                .toList();
    }

    public TableInfo info() {
        return info;
    }

    public String quotedName() {
        return quotedName;
    }

    /** What stands before a column where the table has no alias. */
    public String qualifier() {
        return qualifier;
    }

    /** In the order of the model's attributes. */
    public List<MappedColumn> columns() {
        return columns;
    }

    public MappedColumn column(Attribute attribute) {
        return columns.get(attribute.index());
    }

    public List<MappedColumn> columns(List<Attribute> attributes) {
        return attributes.isEmpty()
                ? List.of()
                : attributes.stream().map(this::column).toList();
    }

    /** The condition that these attributes have these values. */
    public Expr matching(List<Attribute> attributes, List<Object> values) {
        List<Expr> parts = new ArrayList<>(attributes.size());
        for (int i = 0; i < attributes.size(); i++) {
            parts.add(column(attributes.get(i)).isEqualTo(values.get(i)));
        }
        return Expr.all(parts);
    }

    /** Reads a result of these columns into arrays by attribute. */
    public RowReader<@Nullable Object[]> reader(List<MappedColumn> selected) {
        RowReader<@Nullable Object[]> plain = RowReader.plain(
                selected.stream().map(column -> column.codec().reader()).toList());
        return row -> decode(selected, plain.read(row));
    }

    /**
     * Converts plain values, of which the first belong to these columns, into an array by attribute, where other
     * attributes are {@link Marker#ABSENT}. It may reuse the given array.
     */
    public @Nullable Object[] decode(List<MappedColumn> selected, @Nullable Object[] plain) {
        @Nullable
        Object[] values =
                (selected == columns && plain.length == columns.size()) ? plain : Marker.allAbsent(columns.size());
        for (int i = 0; i < selected.size(); i++) {
            MappedColumn column = selected.get(i);
            try {
                Object value = RowReader.decode(column.codec(), plain[i]);
                if (value == null && column.attribute().isPrimitive()) {
                    throw new UnfitValue("it is NULL, which a primitive cannot hold; use "
                            + column.attribute().type().javaType().getSimpleName());
                }
                values[column.attribute().index()] = value;
            } catch (UnfitValue e) {
                throw unreadable(column, e.reason(), plain, selected);
            }
        }
        return values;
    }

    private InvalidValueException unreadable(
            MappedColumn column, String reason, @Nullable Object[] plain, List<MappedColumn> selected) {
        StringJoiner key = new StringJoiner(", ", " of the row with the key ", "").setEmptyValue("");
        for (int i = 0; i < selected.size(); i++) {
            if (selected.get(i).attribute().is(Role.KEY)) {
                key.add(plain[i] instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : String.valueOf(plain[i]));
            }
        }
        return new InvalidValueException("Cannot read " + column.attribute() + " from the column '"
                + column.info().name() + "'" + key + ": " + reason + ". Correct the row, or change the field's type in "
                + type + ".");
    }
}
