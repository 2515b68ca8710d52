package dev.modelorm.internal.read;

import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.sql.Expr;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table's primary key within a result, which tells a row that a join has repeated from another.
 *
 * @param reader reads the plain values of its columns
 */
record RowKey(List<MappedColumn> columns, RowReader<@Nullable Object[]> reader) {

    /**
     * Finds the key among the selected columns, of which the first is at the offset. Null if the table has no unique
     * key, or a part of it is not selected as it is stored.
     */
    static @Nullable RowKey among(TableMapping mapping, List<MappedColumn> selected, int offset) {
        if (!mapping.hasUniqueKey()) {
            return null;
        }
        List<MappedColumn> columns = new ArrayList<>(1);
        List<ColumnReader> readers = new ArrayList<>(1);
        for (String name : mapping.info().primaryKey()) {
            int position = 0;
            while (position < selected.size()
                    && !selected.get(position).info().name().equals(name)) {
                position++;
            }
            if (position == selected.size() || selected.get(position).qualified() instanceof Expr.Lossy) {
                return null;
            }
            columns.add(selected.get(position));
            readers.add(readerAt(selected.get(position), offset + position));
        }
        return new RowKey(columns, RowReader.plain(readers));
    }

    /** Reads the column at this offset, counted from 0. */
    static ColumnReader readerAt(MappedColumn column, int offset) {
        ColumnReader reader = column.codec().reader();
        return (row, unused) -> reader.read(row, offset + 1);
    }

    /** A value that is equal for equal keys; null if a part is missing, as SQLite allows. */
    @Nullable
    Object read(ResultSet row) throws SQLException {
        @Nullable Object[] parts = reader.read(row);
        for (int i = 0; i < parts.length; i++) {
            if (parts[i] == null || parts[i] == RowReader.Unreadable.VALUE) {
                return null;
            }
            if (parts[i] instanceof byte[] bytes) {
                parts[i] = ByteBuffer.wrap(bytes);
            }
        }
        return parts.length == 1 ? parts[0] : Arrays.asList(parts);
    }
}
