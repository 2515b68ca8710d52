package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the user's criteria into conditions on the tables of one SELECT. */
final class Conditions {

    private final Sources sources;
    private final Compilation compilation;

    /** Set where names are not those of a model: in a HAVING clause, and among the parts of one value. */
    private final @Nullable Function<String, Term> groupTerms;

    Conditions(Sources sources) {
        this(sources, null);
    }

    Conditions(Sources sources, @Nullable Function<String, Term> groupTerms) {
        this.sources = sources;
        this.compilation = sources.compilation;
        this.groupTerms = groupTerms;
    }

    Expr all(List<Criterion> criteria) {
        return Expr.all(each(criteria));
    }

    private List<Expr> each(List<Criterion> criteria) {
        List<Expr> parts = new ArrayList<>(criteria.size());
        criteria.forEach(criterion -> parts.add(of(criterion)));
        return parts;
    }

    private Expr of(Criterion criterion) {
        if (criterion instanceof Criterion.Test test) {
            return groupTerms != null
                    ? test(test, List.of(groupTerms.apply(test.path())))
                    : ChildAggregates.find(sources, test.path())
                            .map(total -> test(test, List.of(total)))
                            .orElseGet(() -> ofRow(test));
        }
        if (criterion instanceof Criterion.Junction junction) {
            return junction.all() ? all(junction.parts()) : Expr.any(each(junction.parts()));
        }
        if (criterion instanceof Criterion.Not not) {
            return Expr.not(of(not.negated()));
        }
        if (criterion instanceof Criterion.Has has) {
            return has(sources.locate(has.path()), has.condition());
        }
        if (criterion instanceof Criterion.Raw raw) {
            return compilation.raw(new Expression(raw.sql(), raw.args()));
        }
        return Expr.exists(subquery(((Criterion.Exists) criterion).query(), Subqueries::anyRow));
    }

    private Expr ofRow(Criterion.Test test) {
        return along(sources.locate(noAggregate(test.path())), test, last -> sources.terms(test.path()));
    }

    private String noAggregate(String name) {
        if (AggregateCall.parse(name).isPresent()
                && sources.root.type().find(name).isEmpty()) {
            throw new InvalidQueryException(
                    Names.quoted(name)
                            + " is an aggregate of the query's own or joined rows, and where() tests one row. Use groupBy() and having().");
        }
        return name;
    }

    /** Follows the test's path, with an EXISTS for each step that no join takes. The function gives the last step's terms. */
    private Expr along(Sources.Place start, Criterion.Test test, Function<Sources.Place, List<Term>> termsAt) {
        Sources.Place place = start.sources().advance(start);
        if (place.steps().size() > 1) {
            return exists(place, inner -> along(place.next(inner, inner.root), test, Sources.Place::terms));
        }
        Optional<ValueCollection> collection = place.collection();
        if (collection.isPresent()) {
            return anyValue(place, collection.get(), test);
        }
        List<Term> parts = termsAt.apply(place);
        return place.table().type().embedded().isEmpty()
                ? test(test, parts)
                : test(test, place.table().type().property(place.first()), parts);
    }

    /**
     * A test on a value collection holds if it does for any one value. Comparing the collection itself with null asks
     * whether it is empty.
     */
    private Expr anyValue(Sources.Place place, ValueCollection collection, Criterion.Test test) {
        ValueTableJoin related = ValueTableJoin.along(compilation, place.table(), collection);
        if (test instanceof Criterion.Comparison comparison
                && comparison.value() == null
                && place.first().equals(collection.name())) {
            return TermTests.negated(related.exists(Expr.TRUE), comparison.operator() == Operator.EQUAL);
        }
        Property property = collection.property(place.first());
        return related.exists(test(test, property, related.terms(property)));
    }

