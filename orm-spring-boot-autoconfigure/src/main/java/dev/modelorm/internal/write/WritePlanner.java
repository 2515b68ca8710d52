package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.RowFilters;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.sql.Command;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.RawSql;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.BoundedCache;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides which columns a write names and which it reads back, and gives it its statement. Thread-safe. */
final class WritePlanner {

    /** What all writes that name the same columns have in common. */
    private record Shape(String sql, List<MappedColumn> written, List<MappedColumn> wanted) {}

    private record ShapeKey(TableMapping mapping, boolean insert, long columns) {
        static ShapeKey ofInsert(TableMapping mapping, long columns) {
            return new ShapeKey(mapping, true, columns);
        }

        static ShapeKey ofUpdate(TableMapping mapping, long columns) {
            return new ShapeKey(mapping, false, columns);
        }
    }

    private static final int MOST_SHAPES = 4096;

    private final BoundedCache<ShapeKey, Shape> shapes = new BoundedCache<>(MOST_SHAPES);

    private final RowFilters filters;

    WritePlanner(RowFilters filters) {
        this.filters = filters;
    }

    void planInsert(RowWrite write) {
        TableMapping mapping = write.table.mapping();
        List<MappedColumn> columns = mapping.columns();
        drawKey(write);
        List<MappedColumn> twins = SharedColumns.reconcile(write);
        boolean reusable = isReusable(write) && !write.locksDuplicates;
        long named = 0;
        if (reusable) {
            List<@Nullable Object> values = new ArrayList<>(columns.size());
            for (int i = 0; i < columns.size(); i++) {
                MappedColumn column = columns.get(i);
                Object value = column.attribute().get(write.model);
                if (!isLeftToDatabase(write, column, value)) {
                    named |= 1L << i;
                    values.add(driverValue(write, column, value));
                }
            }
            if (reuse(write, ShapeKey.ofInsert(mapping, named), values)) {
                return;
            }
        }
        List<MappedColumn> written = columns.stream()
                .filter(column -> !twins.contains(column))
                .filter(column -> write.state.expression(column.attribute()) != null
                        || !isLeftToDatabase(write, column, column.attribute().get(write.model)))
                .toList();
        Sql sql = write.table.render(new Command.Insert(mapping.quotedName(), assignments(write, written)));
        // MariaDB asks for the right to update each column of such an insert.
        String suffix = write.locksDuplicates
                        && !written.isEmpty()
                        && written.stream()
                                .allMatch(column -> column.info().details().updatable())
                ? write.table
                        .database()
                        .dialect()
                        .lockingDuplicates(written.get(0).quoted())
                : "";
        useStatement(
                write,
                reusable ? ShapeKey.ofInsert(mapping, named) : null,
                new Sql(sql.text() + suffix, sql.values()),
                written,
                column -> !written.contains(column) || isMadeByDatabase(write, column));
    }

    /** The attributes are in their model's order. */
    void planUpdate(RowWrite write, List<Attribute> changed) {
        TableMapping mapping = write.table.mapping();
        Attribute version = write.type.version();
        Object expected = version == null ? null : version.get(write.model);
        write.expectedVersion = expected;
        List<MappedColumn> twins = SharedColumns.reconcile(write);
        List<Attribute> named = twins.isEmpty() ? changed : SharedColumns.owners(mapping, changed);
        if (version != null) {
            write.revision.assign(version, version.accept(expected == null ? 0 : ((Number) expected).longValue() + 1));
            named = new ArrayList<>(named);
            named.remove(version);
            named.add(version);
        }
        ShapeKey key = null;
        // Otherwise the condition depends on more than the key and the version.
        if (isReusable(write)
                && write.leftOut.isEmpty()
                && write.type.tenant().isEmpty()
                && write.matches == Visibility.ALL
                && (version == null
                        || (expected != null && mapping.column(version).hasOneTest()))
                && mapping.hasOneTest(write.type.key())) {
            List<@Nullable Object> values = new ArrayList<>(named.size() + 2);
            long columns = 0;
            for (Attribute attribute : named) {
                columns |= 1L << attribute.index();
                values.add(driverValue(write, mapping.column(attribute), attribute.get(write.model)));
            }
            for (Attribute part : write.type.key()) {
                mapping.column(part).addTestValues(requireNonNull(ModelState.valueOf(write.model, part)), values);
            }
            if (version != null) {
                values.add(mapping.column(version).encode(expected));
            }
            key = ShapeKey.ofUpdate(mapping, columns);
            if (reuse(write, key, values)) {
                return;
            }
        }
        // MariaDB lets an expression see the columns assigned before it.
        List<MappedColumn> written = mapping.columns(named.stream()
                .sorted(Comparator.comparing(attribute -> write.state.expression(attribute) == null))
                .toList());
        Sql sql = write.table.render(new Command.Update(
                filters.source(write.table, write.matches), assignments(write, written), identifying(write, expected)));
        useStatement(
                write,
                key,
                sql,
                written,
                column -> written.contains(column)
                        ? isMadeByDatabase(write, column)
                        : (column.attribute().is(Role.DATABASE_STAMP)
                                        || twins.contains(column)
                                        || column.info().filled() == ColumnInfo.Filled.COMPUTED)
                                && !write.leftOut.contains(column.attribute()));
    }

