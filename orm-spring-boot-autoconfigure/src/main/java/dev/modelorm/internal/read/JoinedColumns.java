package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.Expr;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * All columns of a joined table at their place in a result. Immutable.
 *
 * @param selected them all, with commas between
 * @param reader gives a model's values
 * @param joinedOn reads a column that is null only where the join found no row
 */
record JoinedColumns(
        TableMapping mapping,
        Expr selected,
        RowReader<@Nullable Object[]> reader,
        RowReader<@Nullable Object[]> joinedOn,
        @Nullable RowKey key) {

    /** The columns of a relation's targets. The offset is the number of columns before them. */
    static JoinedColumns of(QualifiedTable table, Relation relation, int offset) {
        TableMapping mapping = table.table().mapping();
        StringJoiner selected = new StringJoiner(", ");
        for (MappedColumn column : mapping.columns()) {
            Expr name = column.after(table.qualifier());
            selected.add(name instanceof Expr.Lossy lossy ? lossy.selected() : ((Expr.Text) name).sql());
        }
        Attribute theirs = relation.theirs().get(0);
        return new JoinedColumns(
                mapping,
                new Expr.Text(selected.toString()),
                mapping.wholeReaderAfter(offset),
                RowReader.plain(List.of(RowKey.readerAt(mapping.column(theirs), offset + theirs.index()))),
                RowKey.among(mapping, mapping.columns(), offset));
    }
}
