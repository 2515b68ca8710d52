package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import java.util.function.Function;

/** Turns a query into the statement that counts its rows, or aggregates one of their values. */
final class Aggregation {

    private Aggregation() {}

    static Plan count(QueryCompiler query) {
        Select rows = query.select;
        if (needsDerivedTable(query)) {
            query.selection.selectOneIfEmpty();
            query.unorderedProjection(List.of());
            rows = new Select(List.of(), new Source.Derived(query.select, query.compilation.newAlias()));
        }
        return plan(query, rows, List.of(Term.star(query.compilation.dialect()).aggregate("count")));
    }

    /** The function gives the aggregates of the named value. */
    static Plan of(QueryCompiler query, String name, Function<Term, List<Term>> aggregates) {
        Selection selection = query.selection;
        Term term = selection.extra(name);
        if (!needsDerivedTable(query)) {
            return plan(query, query.select, aggregates.apply(term));
        }
        selection.selectOneIfEmpty();
        int selectedAt = selection.positionOf(term);
        List<Term> extras = selectedAt >= 0 ? List.of() : Lists.plus(joinedKey(query, term), term);
        Plan inner = query.spec.isSliced() && selectedAt < 0 && splitsDistinctRows(query, term)
                ? ofChosenModels(query, extras)
                : query.projectionForSubquery(extras);
        int position = selectedAt >= 0 ? selectedAt : inner.terms().size() - 1;
        String alias = query.compilation.newAlias();
        return plan(
                query,
                new Select(List.of(), new Source.Derived(query.select, alias)),
                aggregates.apply(term.at(new Expr.Text(alias + "." + selection.aliasAt(position)))));
    }

    /** The key of the term's joined table, without which DISTINCT would merge its rows that have equal values. */
    private static List<Term> joinedKey(QueryCompiler query, Term term) {
        QualifiedTable source = term.source();
        return source != null && splitsDistinctRows(query, term)
                ? Lists.map(source.type().identifying(), source::term)
                : List.of();
    }

    /** Whether one of a distinct query's models may have several values for the term. */
    private static boolean splitsDistinctRows(QueryCompiler query, Term term) {
        return query.spec.distinct
                && !query.spec.joins.isEmpty()
                && term.source() != null
                && !query.sources.root.equals(term.source());
    }

    /** All joined rows of the models within the limit, which would otherwise count the joined rows themselves. */
    private static Plan ofChosenModels(QueryCompiler query, List<Term> extras) {
        if (query.table().type().key().isEmpty()
                || Lists.any(
                        query.spec.joins,
                        join -> join.kind() == Source.JoinKind.RIGHT || join.kind() == Source.JoinKind.FULL)) {
            throw new InvalidQueryException(
                    "The limit counts distinct rows of " + query.table().type()
                            + ", and without a key in each their joined rows cannot be told. Select the value to aggregate.");
        }
        QueryCompiler limited = new QueryCompiler(query.compilation, null, query.spec, query.table());
        query.select.where = Expr.and(query.select.where, ChosenRows.include(limited, query.sources.root));
        query.select.limit = Select.NO_LIMIT;
        query.select.offset = 0;
        return query.unorderedProjection(extras);
    }

    /** Whether the result may have other rows than its tables and conditions give, so that it must be worked out first. */
    private static boolean needsDerivedTable(QueryCompiler query) {
        return query.spec.isSliced()
                || query.spec.distinct
                || query.selection.isGrouped()
                || query.selection.labelled.values().stream().anyMatch(term -> term.nature() == Term.Nature.RAW);
    }

    private static Plan plan(QueryCompiler query, Select rows, List<Term> aggregates) {
        rows.columns = aggregates.stream().map(Term::expr).toList();
        return new Plan(query.table(), rows, List.of(), aggregates, List.of());
    }
}
