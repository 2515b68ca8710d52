package dev.modelorm.query;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.JoinClause;
import dev.modelorm.internal.getter.Getters;
import dev.modelorm.model.Model;
import org.springframework.data.core.PropertyReference;

/**
 * Describes a table to join, and how its rows are matched. It is immutable. The tenant, soft delete and global scopes
 * of a joined model apply to it.
 *
 * <pre>{@code
 * models.query(Track.class).leftJoin(Join.to(Album.class).as("a").on("albumId", "id")).list();
 * }</pre>
 */
public final class Join {

    private final JoinClause clause;

    private Join(JoinClause clause) {
        this.clause = clause;
    }

    /** Joins a model's table. Its properties are then named as in {@code "artist.name"}. */
    public static Join to(Class<? extends Model> model) {
        return new Join(JoinClause.of(model));
    }

    /** Joins a table that has no model. */
    public static Join to(String table) {
        return new Join(JoinClause.of(table));
    }

    /** Joins the target of a relation, such as {@code "tracks"}, or {@code "tracks.genre"} after that one. */
    public static Join along(String relation) {
        return new Join(JoinClause.of(new JoinClause.Along(relation)));
    }

    /**
     * Names the table, with letters, digits and underscores.
     *
     * @throws InvalidQueryException unless the alias is a letter followed by letters, digits and underscores, 60 in all
     *     at most
     */
    public Join as(String alias) {
        return new Join(clause.as(alias));
    }

    /** Matches a property of the tables before this one with a property of this one. */
    public Join on(String earlier, String joined) {
        return new Join(clause.on(new JoinClause.Pair(earlier, joined, false)));
    }

    /** Matches a property of the first table that has the getter's class with a property of this one. */
    public <A, B> Join on(PropertyReference<A, ?> earlier, PropertyReference<B, ?> joined) {
        return on(Getters.ownedName(earlier), Getters.propertyName(joined));
    }

    /** Matches properties or columns that have the same name on both sides. */
    public Join using(String... names) {
        JoinClause matched = clause;
        for (String name : names) {
            matched = matched.on(new JoinClause.Pair(name, name, true));
        }
        return new Join(matched);
    }

    /** Adds a condition to the ON clause. A plain name means this table's property. */
    public Join where(Condition<?> condition) {
        return new Join(clause.where(condition.criterion()));
    }

    /** Includes this table's softly deleted rows. */
    public Join withDeleted() {
        return new Join(clause.includingDeleted());
    }
}
