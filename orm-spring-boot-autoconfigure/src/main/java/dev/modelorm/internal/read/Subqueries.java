package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import java.util.Map;

/** The forms in which a query stands within a condition. */
final class Subqueries {

    private Subqueries() {}

    /** For EXISTS. */
    static Select anyRow(QueryCompiler query) {
        query.selection.selectOneIfEmpty();
        return query.unorderedProjection(List.of()).select();
    }

    /** For a comparison: the one selected column, or else what identifies a row to the compared term. */
    static Select scalar(QueryCompiler query, Term compared) {
        Map<String, Term> labelled = query.selection.labelled;
        ModelType type = query.table().type();
        if (labelled.isEmpty()) {
            identifying(type, compared)
                    .forEach(part -> labelled.put(type.distinctName(part), query.sources.root.term(part)));
        }
        if (labelled.size() != 1) {
            throw new InvalidQueryException(
                    "A subquery on " + type + " must give one column. Choose it with select().");
        }
        return query.projectionForSubquery(List.of()).select();
    }

    /**
     * For IN. Nulls are left out, since one would make NOT IN hide every row. A query with a limit is wrapped in another,
     * since MariaDB refuses a limit right within IN.
     */
    static Select values(QueryCompiler query, Term compared) {
        Select select = scalar(query, compared);
        Term term = query.selection.labelled.values().iterator().next();
        if (!query.spec.isSliced() && !query.selection.isGrouped() && term.nature() == Term.Nature.COLUMN) {
            select.where = Expr.and(select.where, Expr.isNotNull(term.expr()));
            return select;
        }
        String alias = query.compilation.newAlias();
        Expr value = new Expr.Text(alias + "." + query.selection.aliasAt(0));
        Select outer = new Select(List.of(value), new Source.Derived(select, alias));
        outer.where = Expr.isNotNull(value);
        return outer;
    }

    /** The key, unless the term is a reference to another property of this model. */
    private static List<Attribute> identifying(ModelType type, Term compared) {
        Attribute attribute = compared.attribute();
        Relation relation = attribute == null ? null : attribute.relation();
        return relation == null
                        || relation.pointsAtKey()
                        || !relation.targetClass().isAssignableFrom(type.javaClass())
                ? type.key()
                : Lists.map(relation.theirs(), theirs -> type.attribute(theirs.name()));
    }
}
