package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.StatementRunner;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.sql.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.IncorrectUpdateSemanticsDataAccessException;

/** Inserts a row that a trigger or a rule may store in another table, and finds it again by its key. Runs in a transaction. */
final class RoutedInsert {

    private RoutedInsert() {}

    static boolean isNeededFor(ModelTable table) {
        TableInfo.Inserts inserts = table.mapping().info().inserts();
        return inserts != TableInfo.Inserts.STORED && inserts != TableInfo.Inserts.TRIGGERED;
    }

    /** The function gives the rows, of all columns, that have a write's key. */
    static void run(RowWrite write, Function<RowWrite, List<@Nullable Object[]>> lookUp) {
        TableMapping mapping = write.table.mapping();
        StatementRunner runner = write.table.database().runner();
        boolean keyIsGiven =
                !write.type.key().isEmpty() && write.written.containsAll(mapping.columns(write.type.key()));
        boolean keyWasTaken = keyIsGiven && !lookUp.apply(write).isEmpty();
        boolean counted;
        if (mapping.info().inserts() == TableInfo.Inserts.ROUTED && !write.wanted.isEmpty()) {
            List<@Nullable Object[]> rows = runner.query(
                    RowWrite.call(List.of(write), BatchRunner.returning(write.wanted)), mapping.reader(write.wanted));
            if (!rows.isEmpty()) {
                write.returned = rows.get(0);
                return;
            }
            counted = false;
        } else {
            counted = runner.update(RowWrite.call(List.of(write), "")) > 0;
        }
        if (write.type.key().isEmpty()) {
            // There is nothing to find the row by.
            write.wanted = List.of();
        } else if (!counted || !write.wanted.isEmpty()) {
            write.returned = keyIsGiven ? null : drawnKey(write);
            List<@Nullable Object[]> rows = lookUp.apply(write);
            if (keyWasTaken || rows.size() != 1) {
                throw lost(write, "a trigger or a rule dropped it, gave it another key, or met a row with its key");
            }
            write.returned = rows.get(0);
        }
    }

    private static @Nullable Object[] drawnKey(RowWrite write) {
        TableMapping mapping = write.table.mapping();
        JdbcDatabase database = write.table.database();
        @Nullable Object[] values = new Object[mapping.columns().size()];
        for (MappedColumn column : mapping.columns(write.type.key())) {
            if (write.written.contains(column)) {
                values[column.attribute().index()] = column.attribute().get(write.model);
                continue;
            }
            Fragment query = database.dialect()
                    .lastNumber(mapping.info().name(), column.info())
                    .orElseThrow(() ->
                            lost(write, "a trigger or a rule stores it, and its key cannot be learnt; set the key"));
            values[column.attribute().index()] = database.runner()
                    .query(
                            Call.read(write.table, new Sql(query.sql(), new ArrayList<>(query.values()))),
                            row -> requireNonNull(column.codec().read(row, 1)))
                    .get(0);
        }
        return values;
    }

    private static DataAccessException lost(RowWrite write, String why) {
        return new IncorrectUpdateSemanticsDataAccessException("The new " + write.type + " is not stored in '"
                + write.table.name() + "': " + why + ". SQL: " + write.sql.text());
    }
}
