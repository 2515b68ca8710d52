package dev.modelorm.internal.criteria;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A join as the user stated it.
 *
 * @param target a model's class, a table's name, or an {@link Along}
 */
public record JoinClause(
        Object target, @Nullable String alias, List<Pair> pairs, List<Criterion> conditions, boolean withDeleted) {

    public record Along(String path) {}

    public record Pair(String earlier, String joined, boolean shared) {}

    public static JoinClause of(Object target) {
        return new JoinClause(target, null, List.of(), List.of(), false);
    }

    public JoinClause as(String name) {
        return new JoinClause(target, checkedAlias(name), pairs, conditions, withDeleted);
    }

    public JoinClause on(Pair pair) {
        return new JoinClause(target, alias, Lists.plus(pairs, pair), conditions, withDeleted);
    }

    public JoinClause where(Criterion condition) {
        return new JoinClause(target, alias, pairs, Lists.plus(conditions, condition), withDeleted);
    }

    public JoinClause includingDeleted() {
        return new JoinClause(target, alias, pairs, conditions, true);
    }

    public static String checkedAlias(String alias) {
        if (!Names.isPlain(alias)) {
            throw new InvalidQueryException(Names.quoted(alias)
                    + " cannot be an alias. Use up to 60 letters, digits and underscores, starting with a letter.");
        }
        return alias;
    }
}
