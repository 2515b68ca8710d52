package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Ordering;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A statement, and how to read its rows: first a model's columns, if it gives models, then other terms.
 *
 * @param labels the names of the terms, where they are the result
 * @param sources the statement's tables, where it reads models straight from them
 */
record Plan(
        ModelTable table,
        Select select,
        List<MappedColumn> columns,
        List<Term> terms,
        List<String> labels,
        @Nullable Sources sources) {

    Plan(ModelTable table, Select select, List<MappedColumn> columns, List<Term> terms, List<String> labels) {
        this(table, select, columns, terms, labels, null);
    }

    Layout layout() {
        return new Layout(
                table,
                columns,
                terms,
                labels,
                select.joins.isEmpty()
                        && select.from instanceof Source.Stored
                        && table.mapping().hasUniqueKey());
    }

    /** Its statement as it is, with nothing joined for {@code fetch}. */
    Prepared prepared() {
        return new Prepared(layout(), table.render(select), null);
    }

    /** Applies the limit and offset to each group of rows that agree in these values. */
    Plan slicedBy(List<Expr> partition, Compilation compilation) {
        if (!select.isSliced()) {
            return this;
        }
        String alias = compilation.newAlias();
        List<Expr> inner = Lists.plus(select.columns, new Expr.RowNumber(partition, select.order));
        List<Expr> outer = IntStream.range(0, inner.size())
                .<Expr>mapToObj(i -> new Expr.Text(alias + ".c" + i))
                .toList();
        Expr number = outer.get(outer.size() - 1);
        Select sliced = new Select(outer.subList(0, outer.size() - 1), new Source.Derived(select, alias));
        sliced.where = Expr.and(
                new Expr.Binary(number, ">", new Expr.Value(select.offset)),
                select.limit == Select.NO_LIMIT
                        ? Expr.TRUE
                        : new Expr.Binary(number, "<=", new Expr.Value(select.offset + select.limit)));
        sliced.order = List.of(Ordering.ascending(number));
        select.columns = Expr.numbered(inner);
        select.order = List.of();
        select.limit = Select.NO_LIMIT;
        select.offset = 0;
        return new Plan(table, sliced, columns, terms, labels);
    }
}
