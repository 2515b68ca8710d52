package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Lists;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The forms in which a query stands within a condition. */
final class Subqueries {

    private Subqueries() {}

    /** For EXISTS. */
    static Select anyRow(QueryCompiler query) {
        query.selection.selectOneIfEmpty();
        Select select = query.unorderedProjection(List.of()).select();
        if (select.limit == 0) {
            // MySQL 8.0.15 ignores this limit within EXISTS.
            Select none = new Select(List.of(Expr.ONE), select.from);
            none.where = Expr.FALSE;
            return none;
        }
        boolean skipsMergedRows = select.offset > 0 && (select.distinct || !select.groups.isEmpty());
        return skipsMergedRows && query.compilation.dialect().ungroupsWithinExists()
                ? new Select(List.of(Expr.ONE), derived(query, query.compilation.newAlias()))
                : select;
    }

    /** For a comparison with one value. */
    static Expr scalar(QueryCompiler query, Term compared) {
        Select select = oneColumn(query, compared);
        if (select.columns.size() > 1) {
            // The others are there for the order of distinct rows.
            String alias = query.compilation.newAlias();
            Expr value = Expr.around(
                    "",
                    selected(query)
                            .at(new Expr.Text(alias + "." + query.selection.aliasAt(0)))
                            .comparable(),
                    " AS " + query.selection.aliasAt(0));
            return oneRow(new Select(List.of(value), derived(query, alias)), query);
        }
        // Distinct rows can be ordered only by what is selected, so that must stay as it is.
        return select.distinct
                ? selected(query).at(oneRow(select, query)).comparable()
                : oneRow(comparable(select, query), query);
    }

    /** The statement as a subquery that fails, on every engine, if it has several rows to choose from. */
    private static Expr oneRow(Select select, QueryCompiler query) {
        if (select.limit == 1 || (query.selection.isGrouped() && select.groups.isEmpty())) {
            return new Expr.Subquery(select);
        }
        String alias = query.compilation.newAlias();
        List<String> columns = IntStream.range(0, query.selection.labelled.size())
                .mapToObj(i -> alias + "." + query.selection.aliasAt(i))
                .toList();
        return new Expr.Subquery(query.compilation
                .dialect()
                .requiringOneValue(columns)
                .map(test -> {
                    Select checked = new Select(
                            Lists.<String, Expr>map(columns, Expr.Text::new), new Source.Derived(select, alias));
                    checked.groups = List.of(new Expr.Text("NULL"));
                    checked.having = new Expr.Text(test);
                    return checked;
                })
                .orElse(select));
    }

    /** Selects the one chosen column, or else what identifies a row to the compared term. */
    private static Select oneColumn(QueryCompiler query, Term compared) {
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
        Select select = oneColumn(query, compared);
        Term term = selected(query);
        boolean ofRows = !query.spec.isSliced() && !query.selection.isGrouped();
        if (ofRows
                && (term.nature() == Term.Nature.COLUMN
                        || (term.nature() == Term.Nature.OF_CHILDREN && !canBeDerived(query)))) {
            select.where = Expr.and(select.where, Expr.isNotNull(term.expr()));
            return comparable(select, query);
        }
        if (!query.spec.isSliced() && term.isAggregate() && !canBeDerived(query)) {
            select.having = Expr.and(select.having, Expr.isNotNull(term.expr()));
            return comparable(select, query);
        }
        String alias = query.compilation.newAlias();
        Expr value = new Expr.Text(alias + "." + query.selection.aliasAt(0));
        Select outer = new Select(List.of(term.at(value).comparable()), derived(query, alias));
        outer.where = Expr.isNotNull(value);
        return query.compilation.dialect().findsFilteredNulls() ? copied(outer, query) : outer;
    }

    private static boolean canBeDerived(QueryCompiler query) {
        return query.sources.borrowed.isEmpty() || query.compilation.dialect().correlatesDerivedTables();
    }

    private static Source derived(QueryCompiler query, String alias) {
        if (!canBeDerived(query)) {
            throw new InvalidQueryException(
                    query.compilation.dialect().name() + " cannot run this subquery on "
                            + query.table().type() + ", which names the outer "
                            + query.sources.borrowed.get(0).type()
                            + " and has a limit, an offset, groups or raw SQL. Use comparedWith() for one value, or exists() with no offset.");
        }
        return new Source.Derived(query.select, alias);
    }

