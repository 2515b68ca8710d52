package dev.modelorm.internal.read;

import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.sql.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * All columns of a joined table at their place in a result. Immutable.
 *
 * @param selected them all, with commas between
 */
record JoinedColumns(
        TableMapping mapping,
        Expr selected,
        RowReader<@Nullable Object[]> reader,
        @Nullable RowKey key) {

    /** For a table whose columns come after so many others. */
    static JoinedColumns of(QualifiedTable table, int offset) {
        TableMapping mapping = table.table().mapping();

        StringJoiner selected = new StringJoiner(", ");
        List<ColumnReader> readers = new ArrayList<>();
        for (MappedColumn column : mapping.columns()) {
            Expr name = column.after(table.qualifier());
            selected.add(name instanceof Expr.Lossy lossy ? lossy.selected() : ((Expr.Text) name).sql());
            readers.add(RowKey.readerAt(column, offset + readers.size()));
        }
        return new JoinedColumns(
                mapping,
                new Expr.Text(selected.toString()),
                RowReader.plain(readers),
                RowKey.among(mapping, mapping.columns(), offset));
    }
}
