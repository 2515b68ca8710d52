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
        Mode mode,
        String sql,
        List<List<@Nullable Object>> rows,
        List<MappedColumn> columns) {

    /** Stands for work on a connection that is no statement of the application's. */
    static final Call NO_STATEMENT = read(null, Sql.of(""));

    /** What a statement does, and so where it may run. */
    public enum Mode {
        READ,
        /** A read that a replica may answer. */
        READ_ANYWHERE,
        WRITE
    }

    public static Call of(@Nullable ModelTable table, Mode mode, Sql sql) {
        return new Call(table, mode, sql.text(), List.of(sql.values()), List.of());
    }

    public static Call read(@Nullable ModelTable table, Sql sql) {
        return of(table, Mode.READ, sql);
    }

    public static Call write(@Nullable ModelTable table, Sql sql) {
        return of(table, Mode.WRITE, sql);
    }

    /** Writes that all have the first one's text. */
    public static Call batch(@Nullable ModelTable table, List<Sql> statements) {
        return new Call(
                table,
                Mode.WRITE,
                statements.get(0).text(),
                statements.stream().map(Sql::values).toList(),
                List.of());
    }

    public boolean write() {
        return mode == Mode.WRITE;
    }
}
