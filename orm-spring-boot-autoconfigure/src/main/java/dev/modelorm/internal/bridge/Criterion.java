package dev.modelorm.internal.bridge;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A condition as the user stated it: by property names, before they are checked against a model. */
public sealed interface Criterion {

    /** Keeps every recursive walk over a condition far from the end of the stack. */
    int MAX_DEPTH = 100;

    default int depth() {
        return 1;
    }

    record Comparison(
            String path, Operator operator, @Nullable Object value) implements Criterion {
        public Comparison {
            if (value == null && operator != Operator.EQUAL && operator != Operator.NOT_EQUAL) {
                throw new InvalidValueException("Cannot compare " + Names.quoted(path) + " with null by "
                        + operator.sql() + ", which no row would match. Use isNull() or isNotNull().");
            }
        }
    }

    record In(String path, List<@Nullable Object> values) implements Criterion {}

    record Match(String path, TextPattern pattern) implements Criterion {}

    record Junction(boolean all, List<Criterion> parts, int depth) implements Criterion {}

    record Not(Criterion negated, int depth) implements Criterion {}

    static Criterion between(String path, @Nullable Object low, @Nullable Object high) {
        return all(List.of(new Comparison(path, Operator.AT_LEAST, low), new Comparison(path, Operator.AT_MOST, high)));
    }

    static Criterion in(String path, Collection<?> values) {
        return new In(path, new ArrayList<>(values));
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
