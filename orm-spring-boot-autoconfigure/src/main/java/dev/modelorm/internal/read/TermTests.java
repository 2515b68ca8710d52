package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.sql.Expr;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tests of a term against the user's values. They depend on nothing else in their statement. */
final class TermTests {

    private TermTests() {}

    /** The parts are one term, or those of a composite reference. */
    static Expr of(Criterion.Test test, List<Term> parts) {
        if (test instanceof Criterion.In in) {
            return negated(in(parts, in.values()), in.negated());
        }
        if (test instanceof Criterion.Comparison comparison
                && (comparison.value() == null || parts.size() > 1)
                && (comparison.operator() == Operator.EQUAL || comparison.operator() == Operator.NOT_EQUAL)) {
            boolean equal = comparison.operator() == Operator.EQUAL;
            return comparison.value() == null && !equal
                    ? Expr.all(parts.stream().map(Term::isNotNull).toList())
                    : negated(in(parts, Collections.singletonList(comparison.value())), !equal);
        }
        Term term = single(parts);
        if (test instanceof Criterion.Comparison comparison) {
            return compare(term, comparison.operator(), comparison.value());
        }
        if (test instanceof Criterion.Between range) {
            return negated(
                    Expr.and(
                            compare(term, Operator.AT_LEAST, range.low()),
                            compare(term, Operator.AT_MOST, range.high())),
                    range.negated());
        }
        if (test instanceof Criterion.Folded folded) {
            return Expr.all(folded.bounds().stream()
                    .<Expr>map(bound -> new Expr.Binary(
                            Expr.around("LOWER(", term.asText(), ")"),
                            bound.operator().sql(),
                            Expr.around("LOWER(", new Expr.Value(String.valueOf(bound.value())), ")")))
                    .toList());
        }
        if (test instanceof Criterion.Match match) {
            return negated(new Expr.Match(term.asText(), match.pattern()), match.negated());
        }
        return new Expr.Binary(
                term.asText(), term.dialect().regexOperator(), new Expr.Value(((Criterion.Regex) test).regex()));
    }

    static Term single(List<Term> parts) {
        if (parts.size() > 1) {
            throw new InvalidQueryException(parts.get(0).label()
                    + " has several columns, so it can only be tested with is, isNot, in and notIn.");
        }
        return parts.get(0);
    }

    static Expr negated(Expr condition, boolean negated) {
        return negated ? Expr.not(condition) : condition;
    }

    private static Expr compare(Term term, Operator operator, @Nullable Object value) {
        return term.compare(operator, requireNonNull(value));
    }

    private static Expr in(List<Term> parts, List<@Nullable Object> values) {
        Term first = parts.get(0);
        List<Object> present = values.stream().filter(Objects::nonNull).toList();
        Expr listed = parts.size() == 1
                ? first.among(present)
                : Expr.any(present.stream()
                        .map(value -> Expr.all(parts.stream()
                                .map(part -> compare(
                                        part,
                                        Operator.EQUAL,
                                        requireNonNull(part.attribute()).share(value)))
                                .toList()))
                        .toList());
        if (present.size() == values.size()) {
            return listed;
        }
        Expr absent = Expr.any(parts.stream().map(Term::isNull).toList());
        return present.isEmpty() ? absent : Expr.any(List.of(listed, absent));
    }
}
