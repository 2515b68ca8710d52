package dev.modelorm.internal.read;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.sql.Select;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Sort;

/**
 * All of a query that decides its statement, apart from what {@link Gaps} work out at each run. The mapping is a new one
 * whenever the catalog has changed. Not changed once it is made.
 */
final class QueryShape {

    /** What a query is run for. */
    enum Purpose {
        MODELS,
        VALUES,
        COUNT,
        EXISTENCE
    }

    /** Ends a list of varying length, so that no two shapes have the same tokens. */
    private enum Token {
        END,
        ALL,
        ANY,
        NOT,
        HAS,
        NULL
    }

    /** A larger condition is built by a program, and is unlikely to come again. */
    private static final int MOST_TESTS = 100;

    private final TableMapping mapping;
    private final List<Object> tokens = new ArrayList<>(20);
    private final int flags;

    private QueryShape(TableMapping mapping, int flags) {
        this.mapping = mapping;
        this.flags = flags;
    }

    /**
     * Null for a query that is compiled at each run: one with SQL of the user's, a subquery, a join or groups.
     *
     * @param by the attributes that keys are looked for in, if any
     * @param tests receives the tests of the query's conditions, in an order that all queries of this shape share
     */
    static @Nullable QueryShape of(
            TableMapping mapping, QuerySpec spec, Purpose purpose, List<Attribute> by, List<Criterion.Test> tests) {
        if (!spec.joins.isEmpty()
                || !spec.groups.isEmpty()
                || !spec.having.isEmpty()
                || spec.distinct
                || spec.declared != null
                || spec.alias != null) {
            return null;
        }
        QueryShape shape = new QueryShape(mapping, flagsOf(spec));
        shape.tokens.add(purpose);
        shape.tokens.add(spec.visibility);
        shape.tokens.add(spec.lock);
        return shape.addConditions(spec.criteria, tests) && shape.addNames(spec, by) ? shape : null;
    }

    private static int flagsOf(QuerySpec spec) {
        int flags = append(0, spec.unscoped);
        flags = append(flags, spec.replica);
        flags = append(flags, spec.stable);
        flags = append(flags, spec.reversed);
        flags = append(flags, spec.demand == null);
        flags = append(flags, spec.offset == 0);
        flags = append(flags, spec.limit == Select.NO_LIMIT);
        flags = append(flags, spec.limit == 0);
        return append(flags, spec.limit <= FetchStatement.FEW);
    }

    private static int append(int flags, boolean flag) {
        return flags * 2 + (flag ? 1 : 0);
    }

    private boolean addConditions(List<Criterion> criteria, List<Criterion.Test> tests) {
        for (int i = 0; i < criteria.size(); i++) {
            if (!addCondition(criteria.get(i), tests)) {
                return false;
            }
        }
        tokens.add(Token.END);
        return true;
    }

    private boolean addCondition(Criterion criterion, List<Criterion.Test> tests) {
        if (criterion instanceof Criterion.Test test) {
            tests.add(test);
            tokens.add(test.path());
            tokens.add(test.getClass());
            if (test instanceof Criterion.Comparison comparison) {
                tokens.add(comparison.value() == null ? Token.NULL : comparison.operator());
            }
            return tests.size() <= MOST_TESTS
                    && !(test instanceof Criterion.Against || test instanceof Criterion.InQuery);
        }
        if (criterion instanceof Criterion.Junction junction) {
            tokens.add(junction.all() ? Token.ALL : Token.ANY);
            return addConditions(junction.parts(), tests);
        }
        if (criterion instanceof Criterion.Not not) {
            tokens.add(Token.NOT);
            return addCondition(not.negated(), tests);
        }
        if (criterion instanceof Criterion.Has has) {
            tokens.add(Token.HAS);
            tokens.add(has.path());
            return addCondition(has.condition(), tests);
        }
        return false;
    }

    private boolean addNames(QuerySpec spec, List<Attribute> by) {
        for (int i = 0; i < spec.order.size(); i++) {
            if (!(spec.order.get(i) instanceof Sort.Order order)) {
                return false;
            }
            tokens.add(order);
        }
        for (int i = 0; i < spec.selection.size(); i++) {
            if (spec.selection.get(i).raw() != null) {
                return false;
            }
        }
        tokens.add(spec.selection);
        tokens.add(spec.only);
        tokens.add(by);
        Prefetch prefetch = spec.prefetch;
        if (prefetch != null && prefetch.joined.isEmpty()) {
            tokens.add(prefetch.mayJoinToMany);
            for (int i = 0; i < prefetch.paths.size(); i++) {
                EagerPath eager = prefetch.paths.get(i);
                // A narrowed relation is never joined, so it does not matter how it is narrowed.
                tokens.add(eager.narrowing().equals(EagerPath.WHOLE) ? eager : eager.path());
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof QueryShape shape
                && mapping == shape.mapping
                && flags == shape.flags
                && tokens.equals(shape.tokens);
    }

    @Override
    public int hashCode() {
        return (mapping.hashCode() * 31 + flags) * 31 + tokens.hashCode();
    }
}