    /** The same one column, from a copy that holds only the statement's rows. A limit makes the engine copy them. */
    private static Select copied(Select select, QueryCompiler query) {
        String alias = query.compilation.newAlias();
        select.columns = Expr.numbered(select.columns);
        select.limit = Long.MAX_VALUE;
        String hint = query.sources.borrowed.isEmpty()
                ? ""
                : query.compilation.dialect().forEachOuterRow();
        return new Select(List.of(new Expr.Text(hint + alias + ".c0")), new Source.Derived(select, alias));
    }

    /** Whether the query gives the models that the term refers to, and no column of its own choice. */
    static boolean givesTargets(QueryCompiler query, Term reference) {
        Relation relation = requireNonNull(requireNonNull(reference.attribute()).relation());
        return !query.spec.selects()
                && relation.targetClass().isAssignableFrom(query.table().type().javaClass());
    }

    /** IN for a reference across tenants, which must match a model's tenant as well. */
    static Expr amongTargets(QueryCompiler query, Term reference, List<Term> tenant, boolean negated) {
        List<Term> theirs = selectWithTenant(query, reference, tenant);
        Select targets = query.projectionForSubquery(List.of()).select();
        List<Term> given = theirs;
        if (query.spec.isSliced()) {
            String alias = query.compilation.newAlias();
            given = seenThrough(alias, theirs, query);
            targets = new Select(List.of(), derived(query, alias));
        }
        targets.columns = withExactTenant(given);
        targets.where = Expr.and(targets.where, Expr.all(Lists.map(given, Term::isNotNull)));
        Expr among = new Expr.Binary(withTenant(reference, tenant), "IN", new Expr.Subquery(targets));
        return negated ? Expr.and(Expr.not(among), reference.isNotNull()) : among;
    }

    /** Like {@link #amongTargets}, for a comparison with one model. */
    static Expr isTarget(QueryCompiler query, Term reference, List<Term> tenant, boolean negated) {
        List<Term> theirs = selectWithTenant(query, reference, tenant);
        Select target = query.projectionForSubquery(List.of()).select();
        if (target.distinct && target.isSliced()) {
            // Distinct rows can be ordered only by what is selected, so that must stay as it is.
            String alias = query.compilation.newAlias();
            theirs = seenThrough(alias, theirs, query);
            target = new Select(List.of(), derived(query, alias));
        }
        List<Expr> columns = withExactTenant(theirs);
        target.columns = IntStream.range(0, columns.size())
                .mapToObj(i -> Expr.around("", columns.get(i), " AS " + query.selection.aliasAt(i)))
                .toList();
        Expr same = new Expr.Binary(withTenant(reference, tenant), "=", oneRow(target, query));
        return negated ? Expr.and(Expr.not(same), reference.isNotNull()) : same;
    }

    private static List<Term> seenThrough(String alias, List<Term> selected, QueryCompiler query) {
        return IntStream.range(0, selected.size())
                .mapToObj(i -> selected.get(i).at(new Expr.Text(alias + "." + query.selection.aliasAt(i))))
                .toList();
    }

    private static Expr withTenant(Term reference, List<Term> tenant) {
        List<String> pieces = Lists.plus(Lists.concat(List.of("("), Collections.nCopies(tenant.size(), ", ")), ")");
        return new Expr.Template(pieces, withExactTenant(Lists.concat(List.of(reference), tenant)));
    }

    /** Selects what the reference points at, and then the tenant. */
    private static List<Term> selectWithTenant(QueryCompiler query, Term reference, List<Term> tenant) {
        ModelType type = query.table().type();
        List<Term> theirs = Lists.map(
                Lists.concat(
                        identifying(type, reference),
                        Lists.map(
                                tenant,
                                term -> type.attribute(
                                        requireNonNull(term.attribute()).name()))),
                query.sources.root::term);
        theirs.forEach(term -> query.selection.labelled.put(term.label(), term));
        return theirs;
    }

    /** A key and then its tenant, whose letter case counts whatever the collation. */
    private static List<Expr> withExactTenant(List<Term> terms) {
        return IntStream.range(0, terms.size())
                .mapToObj(i -> i > 0 && terms.get(i).codec().column().kind().isText()
                        ? Expr.wrap(
                                terms.get(i).dialect()::asBytes, terms.get(i).expr())
                        : terms.get(i).comparable())
                .toList();
    }

    /** Has the statement give its column in the form that the other side of the comparison is in. */
    private static Select comparable(Select select, QueryCompiler query) {
        Term term = query.selection.inResultRow(selected(query));
        Expr comparable = term.comparable();
        if (!comparable.equals(term.expr())) {
            select.columns = List.of(Expr.around("", comparable, " AS " + query.selection.aliasAt(0)));
        }
        return select;
    }

    private static Term selected(QueryCompiler query) {
        return query.selection.labelled.values().iterator().next();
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
