package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.type.LiveColumn;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** One column of a table, to ask the database about. */
record TableColumn(JdbcDatabase database, TableInfo table, ColumnInfo column) implements LiveColumn {

    private static final Log LOG = LogFactory.getLog(TableColumn.class);

    /** A survey holds up the first request that needs it, so on a server it has to end within about a second. */
    private static final int SURVEYED_ROWS = 1_000_000;

    private static final int MOST_SHAPES = 10_000;

    /** No time, flag or UUID is longer, and not every engine can group large objects. */
    private static final int SURVEYED_CHARACTERS = 100;

    @Override
    public Optional<ColumnInfo> redeclared() {
        return database.rereadTable(table).flatMap(now -> now.column(column.name()));
    }

    @Override
    public List<Object> survey(String shape) {
        Dialect dialect = database.dialect();
        ColumnReader reader = dialect.reader(column);
        boolean whole = dialect.keepsAnyValue();
        String name = dialect.quote(column.name());
        String value =
                !whole && column.kind().isText() ? "SUBSTRING(" + name + ", 1, " + SURVEYED_CHARACTERS + ")" : name;
        String sql = "SELECT MIN(v), MAX(v), COUNT(*) FROM (SELECT " + value + " AS v FROM "
                + dialect.quote(table.name())
                + (whole ? ") surveyed GROUP BY typeof(v), " : limitTo(SURVEYED_ROWS + 1) + ") surveyed GROUP BY ")
                + shape + limitTo(MOST_SHAPES);
        List<Object> values = new ArrayList<>();
        LongAdder surveyed = new LongAdder();
        eachRow(sql, row -> {
            Stream.of(reader.read(row, 1), reader.read(row, 2))
                    .filter(Objects::nonNull)
                    .forEach(values::add);
            surveyed.add(row.getLong(3));
            return true;
        });
        if (!whole && surveyed.sum() > SURVEYED_ROWS) {
            LOG.warn("In '" + table.name() + "', " + column.describe()
                    + " can hold a value in several forms, and only its first "
                    + SURVEYED_ROWS
                    + " rows were looked at. A condition misses a form that only other rows have, until one of them has loaded."
                    + " Give the column the type of its values, or the field a @Convert or @EpochMillis.");
        }
        return values;
    }

    @Override
    public boolean anyMeets(String condition) {
        Dialect dialect = database.dialect();
        AtomicBoolean found = new AtomicBoolean();
        eachRow(
                "SELECT 1 FROM (SELECT " + dialect.quote(column.name()) + " AS v FROM " + dialect.quote(table.name())
                        + limitTo(SURVEYED_ROWS) + ") surveyed WHERE " + condition + limitTo(1),
                row -> found.getAndSet(true));
        return found.get();
    }

    @Override
    public Set<String> texts(Predicate<String> wanted) {
        Dialect dialect = database.dialect();
        Set<String> found = new LinkedHashSet<>();
        eachRow("SELECT " + dialect.quote(column.name()) + " FROM " + dialect.quote(table.name()), row -> {
            String text = row.getString(1);
            return text != null && wanted.test(text) && found.add(text);
        });
        return found;
    }

    @Override
    public @Nullable Object route() {
        return database.routes().current();
    }

    private String limitTo(int rows) {
        return database.dialect()
                .limit(rows, 0)
                .sql()
                .replace("OFFSET ?", "OFFSET 0")
                .replace("?", String.valueOf(rows));
    }

    private void eachRow(String sql, RowReader<Boolean> action) {
        if (!column.details().readable()) {
            return;
        }
        database.runner().withConnection("Looking at " + column.describe(), connection -> {
            try (Statement statement = connection.createStatement()) {
                statement.setFetchSize(database.dialect().streamingFetchSize(connection));
                try (ResultSet rows = statement.executeQuery(sql)) {
                    while (rows.next()) {
                        action.read(rows);
                    }
                }
            }
            return true;
        });
    }
}
