package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Persistence;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.sql.RawSql;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs whole SQL statements for their rows or models. Thread-safe. */
public final class RawReader {

    private static final Pattern LOCKING = Pattern.compile("(?i)\\b(for\\s+(update|share)|lock\\s+in\\s+share)\\b");

    private final Reader reader;
    private final Persistence persistence;

    public RawReader(Reader reader, Persistence persistence) {
        this.reader = reader;
        this.persistence = persistence;
    }

    public List<Row> rows(JdbcDatabase database, Expression sql) {
        Labelled columns =
                new Labelled(database.dialect(), label -> database.dialect().discoveringReader());
        List<@Nullable Object[]> rows = run(database, null, sql, columns);
        if (rows.stream().flatMap(Arrays::stream).anyMatch(value -> value == RowReader.Unreadable.VALUE)) {
            throw new InvalidValueException(
                    "The driver cannot convert a value of this result. Cast it in the SQL: " + sql.sql());
        }
        return ResultRows.of(persistence, columns.labels, rows);
    }

    public List<Model> models(ModelTable table, Expression sql) {
        TableMapping mapping = table.mapping();
        List<MappedColumn> selected = new ArrayList<>();
        List<Integer> positions = new ArrayList<>();
        Labelled columns = new Labelled(
                table.database().dialect(),
                label -> table.type()
                        .find(label)
                        .map(mapping::column)
                        .map(column -> column.codec().reader())
                        .orElse((row, index) -> null));
        List<@Nullable Object[]> rows = run(table.database(), table, sql, columns);
        for (int i = 0; i < columns.labels.size(); i++) {
            Optional<Attribute> attribute = table.type().find(columns.labels.get(i));
            if (attribute.isPresent()) {
                selected.add(mapping.column(attribute.get()));
                positions.add(i);
            }
        }
        for (Attribute attribute : table.type().attributes()) {
            if ((attribute.is(Role.KEY) || attribute.is(Role.TENANT) || attribute.is(Role.VERSION))
                    && !selected.contains(mapping.column(attribute))) {
                throw new InvalidQueryException("The SQL must select the column '"
                        + mapping.column(attribute).info().name() + "' to give " + table.type() + " models: "
                        + sql.sql());
            }
        }
        rows.replaceAll(row -> mapping.decode(
                selected, positions.stream().map(position -> row[position]).toArray()));
        return reader.materialize(
                table,
                rows,
                selected.containsAll(mapping.columns()),
                LOCKING.matcher(sql.sql()).find());
    }

    private List<@Nullable Object[]> run(
            JdbcDatabase database, @Nullable ModelTable table, Expression sql, Labelled columns) {
        boolean reads = RawSql.isRead(sql.sql(), database.dialect());
        Sql statement = RawSql.statement(database.prepare(sql), database.dialect());
        try {
            return database.runner()
                    .query(Call.of(table, reads ? Call.Mode.READ : Call.Mode.WRITE, statement), columns);
        } finally {
            if (!reads) {
                reader.transactions.afterBulkWrite(database);
                if (RawSql.mayDefine(sql.sql(), database.dialect())) {
                    database.forgetTables();
                }
            }
        }
    }

    /** Reads columns that are known only from the result. */
    private static final class Labelled implements RowReader<@Nullable Object[]> {

        final List<String> labels = new ArrayList<>();
        private final Dialect dialect;
        private final Function<String, ColumnReader> readers;
        private RowReader<@Nullable Object[]> plain = RowReader.plain(List.of());

        Labelled(Dialect dialect, Function<String, ColumnReader> readers) {
            this.dialect = dialect;
            this.readers = readers;
        }

        @Override
        public void begin(ResultSet result) throws SQLException {
            ResultSetMetaData columns = result.getMetaData();
            for (int i = 1; i <= columns.getColumnCount(); i++) {
                String label = dialect.plainName(columns.getColumnLabel(i));
                if (labels.stream().anyMatch(label::equalsIgnoreCase)) {
                    throw new InvalidQueryException("Two columns of the result are called " + Names.quoted(label)
                            + ", so one would hide the other. Rename one with AS.");
                }
                labels.add(label);
            }
            plain = RowReader.plain(labels.stream().map(readers).toList());
        }

        @Override
        public @Nullable Object[] read(ResultSet row) throws SQLException {
            return plain.read(row);
        }
    }
}
