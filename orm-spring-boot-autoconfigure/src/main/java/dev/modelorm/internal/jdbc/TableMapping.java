package dev.modelorm.internal.jdbc;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.UnfitValue;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A model's attributes joined to the columns that its table really has. Immutable. */
public final class TableMapping {

    private final ModelType type;
    private final TableInfo info;
    private final String quotedName;
    private final List<MappedColumn> columns;

    TableMapping(ModelType type, TableInfo info, Conventions conventions, Dialect dialect) {
        this.type = type;
        this.info = info;
        this.quotedName = dialect.quote(info.name());
        List<String> problems = mismatches(type, info, conventions);
        if (!problems.isEmpty()) {
            throw new InvalidModelException(String.join("\n", problems));
        }
        this.columns = type.attributes().stream()
                .map(attribute -> {
                    ColumnInfo column =
                            info.column(conventions.column(attribute.column())).orElseThrow();
                    String quoted = dialect.quote(column.name());
                    return new MappedColumn(
                            attribute,
                            new Codec(attribute.type(), column, dialect),
                            quoted,
                            new Expr.Text(dialect.quote(info.name().name()) + "." + quoted));
                })
                .toList();
    }

    /** Everything that keeps the model from working on this table. */
    public static List<String> mismatches(ModelType type, TableInfo table, Conventions conventions) {
        List<String> problems = new ArrayList<>();
        for (Attribute attribute : type.attributes()) {
            String name = conventions.column(attribute.column());
            if (table.column(name).isEmpty()) {
                problems.add(attribute + " maps to the column '" + name + "', which the table '" + table.name()
                        + "' lacks. " + Names.suggestion(name, table.columnNames())
                        + " Add the column, name it with @Column, or make the field transient.");
            }
        }
        return problems;
    }

    public TableInfo info() {
        return info;
    }

    public String quotedName() {
        return quotedName;
    }

    /** In the order of the model's attributes. */
    public List<MappedColumn> columns() {
        return columns;
    }

    public MappedColumn column(Attribute attribute) {
        return columns.get(attribute.index());
    }

    public List<MappedColumn> columns(List<Attribute> attributes) {
        return attributes.stream().map(this::column).toList();
    }

    /** The condition that these attributes have these values. */
    public Expr matching(List<Attribute> attributes, List<Object> values) {
        List<Expr> parts = new ArrayList<>(attributes.size());
        for (int i = 0; i < attributes.size(); i++) {
            parts.add(column(attributes.get(i)).isEqualTo(values.get(i)));
        }
        return Expr.all(parts);
    }

    /** Reads a result of these columns into arrays by attribute, where other attributes are {@link Marker#ABSENT}. */
    public RowReader<@Nullable Object[]> reader(List<MappedColumn> selected) {
        MappedColumn[] order = selected.toArray(MappedColumn[]::new);
        boolean whole = order.length == columns.size();
        return row -> {
            @Nullable Object[] values = whole ? new Object[order.length] : Marker.allAbsent(columns.size());
            for (int i = 0; i < order.length; i++) {
                MappedColumn column = order[i];
                try {
                    Object value = column.codec().read(row, i + 1);
                    if (value == null && column.attribute().isPrimitive()) {
                        throw new UnfitValue("it is NULL, which a primitive cannot hold; use "
                                + column.attribute().type().javaType().getSimpleName());
                    }
                    values[column.attribute().index()] = value;
                } catch (UnfitValue e) {
                    throw unreadable(column, e.reason(), row, selected);
                } catch (SQLDataException | DateTimeException e) {
                    throw unreadable(column, "the driver cannot convert it", row, selected);
                }
            }
            return values;
        };
    }

    private InvalidValueException unreadable(
            MappedColumn column, String reason, ResultSet row, List<MappedColumn> selected) throws SQLException {
        StringJoiner key = new StringJoiner(", ", " of the row with the key ", "").setEmptyValue("");
        for (int i = 0; i < selected.size(); i++) {
            if (selected.get(i).attribute().is(Role.KEY)) {
                key.add(row.getString(i + 1));
            }
        }
        return new InvalidValueException("Cannot read " + column.attribute() + " from the column '"
                + column.info().name() + "'" + key + ": " + reason + ". Correct the row, or change the field's type in "
                + type + ".");
    }
}
