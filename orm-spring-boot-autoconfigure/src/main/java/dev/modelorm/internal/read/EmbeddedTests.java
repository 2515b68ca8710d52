package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.support.Names;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tests on an embedded value as a whole, which is equal to another if each of its parts is, nulls included. */
final class EmbeddedTests {

    private EmbeddedTests() {}

    static Expr of(Criterion.Test test, Property property, List<Term> parts) {
        if (test instanceof Criterion.In in) {
            return among(property, parts, in.values(), in.negated());
        }
        if (test instanceof Criterion.Comparison comparison
                && (comparison.operator() == Operator.EQUAL || comparison.operator() == Operator.NOT_EQUAL)) {
            return among(
                    property,
                    parts,
                    Collections.singletonList(comparison.value()),
                    comparison.operator() == Operator.NOT_EQUAL);
        }
        throw new InvalidQueryException(Names.quoted(test.path())
                + " is an embedded value, so it can only be tested with is, isNot, in and notIn. Name one of "
                + Attribute.names(property.attributes()) + " for more.");
    }

    /** The negated test leaves out rows whose value is null, just as {@code <>} does for one column. */
    private static Expr among(Property property, List<Term> parts, List<@Nullable Object> values, boolean negated) {
        Expr any = Expr.any(values.stream()
                .map(value -> equal(parts, property.shares(value)))
                .toList());
        return !negated
                ? any
                : values.isEmpty()
                        ? Expr.TRUE
                        : Expr.and(
                                Expr.not(any),
                                Expr.any(parts.stream().map(Term::isNotNull).toList()));
    }

    /** Gives false, and never SQL's unknown, for a null part, so that its negation is right too. */
    private static Expr equal(List<Term> parts, List<@Nullable Object> shares) {
        return Expr.all(IntStream.range(0, parts.size())
                .mapToObj(i -> {
                    Term part = parts.get(i);
                    Object share = shares.get(i);
                    return share == null
                            ? part.isNull()
                            : Expr.and(part.compare(Operator.EQUAL, share), part.isNotNull());
                })
                .toList());
    }
}
