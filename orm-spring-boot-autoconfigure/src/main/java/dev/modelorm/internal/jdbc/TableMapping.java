package dev.modelorm.internal.jdbc;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Constraints;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.FieldTypes;
import dev.modelorm.internal.type.UnfitValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;

/** A model's attributes joined to the columns that its table really has. Immutable. */
public final class TableMapping {

    private final ModelType type;
    private final TableInfo info;
    private final String quotedName;
    private final String qualifier;
    private final boolean uniqueKey;
    private final boolean rewrites;
    private final Map<MappedColumn, MappedColumn> sharedColumns = new LinkedHashMap<>();
    private final Map<MappedColumn, String> keyDefaults = new LinkedHashMap<>();
    private final List<MappedColumn> columns;
    private final RowReader<@Nullable Object[]> wholeReader;
    private final TableFacts facts;

    TableMapping(ModelType type, TableInfo info, JdbcDatabase database) {
        this.type = type;
        this.info = info;
        this.facts = new TableFacts(info, database);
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
        this.wholeReader = wholeReaderAfter(0);
        this.rewrites =
                columns.stream().anyMatch(column -> column.codec().pairing().isRewritten());
        columns(type.key())
                .forEach(key ->
                        database.dialect().defaultAhead(info, key.info()).ifPresent(sql -> keyDefaults.put(key, sql)));
        Map<String, MappedColumn> owners = new HashMap<>();
        for (MappedColumn column : columns.stream()
                .sorted(Comparator.comparing(
                                (MappedColumn one) -> !one.attribute().is(Role.KEY))
                        .thenComparing(one -> one.attribute().relation() != null))
                .toList()) {
            MappedColumn owner = owners.putIfAbsent(column.info().name(), column);
            if (owner != null) {
                sharedColumns.put(column, owner);
            }
        }
    }

    /** Whether generated keys would lose something of these columns, which a RETURNING clause keeps. */
    public boolean returnsLoosely(List<MappedColumn> wanted) {
        return Lists.any(
                wanted,
                column -> column.qualified() instanceof Expr.Lossy
                        && column.info().kind() == ColumnKind.OTHER);
    }

    /** For each attribute whose column another one writes, that other. */
    public Map<MappedColumn, MappedColumn> sharedColumns() {
        return sharedColumns;
    }

    /** The queries for the parts of the key that must be drawn before an insert. */
    public Map<MappedColumn, String> keyDefaults() {
        return keyDefaults;
    }

    /** Whether the write of one row can turn out wrong after its statement has run, so that it needs a transaction. */
    public boolean mayFailAfterWriting(boolean insert) {
        return rewrites
                || !sharedColumns.isEmpty()
                || (insert ? info.inserts() != TableInfo.Inserts.STORED : !uniqueKey);
    }

    /** Refuses decoded rows that have the same key and other values, since one would hide the other. */
    public void requireDistinctKeys(List<@Nullable Object[]> rows) {
        if (uniqueKey || type.key().isEmpty() || rows.size() < 2) {
            return;
        }
        Map<Object, @Nullable Object[]> seen = new HashMap<>();
        for (@Nullable Object[] row : rows) {
            List<Object> key = type.identifying().stream()
                    .map(attribute -> row[attribute.index()])
                    .filter(part -> part != null && part != Marker.ABSENT)
                    .toList();
            @Nullable
            Object[] other = key.size() < type.identifying().size()
                    ? null
                    : seen.put(Keys.identity(type.identifying(), key), row);
            if (other != null
                    && !type.attributes().stream()
                            .allMatch(attribute -> row[attribute.index()] == Marker.ABSENT
                                    || attribute.matches(
                                            row[attribute.index()], attribute.snapshot(other[attribute.index()])))) {
                throw repeatedKey();
            }
        }
    }

    public DataAccessException repeatedKey() {
        return new IncorrectResultSizeDataAccessException(
                "Several rows of '" + info.name() + "' have the same " + Attribute.names(type.key())
                        + ", so that is no key of " + type
                        + ". Mark fields that are unique together with @Id, or leave the model read-only and without a key.",
                1);
    }

    /** Whether the table's primary key keeps the model's own from repeating. */
    public boolean hasUniqueKey() {
        return uniqueKey;
    }

    /** Reads a result of all columns, in order. */
    public RowReader<@Nullable Object[]> wholeReader() {
        return wholeReader;
    }

    /** A new reader of all columns, of which the first is at this offset. It gets faster with use, so keep it. */
    public RowReader<@Nullable Object[]> wholeReaderAfter(int offset) {
        RowReader<@Nullable Object[]> plain = RowReader.plain(
                columns.stream().map(column -> column.codec().reader()).toList(), offset);
        return new WholeRowReader(columns, offset, row -> decode(columns, plain.read(row)));
    }

    public TableFacts facts() {
        return facts;
    }

    /** The parts of foreign keys that lie on a to-one's columns. */
    public List<Constraints.Reference> foreignKeysOf(Relation toOne) {
        return facts.referencesOn(columns(toOne.own()));
    }

    public static List<String> missingColumns(ModelType type, TableInfo table, JdbcDatabase database) {
        return type.attributes().stream()
                .filter(attribute -> MappedColumn.find(attribute, attribute.column(), table, database)
                        .isEmpty())
                .map(attribute -> {
                    String name = database.conventions().column(attribute.column());
                    return attribute + " maps to the column '" + name + "', which the table '" + table.name()
                            + "' lacks. " + Names.suggestion(name, table.columnNames())
                            + " Add the column, name it with @Column, or make the field transient."
                            + (database.dialect().hidesDeniedColumns()
                                    ? " If the column is there, the user lacks a right on it."
                                    : "");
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
        return Lists.map(attributes, this::column);
    }

    /** The condition that these attributes have these values. */
    public Expr matching(List<Attribute> attributes, List<Object> values) {
        List<Expr> parts = new ArrayList<>(attributes.size());
        for (int i = 0; i < attributes.size(); i++) {
            parts.add(column(attributes.get(i)).isEqualTo(values.get(i)));
        }
        return Expr.all(parts);
    }

    /** Whether {@link #matching} has the same SQL for all values of these attributes. */
    public boolean hasOneTest(List<Attribute> attributes) {
        for (int i = 0; i < attributes.size(); i++) {
            if (!column(attributes.get(i)).hasOneTest()) {
                return false;
            }
        }
        return true;
    }

    /** Reads a result of these columns into arrays by attribute. */
    public RowReader<@Nullable Object[]> reader(List<MappedColumn> selected) {
        RowReader<@Nullable Object[]> plain =
                RowReader.plain(Lists.map(selected, column -> column.codec().reader()));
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
        return new InvalidValueException("Cannot read " + column.attribute() + " from "
                + column.info().describe() + key + ": " + reason + ". Such a column maps to "
                + FieldTypes.forColumn(column.info()) + "; other forms need a @Convert, or a change of the row.");
    }
}
