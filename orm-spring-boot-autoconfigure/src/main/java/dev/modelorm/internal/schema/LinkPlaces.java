package dev.modelorm.internal.schema;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Decides in which database the link table of a many-to-many belongs, so that its two sides never get one each.
 *
 * @param here the models of the database in question
 */
public record LinkPlaces(Tables tables, JdbcDatabase database, Set<ModelType> here) {

    /** Whether the link table is in this database, or is to be created there. */
    public boolean isHere(Relation relation) {
        if (here.contains(relation.target())
                || LinkTable.find(relation, database).isPresent()) {
            return true;
        }
        if (elsewhere(relation).isEmpty()) {
            return belongsHere(relation);
        }
        // Each shard keeps its own links, unless the other side has to see them all.
        return opposite(relation).isEmpty()
                && homes(relation.owner()).contains(homes(relation.target()).get(0));
    }

    /** Like {@link #isHere} for empty databases, so it needs no connection. */
    boolean belongsHere(Relation relation) {
        if (here.contains(relation.target()) || opposite(relation).isEmpty()) {
            return true;
        }
        List<JdbcDatabase> own = homes(relation.owner());
        List<JdbcDatabase> theirs = homes(relation.target());
        // A shard can reach a shared database, but not the other way round.
        return own.size() == theirs.size()
                ? database.name().compareTo(theirs.get(0).name()) < 0
                : own.size() < theirs.size();
    }

    /** What is wrong if the other side reads a link table of its own. */
    Optional<Finding> split(Relation relation) {
        return opposite(relation)
                .filter(other -> !here.contains(relation.target())
                        && LinkTable.find(relation, database).isPresent())
                .flatMap(
                        other -> elsewhere(relation)
                                .map(
                                        link -> new Finding(
                                                Finding.Weight.UNWRITABLE,
                                                relation + " has a link table in the database '" + database.name()
                                                        + "', and " + other + " another in '"
                                                        + link.database().name()
                                                        + "', so neither sees the other's links. Move all rows into one of them, and drop the other.")));
    }

    private Optional<LinkTable> elsewhere(Relation relation) {
        List<JdbcDatabase> theirs = homes(relation.target());
        return theirs.size() == 1 ? LinkTable.find(relation, theirs.get(0)) : Optional.empty();
    }

    private List<JdbcDatabase> homes(ModelType type) {
        return tables.everywhere(type.javaClass()).stream()
                .map(ModelTable::database)
                .toList();
    }

    /** The same many-to-many, as the target declares it. */
    private static Optional<Relation> opposite(Relation relation) {
        return relation.target().relations().stream()
                .filter(other -> other.kind() == Relation.Kind.MANY_TO_MANY
                        && other.targetClass() == relation.owner().javaClass()
                        && LinkTable.nameOf(other).candidates().stream()
                                .anyMatch(name -> name.text()
                                        .equalsIgnoreCase(
                                                LinkTable.nameOf(relation).text())))
                .findFirst();
    }
}
