package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnKind;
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
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.sql.RawSql;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** How the columns of a result are read, and what its rows become. */
    record Form<R>(Readers readers, Function<List<String>, Function<List<@Nullable Object[]>, List<R>>> mappers) {}

    /** Chooses how one column of a result is read. */
    interface Readers {
        ColumnReader of(String label, List<String> labels);
    }

    /** A column of a result. */
    record ResultColumn(String label, String stored, ColumnKind kind) {}

    public List<Row> rows(JdbcDatabase database, Expression sql) {
        return list(
                database,
                null,
                sql.sql(),
                RawSql.statement(database.prepare(sql), database.dialect()),
                rows(database, sql.sql()));
    }

    public List<Model> models(ModelTable table, Expression sql) {
        JdbcDatabase database = table.database();
        return list(
                database,
                table,
                sql.sql(),
                RawSql.statement(database.prepare(sql), database.dialect()),
                models(table, sql.sql(), null));
    }

    Form<Row> rows(JdbcDatabase database, String sql) {
        return values(database, sql, labels -> rows -> ResultRows.of(persistence, labels, rows));
    }

    <R> Form<R> values(
            JdbcDatabase database,
            String sql,
            Function<List<String>, Function<List<@Nullable Object[]>, List<R>>> mappers) {
        return new Form<>(
                (label, labels) -> database.dialect().discoveringReader(),
                labels -> mappers.apply(labels).compose(rows -> {
                    if (rows.stream().flatMap(Arrays::stream).anyMatch(value -> value == RowReader.Unreadable.VALUE)) {
                        throw new InvalidValueException(
                                "The driver cannot convert a value of this result. Cast it in the SQL: " + sql);
                    }
                    return rows;
                }));
    }

    /**
     * Makes models of a result. For a stream, {@code streamed} is the stamp from before it was read, and its models
     * stay out of the identity map.
     */
    Form<Model> models(ModelTable table, String sql, @Nullable ReadStamp streamed) {
        TableMapping mapping = table.mapping();
        Readers readers = (label, labels) -> columnFor(label, labels, table)
                .map(column -> column.codec().reader())
                .orElse((row, index) -> null);
        return new Form<>(readers, labels -> {
            List<Integer> positions = IntStream.range(0, labels.size())
                    .filter(i -> columnFor(labels.get(i), labels, table).isPresent())
                    .boxed()
                    .toList();
            List<MappedColumn> selected = positions.stream()
                    .map(i -> columnFor(labels.get(i), labels, table).orElseThrow())
                    .toList();
            for (Attribute attribute : table.type().attributes()) {
                if ((attribute.is(Role.KEY) || attribute.is(Role.TENANT) || attribute.is(Role.VERSION))
                        && !selected.contains(mapping.column(attribute))) {
                    throw new InvalidQueryException("The SQL must select the column '"
                            + mapping.column(attribute).info().name() + "' to give " + table.type() + " models: "
                            + sql);
                }
            }
            return rows -> {
                rows.replaceAll(row -> mapping.decode(
                        selected,
                        positions.stream().map(position -> row[position]).toArray()));
                return reader.materialize(
                        table,
                        rows,
                        selected.containsAll(mapping.columns()),
                        LOCKING.matcher(sql).find(),
                        streamed);
            };
        });
    }

    /** A label may be a property's name, unless the result has that property's own column as well. */
    private static Optional<MappedColumn> columnFor(String label, List<String> labels, ModelTable table) {
        Optional<MappedColumn> named = table.type().find(label).map(table.mapping()::column);
        String own = named.map(column -> column.info().name()).orElse(label);
        return (own.equalsIgnoreCase(label) || labels.stream().noneMatch(own::equalsIgnoreCase))
                ? named
                : table.mapping().columns().stream()
                        .filter(column -> column.info().name().equalsIgnoreCase(label))
                        .findFirst();
    }

    /** Runs the statement. The text is the SQL as the user wrote it, whose keywords tell whether it writes. */
    <R> List<R> list(JdbcDatabase database, @Nullable ModelTable table, String text, Sql statement, Form<R> form) {
        Labelled columns = new Labelled(database.dialect(), form.readers());
        boolean reads = RawSql.isRead(text, database.dialect());
        List<@Nullable Object[]> rows;
        try {
            rows = database.runner()
                    .query(Call.of(table, reads ? Call.Mode.READ : Call.Mode.WRITE, statement), columns);
        } finally {
            if (!reads) {
                afterWrite(database, text);
            }
        }
        return form.mappers().apply(columns.labels()).apply(rows);
    }

    /** Runs a statement that writes, and returns its number of rows. */
    public long execute(JdbcDatabase database, String text, Sql statement) {
        try {
            return database.runner().update(Call.write(null, statement));
        } finally {
            afterWrite(database, text);
        }
    }

    <R> Stream<R> stream(ModelTable table, Sql query, Form<R> form) {
        Labelled columns = new Labelled(table.database().dialect(), form.readers());
        Supplier<Function<List<@Nullable Object[]>, List<R>>> mapper =
                Memo.of(() -> form.mappers().apply(columns.labels()));
        RowReader<@Nullable Object[]> rows = row -> {
            if (columns.columns.isEmpty()) {
                columns.begin(row);
            }
            return columns.read(row);
        };
        return new Streamer(reader)
                .spooled(
                        sink -> table.database().runner().stream(Call.read(table, query), rows, sink),
                        chunk -> mapper.get().apply(chunk));
    }

    List<ResultColumn> columnsOf(ModelTable table, Sql query) {
        Labelled columns = new Labelled(table.database().dialect(), (label, labels) -> (row, index) -> null);
        table.database().runner().query(Call.read(table, query), columns);
        return List.copyOf(columns.columns);
    }

    ReadStamp now(ModelTable table) {
        try (ThreadContext context = reader.transactions.enter(table.database())) {
            return context.scope().identities().now();
        }
    }

    private void afterWrite(JdbcDatabase database, String text) {
        reader.transactions.afterBulkWrite(database);
        if (RawSql.mayDefine(text, database.dialect())) {
            database.forgetTables();
        }
    }

    /** Reads columns that are known only from the result. */
    private static final class Labelled implements RowReader<@Nullable Object[]> {

        final List<ResultColumn> columns = new ArrayList<>();
        private final Dialect dialect;
        private final Readers readers;
        private RowReader<@Nullable Object[]> plain = RowReader.plain(List.of());

        Labelled(Dialect dialect, Readers readers) {
            this.dialect = dialect;
            this.readers = readers;
        }

        List<String> labels() {
            return columns.stream().map(ResultColumn::label).toList();
        }

        @Override
        public void begin(ResultSet result) throws SQLException {
            ResultSetMetaData described = result.getMetaData();
            for (int i = 1; i <= described.getColumnCount(); i++) {
                String label = dialect.plainName(described.getColumnLabel(i));
                if (columns.stream().map(ResultColumn::label).anyMatch(label::equalsIgnoreCase)) {
                    throw new InvalidQueryException("Two columns of the result are called " + Names.quoted(label)
                            + ", so one would hide the other. Rename one with AS.");
                }
                columns.add(new ResultColumn(
                        label,
                        described.getColumnLabel(i),
                        dialect.kindOf(Objects.requireNonNullElse(described.getColumnTypeName(i), ""))));
            }
            List<String> labels = labels();
            plain = RowReader.plain(
                    labels.stream().map(label -> readers.of(label, labels)).toList());
        }

        @Override
        public @Nullable Object[] read(ResultSet row) throws SQLException {
            return plain.read(row);
        }
    }
}
