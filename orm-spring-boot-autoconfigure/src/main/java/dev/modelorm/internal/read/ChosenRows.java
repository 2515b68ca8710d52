package dev.modelorm.internal.read;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the models of a query again by their keys, in a statement that lacks its joins or its limit. */
final class ChosenRows {

    private ChosenRows() {}

    /** The condition that a row of the table is one of the query's. The model must have a key. */
    static Expr include(QueryCompiler query, QualifiedTable table) {
        List<Attribute> key = table.type().identifying();
        Plan plan = query.models(List.of());
        Select chosen = plan.select();
        List<Expr> keyColumns = Lists.map(key, query.sources.root::column);
        if (chosen.distinct && chosen.isSliced()) {
            // Distinct rows can be ordered only by what is selected. What follows the model's columns has its names.
            int own = plan.columns().size();
            chosen.columns = Lists.concat(
                    Expr.numbered(Lists.concat(keyColumns, chosen.columns.subList(0, own))),
                    chosen.columns.subList(own, chosen.columns.size()));
        } else {
            chosen.columns = Expr.numbered(keyColumns);
        }
        if (!chosen.isSliced()) {
            chosen.order = List.of();
            if (query.compilation.dialect().needsChosenKeysCopied()) {
                // A limit makes the engine copy just these keys.
                chosen.limit = Long.MAX_VALUE;
            }
        }
        String alias = query.compilation.newAlias();
        Select keys = new Select(
                IntStream.range(0, key.size())
                        .<Expr>mapToObj(i -> new Expr.Text(alias + ".c" + i))
                        .toList(),
                new Source.Derived(chosen, alias));
        Expr row = new Expr.Text(key.stream()
                .map(attribute -> table.qualifier() + "."
                        + table.table().mapping().column(attribute).quoted())
                .collect(Collectors.joining(", ", "(", ")")));
        return new Expr.Binary(row, "IN", new Expr.Subquery(keys));
    }
}
