package dev.modelorm.query;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.criteria.TextPattern;
import dev.modelorm.internal.getter.Getters;
import java.util.Collection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.PropertyReference;

/** Turns the operator that the caller picks into a criterion. */
final class Comparisons<V, R> implements Operand<V, R> {

    private final String path;
    private final Function<Criterion, R> result;

    Comparisons(String path, Function<Criterion, R> result) {
        this.path = path;
        this.result = result;
    }

    @Override
    public R is(@Nullable V value) {
        return compare(Operator.EQUAL, value);
    }

    @Override
    public R isNot(@Nullable V value) {
        return compare(Operator.NOT_EQUAL, value);
    }

    @Override
    public R isNull() {
        return is(null);
    }

    @Override
    public R isNotNull() {
        return isNot(null);
    }

    @Override
    public R lessThan(V value) {
        return compare(Operator.LESS, value);
    }

    @Override
    public R atMost(V value) {
        return compare(Operator.AT_MOST, value);
    }

    @Override
    public R greaterThan(V value) {
        return compare(Operator.GREATER, value);
    }

    @Override
    public R atLeast(V value) {
        return compare(Operator.AT_LEAST, value);
    }

    @Override
    public R between(V low, V high) {
        return result.apply(new Criterion.Between(path, low, high, false));
    }

    @Override
    public R in(Collection<? extends @Nullable V> values) {
        return result.apply(Criterion.in(path, values, false));
    }

    @Override
    public R notIn(Collection<? extends @Nullable V> values) {
        return result.apply(Criterion.in(path, values, true));
    }

    @Override
    public R like(String pattern) {
        return match(TextPattern.like(pattern));
    }

    @Override
    public R notLike(String pattern) {
        return result.apply(new Criterion.Match(path, TextPattern.like(pattern), true));
    }

    @Override
    public R contains(String text) {
        return match(TextPattern.containing(text));
    }

    @Override
    public R startsWith(String text) {
        return match(TextPattern.startingWith(text));
    }

    @Override
    public R endsWith(String text) {
        return match(TextPattern.endingWith(text));
    }

    @Override
    public R containsIgnoringCase(String text) {
        return match(TextPattern.containing(text).ignoringCase());
    }

    @Override
    public R notBetween(V low, V high) {
        return result.apply(new Criterion.Between(path, low, high, true));
    }

    @Override
    public R in(Query<?> subquery) {
        return result.apply(new Criterion.InQuery(path, subquery, false));
    }

    @Override
    public R notIn(Query<?> subquery) {
        return result.apply(new Criterion.InQuery(path, subquery, true));
    }

    @Override
    public R matches(String regex) {
        return result.apply(new Criterion.Regex(path, regex));
    }

    @Override
    public <T> R comparedWith(String operator, PropertyReference<T, V> property) {
        return comparedWith(operator, Getters.ownedName(property));
    }

    @Override
    public R comparedWith(String operator, String property) {
        return result.apply(new Criterion.Against(path, Operator.parse(operator), property));
    }

    @Override
    public R comparedWith(String operator, Query<?> subquery) {
        return result.apply(new Criterion.Against(path, Operator.parse(operator), subquery));
    }

    private R compare(Operator operator, @Nullable Object value) {
        return result.apply(new Criterion.Comparison(path, operator, value));
    }

    private R match(TextPattern pattern) {
        return result.apply(new Criterion.Match(path, pattern, false));
    }
}