    /** The condition names the parts of one value, {@code key} for a map's key, and {@code value} for a plain value. */
    private Expr hasValue(Sources.Place place, ValueCollection collection, Criterion condition) {
        ValueTableJoin related = ValueTableJoin.along(compilation, place.table(), collection);
        return related.exists(new Conditions(sources, name -> {
                    boolean plain = name.equals("value") && collection.element().embedding() == null;
                    List<Term> parts =
                            related.terms(collection.property(plain ? place.first() : place.first() + "." + name));
                    if (parts.size() > 1) {
                        throw new InvalidQueryException(
                                Names.quoted(name) + " has several columns, and only one fits here. Name one of them.");
                    }
                    return parts.get(0);
                })
                .of(condition));
    }

    private Expr test(Criterion.Test test, Property property, List<Term> parts) {
        return property.embedding() == null
                ? test(test, parts)
                : compilation.testGap(test, own -> EmbeddedTests.of(own, property, parts));
    }

    private Expr has(Sources.Place place, Criterion condition) {
        Optional<ValueCollection> collection = place.collection();
        if (collection.isPresent()) {
            return hasValue(place.asOneStep(), collection.get(), condition);
        }
        return exists(
                place,
                inner -> place.steps().size() > 1
                        ? has(place.next(inner, inner.root), condition)
                        : new Conditions(inner).of(condition));
    }

    private Expr exists(Sources.Place place, Function<Sources, Expr> condition) {
        Relation relation = place.table().type().requireRelation(place.first());
        return compilation.nested(() -> {
            RelationJoin related =
                    RelationJoin.along(compilation, place.table(), relation, compilation.newAlias(), Visibility.LIVE);
            Sources inner = new Sources(compilation, place.sources(), related.target(), List.of());
            Select select = new Select(List.of(Expr.ONE), related.source());
            select.where = Expr.and(related.on(), condition.apply(inner));
            select.joins = inner.joins;
            return Expr.exists(select);
        });
    }

    private Expr test(Criterion.Test test, List<Term> parts) {
        List<Term> tenant = TenantReferences.tenantOf(parts.get(0), compilation.filters);
        if (!(test instanceof Criterion.InQuery || test instanceof Criterion.Against)) {
            return tenant.isEmpty() || groupTerms != null
                    ? compilation.testGap(test, own -> TermTests.of(own, parts))
                    : TenantReferences.test(test, parts, tenant).orElseGet(() -> TermTests.of(test, parts));
        }
        Term term = TermTests.single(parts);
        if (test instanceof Criterion.InQuery in) {
            return subquery(
                    in.query(),
                    query -> !tenant.isEmpty() && groupTerms == null && Subqueries.givesTargets(query, term)
                            ? Subqueries.amongTargets(query, term, tenant, in.negated())
                            : new Expr.Binary(
                                    term.comparable(),
                                    in.negated() ? "NOT IN" : "IN",
                                    new Expr.Subquery(Subqueries.values(query, term))));
        }
        Criterion.Against against = (Criterion.Against) test;
        Operator operator = against.operator();
        if (against.other() instanceof String name) {
            Term other = groupTerms != null
                    ? groupTerms.apply(name)
                    : ChildAggregates.find(sources, name).orElseGet(() -> sources.otherTerm(noAggregate(name)));
            return new Expr.Binary(term.comparable(), operator.sql(), other.comparable());
        }
        boolean byTenant = !tenant.isEmpty()
                && groupTerms == null
                && (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL);
        return subquery(
                against.other(),
                query -> byTenant && Subqueries.givesTargets(query, term)
                        ? Subqueries.isTarget(query, term, tenant, operator == Operator.NOT_EQUAL)
                        : new Expr.Binary(term.comparable(), operator.sql(), Subqueries.scalar(query, term)));
    }

    private <R> R subquery(Object query, Function<QueryCompiler, R> form) {
        QuerySpec spec = ((QuerySpec.Holder) query).spec();
        compilation.subqueries++;
        return compilation.nested(
                () -> form.apply(new QueryCompiler(compilation, sources, spec, compilation.admit(spec.table.get()))));
    }
}
