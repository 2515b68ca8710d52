package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.JoinClause;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Adds the joins that the user asked for. */
final class Joins {

    private final Sources sources;
    private final Compilation compilation;

    Joins(Sources sources) {
        this.sources = sources;
        this.compilation = sources.compilation;
    }

    void add(Source.JoinKind kind, JoinClause clause) {
        if (kind == Source.JoinKind.FULL && !compilation.dialect().hasFullJoin()) {
            throw new InvalidQueryException(compilation.dialect().name()
                    + " has no FULL JOIN. Run a left join, and a right join for the rows without a match.");
        }
        Visibility visibility = clause.withDeleted() ? Visibility.ALL : Visibility.LIVE;
        String alias = clause.alias();
        RelationJoin related = clause.target() instanceof JoinClause.Along along
                ? along(along.path(), alias, visibility)
                : to(clause, visibility);
        List<String> names = alias != null
                ? List.of(alias)
                : clause.target() instanceof JoinClause.Along along
                        ? List.of(StringUtils.unqualify(along.path()))
                        : Sources.usualNames(related.target().table());
        if (sources.isTaken(related.target().qualifier())) {
            throw new InvalidQueryException(
                    "Two tables of this query go by the name '" + names.get(0) + "'. Give one another with as(...).");
        }
        Expr on = related.on();
        for (JoinClause.Pair pair : clause.pairs()) {
            Term earlier = sources.seenFrom(sources.root).term(pair.earlier());
            String own = names.stream()
                    .map(name -> name + ".")
                    .filter(pair.joined()::startsWith)
                    .findFirst()
                    .map(prefix -> pair.joined().substring(prefix.length()))
                    .orElse(pair.joined());
            Term joined = related.target().term(related.target().type().attribute(own));
            on = Expr.and(on, new Expr.Binary(earlier.comparable(), "=", joined.comparable()));
            if (pair.shared() && (kind == Source.JoinKind.RIGHT || kind == Source.JoinKind.FULL)) {
                sources.merge(
                        own,
                        earlier.at(new Expr.Template(
                                List.of("COALESCE(", ", ", ")"), List.of(earlier.expr(), joined.expr()))));
            }
        }
        sources.add(related.target(), names);
        if (!clause.conditions().isEmpty()) {
            on = Expr.and(on, new Conditions(sources.seenFrom(related.target())).all(clause.conditions()));
        }
        sources.joins.add(new Source.Joined(kind, related.source(), on));
    }

    private RelationJoin along(String path, @Nullable String alias, Visibility visibility) {
        Sources earlier = sources.seenFrom(sources.root);
        Sources.Place place = earlier.advance(earlier.locate(path));
        Relation relation = place.table().type().requireRelation(place.first());
        if (place.steps().size() > 1) {
            throw new InvalidQueryException("Join along " + relation + " before " + Names.quoted(path) + ".");
        }
        RelationJoin related = RelationJoin.along(
                compilation,
                place.table(),
                relation,
                compilation.dialect().alias(requireNonNullElse(alias, relation.name())),
                visibility);
        sources.markFollowed(place.table(), relation, related.target());
        return related;
    }

    private RelationJoin to(JoinClause clause, Visibility visibility) {
        Tables tables = compilation.filters.tables();
        ModelTable table = compilation.admit(
                clause.target() instanceof Class<?> model
                        ? tables.of(model.asSubclass(Model.class))
                        : tables.bare(compilation.database, (String) clause.target()));
        if (clause.pairs().isEmpty() && clause.conditions().isEmpty()) {
            throw new InvalidQueryException("The join to " + table.type()
                    + " would pair every row with every other. Add on(), using() or where().");
        }
        String alias = clause.alias();
        QualifiedTable target = alias == null
                ? QualifiedTable.of(table)
                : new QualifiedTable(table, compilation.dialect().alias(alias));
        return new RelationJoin(target, compilation.filters.source(target, visibility, compilation), Expr.TRUE);
    }
}
