package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Ordering;
import dev.modelorm.internal.sql.RawSql;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.data.domain.Sort;

/** Works out what one query is ordered by: the order that it states, then what keeps ties in place if it asks for that. */
final class QueryOrder {

    /**
     * One term of the order.
     *
     * @param name its key in a keyset's position
     * @param folded whether it ignores letter case
     */
    record Sorted(String name, Term term, boolean folded, Ordering ordering) {}

    private final QuerySpec spec;
    private final Sources sources;
    private final Selection selection;
    private final Compilation compilation;

    QueryOrder(QuerySpec spec, Sources sources, Selection selection) {
        this.spec = spec;
        this.sources = sources;
        this.selection = selection;
        this.compilation = sources.compilation;
    }

    List<Sorted> terms() {
        List<Sorted> order = new ArrayList<>();
        for (Object stated : spec.order) {
            if (stated instanceof Sort.Order by) {
                order.add(sorted(by, orderTerm(by.getProperty())));
            } else {
                compilation.rawParts++;
                Term raw = Term.raw(
                        "",
                        RawSql.fragment(compilation.database.prepare((Expression) stated), compilation.dialect()),
                        compilation.dialect());
                order.add(new Sorted("", raw, false, Ordering.ascending(raw.expr())));
            }
        }
        if (spec.stable) {
            tieBreakers().forEach(tie -> {
                Term term = tie.getValue();
                if (order.stream()
                        .noneMatch(
                                known -> !known.folded() && known.term().expr().equals(term.expr()))) {
                    order.add(sorted(Sort.Order.asc(ownName(tie.getKey(), term, order)), term));
                }
            });
        }
        return order;
    }

    /** A table that the query reaches twice has two columns of each name, and a position needs a key for each. */
    private static String ownName(String name, Term term, List<Sorted> order) {
        return Lists.any(
                        order,
                        known -> known.name().equals(name)
                                && !known.term().expr().equals(term.expr()))
                ? name + "_" + order.size()
                : name;
    }

    private Term orderTerm(String name) {
        Term term = selection.extra(name);
        if (spec.distinct
                && selection.labelled.isEmpty()
                && !spec.joins.isEmpty()
                && (!sources.root.equals(term.source()) || term.nature() == Term.Nature.OF_CHILDREN)) {
            throw new InvalidQueryException(Names.quoted(name) + " is not a column of " + sources.root.type()
                    + ", so distinct rows have no one value for it. Filter with has() instead of a join.");
        }
        return term;
    }

    private Sorted sorted(Sort.Order by, Term term) {
        boolean folded = by.isIgnoreCase() && term.codec().column().kind().isText();
        int position = (term.nature() == Term.Nature.RAW || term.nature() == Term.Nature.OF_CHILDREN)
                ? selection.positionOf(term)
                : -1;
        Expr expr = folded
                ? Expr.around("LOWER(", term.expr(), ")")
                : position >= 0 ? new Expr.Text(selection.aliasAt(position)) : sortedForm(selection.inResultRow(term));
        Ordering ordering = new Ordering(expr, by.isDescending(), by.getNullHandling());
        return new Sorted(by.getProperty(), term, folded, spec.reversed ? ordering.reversed() : ordering);
    }

    private Expr sortedForm(Term term) {
        return term.codec().isPlain() ? term.sorted() : compilation.gap(unused -> term.sorted());
    }

    /** Terms that together tell each row of the result from every other. */
    private List<Map.Entry<String, Term>> tieBreakers() {
        List<Map.Entry<String, Term>> terms = new ArrayList<>();
        if (selection.isGrouped() || (spec.distinct && !selection.labelled.isEmpty())) {
            (spec.distinct ? selection.labelled.values() : selection.groups)
                    .forEach(term -> terms.add(Map.entry(term.label(), term)));
            return terms;
        }
        // Raw SQL alone may be an aggregate, which cannot be ordered by a key.
        if (!spec.selection.isEmpty() && spec.selection.stream().allMatch(selected -> selected.raw() != null)) {
            return terms;
        }
        Map<QualifiedTable, String> tables = new LinkedHashMap<>(Map.of(sources.root, ""));
        if (!spec.distinct) {
            sources.joined.forEach((table, name) -> tables.put(table, name + "."));
        }
        tables.forEach((table, prefix) -> {
            ModelType type = table.type();
            boolean oneTenant = type.tenant().isEmpty()
                    || !compilation.filters.tenancy().view().across();
            (type.key().isEmpty() ? type.attributes() : oneTenant ? type.key() : type.identifying())
                    .forEach(attribute ->
                            terms.add(Map.entry(prefix + type.distinctName(attribute), table.term(attribute))));
        });
        return terms;
    }
}
