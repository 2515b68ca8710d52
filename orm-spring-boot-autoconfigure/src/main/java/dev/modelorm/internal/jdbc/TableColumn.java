package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.type.LiveColumn;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One column of a table, to ask the database about. */
record TableColumn(JdbcDatabase database, TableInfo table, ColumnInfo column) implements LiveColumn {

    @Override
    public Optional<ColumnInfo> redeclared() {
        return database.rereadTable(table).flatMap(now -> now.column(column.name()));
    }

    @Override
    public List<Object> sample() {
        if (!column.details().readable()) {
            return List.of();
        }
        Dialect dialect = database.dialect();
        ColumnReader reader = dialect.reader(column);
        return database.runner().withConnection("Sampling " + column.describe(), connection -> {
            List<Object> values = new ArrayList<>();
            try (Statement statement = connection.createStatement();
                    ResultSet rows = statement.executeQuery(dialect.sample(dialect.quote(table.name()), column))) {
                while (rows.next()) {
                    Optional.ofNullable(reader.read(rows, 1)).ifPresent(values::add);
                }
            }
            return values;
        });
    }
}
