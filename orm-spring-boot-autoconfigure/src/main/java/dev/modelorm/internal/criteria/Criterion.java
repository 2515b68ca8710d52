package dev.modelorm.internal.criteria;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A condition as the user stated it: by property names, before they are checked against a model. */
public sealed interface Criterion {

    /** Keeps every recursive walk over a condition far from the end of the stack. */
    int MAX_DEPTH = 100;

    default int depth() {
        return 1;
    }

    /**
     * A test of one name. A negated test is a test too, and not a {@link Not}, so through a to-many both mean "some
     * child".
     */
    sealed interface Test extends Criterion {
        String path();
    }

    record Comparison(
            String path, Operator operator, @Nullable Object value) implements Test {
        public Comparison {
            if (value == null && operator != Operator.EQUAL && operator != Operator.NOT_EQUAL) {
                throw new InvalidValueException("Cannot compare " + Names.quoted(path) + " with null by "
                        + operator.sql() + ", which no row would match. Use isNull() or isNotNull().");
            }
        }
    }

    record Between(
            String path, @Nullable Object low, @Nullable Object high, boolean negated) implements Test {
        public Between {
            if (low == null || high == null) {
                throw new InvalidValueException("The range for " + Names.quoted(path)
                        + " has a null end, which no row would match. Use atLeast() or atMost().");
            }
        }
    }

    /** Comparisons of one text, all in lower case. */
    record Folded(String path, List<Comparison> bounds) implements Test {}

    record In(String path, List<@Nullable Object> values, boolean negated) implements Test {}

    record Match(String path, TextPattern pattern, boolean negated) implements Test {}

    record Regex(String path, String regex) implements Test {}

    /** Compares with another name, or with the one value of a query. */
    record Against(String path, Operator operator, Object other) implements Test {}

    record InQuery(String path, Object query, boolean negated) implements Test {}

    record Exists(Object query) implements Criterion {}

    record Has(String path, Criterion condition, int depth) implements Criterion {}

    record Raw(String sql, List<@Nullable Object> args) implements Criterion {}

    record Junction(boolean all, List<Criterion> parts, int depth) implements Criterion {}

    record Not(Criterion negated, int depth) implements Criterion {}

    /** Whether this is no more than empty groups, which every row passes. */
    default boolean saysNothing() {
        return this instanceof Junction junction
                && (junction.all()
                        ? junction.parts().stream().allMatch(Criterion::saysNothing)
                        : junction.parts().stream().anyMatch(Criterion::saysNothing));
    }

    static Criterion in(String path, Collection<?> values, boolean negated) {
        return new In(path, new ArrayList<>(values), negated);
    }

    static Criterion has(String path, Criterion condition) {
        return new Has(path, condition, above(condition.depth()));
    }

    /** Java passes a single null vararg as a null array, so that is taken as one null argument. */
    static Raw raw(String sql, @Nullable Object @Nullable [] args) {
        return new Raw(sql, args == null ? Collections.singletonList(null) : new ArrayList<>(Arrays.asList(args)));
    }

    static Criterion all(List<Criterion> parts) {
        return junction(true, parts);
    }

    static Criterion any(List<Criterion> parts) {
        return junction(false, parts);
    }

    static Criterion not(Criterion criterion) {
        return criterion instanceof Not not ? not.negated() : new Not(criterion, above(criterion.depth()));
    }

    private static Criterion junction(boolean all, List<Criterion> parts) {
        List<Criterion> flat = new ArrayList<>();
        int deepest = 0;
        for (Criterion part : parts) {
            if (part instanceof Junction junction && junction.all() == all) {
                flat.addAll(junction.parts());
                deepest = Math.max(deepest, junction.depth() - 1);
            } else {
                flat.add(part);
                deepest = Math.max(deepest, part.depth());
            }
        }
        return new Junction(all, flat, above(deepest));
    }

    private static int above(int depth) {
        if (depth >= MAX_DEPTH) {
            throw new InvalidQueryException("A condition may nest " + MAX_DEPTH
                    + " levels deep. Chain and() or or() on one level, or use in().");
        }
        return depth + 1;
    }
}
