package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.RowFilters;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.sql.Command;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.RawSql;
import dev.modelorm.internal.sql.Sql;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Decides which columns a write names and which it reads back, and renders its statement. */
final class WritePlanner {

    private final RowFilters filters;

    WritePlanner(RowFilters filters) {
        this.filters = filters;
    }

    void planInsert(RowWrite write) {
        TableMapping mapping = write.table.mapping();
        List<Command.Assignment> values = new ArrayList<>();
        for (MappedColumn column : mapping.columns()) {
            if (write.state.expression(column.attribute()) == null && isLeftToDatabase(write, column)) {
                write.wanted.add(column);
            } else {
                values.add(assignment(write, column));
            }
        }
        Sql sql = write.table.render(new Command.Insert(mapping.quotedName(), values));
        write.sql = !write.locksDuplicates || values.isEmpty()
                ? sql
                : new Sql(
                        sql.text()
                                + write.table
                                        .database()
                                        .dialect()
                                        .lockingDuplicates(values.get(0).column()),
                        sql.values());
    }

    void planUpdate(RowWrite write, List<Attribute> changed) {
        TableMapping mapping = write.table.mapping();
        Expr where = identifying(write);
        List<Attribute> ordered = new ArrayList<>(changed);
        Attribute version = write.type.version();
        if (version != null) {
            Object expected = version.get(write.model);
            write.revision.assign(version, version.accept(expected == null ? 0 : ((Number) expected).longValue() + 1));
            ordered.remove(version);
            ordered.add(version);
        }
        // MariaDB lets an expression see the columns assigned before it.
        ordered.sort(Comparator.comparing(attribute -> write.state.expression(attribute) == null));
        List<Command.Assignment> values = ordered.stream()
                .map(attribute -> assignment(write, mapping.column(attribute)))
                .toList();
        for (MappedColumn column : mapping.columns()) {
            boolean made =
                    column.attribute().is(Role.DATABASE_STAMP) || column.info().filled() == ColumnInfo.Filled.COMPUTED;
            if (made && !write.isChanged(column.attribute())) {
                write.wanted.add(column);
            }
        }
        write.sql = write.table.render(new Command.Update(filters.source(write.table, write.matches), values, where));
    }

    void planDelete(RowWrite write) {
        write.sql =
                write.table.render(new Command.Delete(filters.source(write.table, Visibility.ALL), identifying(write)));
    }

    private Expr identifying(RowWrite write) {
        TableMapping mapping = write.table.mapping();
        Expr key = filters.identifying(write.table, requireNonNull(write.state.stored));
        Attribute version = write.type.version();
        return version == null ? key : Expr.and(key, mapping.column(version).isEqualTo(version.get(write.model)));
    }

    private static Command.Assignment assignment(RowWrite write, MappedColumn column) {
        Attribute attribute = column.attribute();
        if (column.info().filled() == ColumnInfo.Filled.COMPUTED) {
            throw new InvalidValueException(
                    attribute + " is computed by the database, and cannot be written. Leave it unchanged.");
        }
        write.written.add(column);
        Expression expression = write.state.expression(attribute);
        if (expression != null) {
            write.wanted.add(column);
            return new Command.Assignment(
                    column.quoted(),
                    RawSql.bracketed(
                            write.table.database().prepare(expression),
                            write.table.database().dialect()));
        }
        if (write.mustWait(attribute)) {
            write.deferred.add(attribute);
            return new Command.Assignment(column.quoted(), new Expr.Value(null));
        }
        Object value = attribute.get(write.model);
        if (value == null && attribute.is(Role.KEY)) {
            throw new InvalidValueException(attribute + " is null, and is "
                    + (write.insert
                            ? "a key that the column '" + column.info().name()
                                    + "' does not generate. Set it, or make the column an identity or auto-increment one."
                            : "the key of a stored row. To store a copy, make a new model."));
        }
        Object fitted = column.fit(value);
        if (!Objects.equals(fitted, value)) {
            write.revision.assign(attribute, fitted);
        }
        return new Command.Assignment(column.quoted(), new Expr.Value(column.encodeForWrite(fitted)));
    }

    private static boolean isLeftToDatabase(RowWrite write, MappedColumn column) {
        Attribute attribute = column.attribute();
        ColumnInfo.Filled filled = column.info().filled();
        Object value = attribute.get(write.model);
        if (filled == ColumnInfo.Filled.BY_COUNTER && value instanceof Number number && number.longValue() == 0) {
            return attribute.isPrimitive() || write.table.database().dialect().countsFromZeroKey();
        }
        return Objects.equals(value, attribute.blank())
                && (filled == ColumnInfo.Filled.COMPUTED
                        || (value == null
                                && isFilledByDatabase(column)
                                && !attribute.isSetToNull(write.model)
                                && !attribute.awaitsTarget(write.model)));
    }

    /** Whether an insert leaves a null in this column to the database. */
    static boolean isFilledByDatabase(MappedColumn column) {
        Attribute attribute = column.attribute();
        return attribute.is(Role.DATABASE_DEFAULT)
                || attribute.is(Role.DATABASE_STAMP)
                || switch (column.info().filled()) {
                    case NEVER -> false;
                    case BY_DEFAULT -> attribute.is(Role.KEY);
                    case BY_COUNTER, COMPUTED -> true;
                };
    }
}
