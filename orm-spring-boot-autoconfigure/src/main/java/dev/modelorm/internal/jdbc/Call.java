package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.sql.Sql;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One statement, to be run once for each list of values.
 *
 * @param table the model's table, if the statement is about one
 * @param columns the columns that the first values of each row are written to, as far as they are known
 */
public record Call(
        @Nullable ModelTable table,
        boolean write,
        String sql,
        List<List<@Nullable Object>> rows,
        List<MappedColumn> columns) {

    public static Call read(@Nullable ModelTable table, Sql sql) {
        return new Call(table, false, sql.text(), List.of(sql.values()), List.of());
    }

    public static Call write(@Nullable ModelTable table, Sql sql) {
        return new Call(table, true, sql.text(), List.of(sql.values()), List.of());
    }
}
