package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the rows of a statement hold: first a model's columns, if it gives models, then other terms. Immutable. */
final class Layout {

    final ModelTable table;
    final List<MappedColumn> columns;
    final List<Term> terms;

    /** The names of the terms, where they are the result. */
    final List<String> labels;

    /** Whether no key can come twice. */
    final boolean distinctKeys;

    /** Gives the plain values of a row. */
    final RowReader<@Nullable Object[]> reader;

    Layout(ModelTable table, List<MappedColumn> columns, List<Term> terms, List<String> labels, boolean distinctKeys) {
        this.table = table;
        this.columns = columns;
        this.terms = terms;
        this.labels = labels;
        this.distinctKeys = distinctKeys;
        this.reader = RowReader.plain(
                Lists.concat(Lists.map(columns, column -> column.codec().reader()), Lists.map(terms, Term::reader)));
    }

    @Nullable
    Object[] decodeTerms(@Nullable Object[] plain) {
        @Nullable Object[] values = new Object[terms.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = terms.get(i).decode(plain[columns.size() + i]);
        }
        return values;
    }
}