    void planDelete(RowWrite write) {
        Attribute version = write.type.version();
        write.expectedVersion = version == null ? null : version.get(write.model);
        write.sql = write.table.render(new Command.Delete(
                filters.source(write.table, Visibility.ALL), identifying(write, write.expectedVersion)));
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

    /** Takes a key's default before the insert, where nothing would tell it afterwards. */
    private static void drawKey(RowWrite write) {
        write.table.mapping().keyDefaults().forEach((key, sql) -> {
            if (key.attribute().get(write.model) == null && write.state.expression(key.attribute()) == null) {
                write.revision.assign(
                        key.attribute(),
                        write.table
                                .database()
                                .runner()
                                .query(
                                        Call.read(write.table, Sql.of(sql)),
                                        row -> requireNonNull(key.codec().read(row, 1)))
                                .get(0));
            }
        });
    }

    private static boolean isMadeByDatabase(RowWrite write, MappedColumn written) {
        return write.state.expression(written.attribute()) != null
                || (written.codec().pairing().isRewritten()
                        && written.info().details().readable());
    }

    private static boolean isReusable(RowWrite write) {
        return write.table.mapping().sharedColumns().isEmpty()
                && !write.state.hasExpressions()
                && write.type.attributes().size() <= Long.SIZE;
    }

    private boolean reuse(RowWrite write, ShapeKey key, List<@Nullable Object> values) {
        Shape shape = shapes.get(key);
        if (shape == null) {
            return false;
        }
        write.sql = new Sql(shape.sql(), values);
        write.written = shape.written();
        write.wanted = shape.wanted();
        return true;
    }

    private void useStatement(
            RowWrite write,
            @Nullable ShapeKey key,
            Sql sql,
            List<MappedColumn> written,
            Predicate<MappedColumn> wanted) {
        TableMapping mapping = write.table.mapping();
        write.sql = sql;
        write.written = written;
        write.wanted = mapping.columns().stream().filter(wanted).toList();
        if (key != null) {
            shapes.put(key, new Shape(sql.text(), written, write.wanted));
        }
    }

    private Expr identifying(RowWrite write, @Nullable Object expectedVersion) {
        Expr key = filters.identifying(write.table, requireNonNull(write.state.stored()));
        Attribute version = write.type.version();
        return version == null
                ? key
                : Expr.and(key, write.table.mapping().column(version).isEqualTo(expectedVersion));
    }

    private static List<Command.Assignment> assignments(RowWrite write, List<MappedColumn> columns) {
        JdbcDatabase database = write.table.database();
        List<Command.Assignment> assignments = new ArrayList<>();
        Map<String, Expression> byColumn = new LinkedHashMap<>();
        for (MappedColumn column : columns) {
            Expression expression = write.state.expression(column.attribute());
            byColumn.compute(column.info().name(), (name, none) -> expression);
            assignments.add(new Command.Assignment(
                    column.quoted(),
                    expression != null
                            ? RawSql.assigned(database.prepare(expression), column.info(), database.dialect())
                            : new Expr.Value(driverValue(
                                    write, column, column.attribute().get(write.model)))));
        }
        RawSql.requireIndependent(byColumn, database.dialect());
        return assignments;
    }

    private static @Nullable Object driverValue(RowWrite write, MappedColumn column, @Nullable Object value) {
        Attribute attribute = column.attribute();
        if (column.info().filled() == ColumnInfo.Filled.COMPUTED) {
            throw new InvalidValueException(
                    attribute + " is computed by the database, and cannot be written. Leave it unchanged.");
        }
        // A reference that cannot be NULL for now may have a constraint that waits for the commit.
        if (write.mustWait(attribute) && (value == null || column.info().nullable())) {
            write.deferred =
                    write.deferred.contains(attribute) ? write.deferred : Lists.plus(write.deferred, attribute);
            return null;
        }
        Relation relation = attribute.relation();
        if (value == null && relation != null && Refs.assigned(relation.ref(write.model)) != null) {
            throw new InvalidValueException(relation + " points at a " + relation.target() + " whose "
                    + Attribute.names(relation.theirs()) + " is null. Give it a value.");
        }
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
        return column.encodeForWrite(fitted);
    }

    private static boolean isLeftToDatabase(RowWrite write, MappedColumn column, @Nullable Object value) {
        Attribute attribute = column.attribute();
        ColumnInfo.Filled filled = column.info().filled();
        if (value == null) {
            return isFilledByDatabase(column)
                    && !attribute.isSetToNull(write.model)
                    && !attribute.awaitsTarget(write.model);
        }
        if (filled == ColumnInfo.Filled.BY_COUNTER && value instanceof Number number && number.longValue() == 0) {
            return attribute.isPrimitive() || write.table.database().dialect().countsFromZeroKey();
        }
        return filled == ColumnInfo.Filled.COMPUTED && value.equals(attribute.blank());
    }
}
