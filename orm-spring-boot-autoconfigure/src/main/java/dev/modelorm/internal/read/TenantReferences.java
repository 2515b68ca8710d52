package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tests of a reference across tenants, where a key alone may mean one row of each tenant. */
final class TenantReferences {

    private TenantReferences() {}

    /** The tenant columns that the term's table shares with its target, if it is a reference and they are needed. */
    static List<Term> tenantOf(Term term, RowFilters filters) {
        QualifiedTable owner = term.source();
        Attribute attribute = term.attribute();
        Relation relation = attribute == null ? null : attribute.relation();
        if (owner == null || relation == null || !JoinKeys.spansTenants(filters, owner.type())) {
            return List.of();
        }
        return owner.type().tenant().stream()
                .filter(own -> Lists.any(
                        relation.target().tenant(), theirs -> theirs.name().equals(own.name())))
                .map(owner::term)
                .toList();
    }

    /** Empty unless the test is for equality with models, which know their tenants. */
    static Optional<Expr> test(Criterion.Test test, List<Term> parts, List<Term> tenant) {
        if (test instanceof Criterion.In in) {
            return among(test.path(), in.values(), in.negated(), parts, tenant);
        }
        return test instanceof Criterion.Comparison comparison
                        && comparison.value() != null
                        && (comparison.operator() == Operator.EQUAL || comparison.operator() == Operator.NOT_EQUAL)
                ? among(
                        test.path(),
                        List.of(comparison.value()),
                        comparison.operator() == Operator.NOT_EQUAL,
                        parts,
                        tenant)
                : Optional.empty();
    }

    private static Optional<Expr> among(
            String path, List<@Nullable Object> values, boolean negated, List<Term> parts, List<Term> tenant) {
        Map<List<Object>, List<@Nullable Object>> byTenant = new LinkedHashMap<>();
        values.forEach(value -> byTenant.computeIfAbsent(valuesOf(value, tenant), unused -> new ArrayList<>())
                .add(value));
        if (byTenant.keySet().stream().allMatch(List::isEmpty)) {
            return Optional.empty();
        }
        List<Expr> ways = new ArrayList<>();
        byTenant.forEach((own, given) -> {
            Expr way = TermTests.of(new Criterion.In(path, given, /* negated= */ false), parts);
            for (int i = 0; i < own.size(); i++) {
                Term term = tenant.get(i);
                MappedColumn column =
                        requireNonNull(term.source()).table().mapping().column(requireNonNull(term.attribute()));
                way = Expr.and(
                        way,
                        RowFilters.holds(column, requireNonNull(term.source()).qualifier(), own.get(i)));
            }
            ways.add(way);
        });
        Expr any = Expr.any(ways);
        return Optional.of(negated ? Expr.and(Expr.not(any), Expr.all(Lists.map(parts, Term::isNotNull))) : any);
    }

    /** The tenant of a model, or of a reference's owner. Empty for a bare key, which means that key of any tenant. */
    private static List<Object> valuesOf(@Nullable Object given, List<Term> tenant) {
        Object holder = given instanceof Ref<?> ref ? Refs.owner(ref) : given;
        if (!(holder instanceof Model model)) {
            return List.of();
        }
        List<Object> values = new ArrayList<>();
        for (Term term : tenant) {
            Attribute own = requireNonNull(term.attribute());
            ModelState.typeOf(model).tenant().stream()
                    .filter(theirs -> theirs.name().equals(own.name()))
                    .findFirst()
                    .map(theirs -> own.accept(ModelState.valueOf(model, theirs)))
                    .ifPresent(values::add);
        }
        return values.size() == tenant.size() ? values : List.of();
    }
}
