package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Aggregates over each row's own children, such as {@code count(tracks)}. Each is a subquery, so none multiplies another. */
final class ChildAggregates {

    private ChildAggregates() {}

    /** Empty unless the text is an aggregate whose path goes through a to-many that is not joined. */
    static Optional<Term> find(Sources sources, String text) {
        return AggregateCall.parse(text).filter(call -> !call.countsRows()).flatMap(call -> {
            Sources.Place place = sources.advance(sources.locate(call.argument()));
            return Sources.leadsToMany(place)
                    ? Optional.of(sources.compilation.nested(() -> of(call, place, text)))
                    : Optional.empty();
        });
    }

    private static Term of(AggregateCall call, Sources.Place start, String label) {
        Compilation compilation = start.sources().compilation;
        compilation.preventReuse();
        List<Source.Joined> tables = new ArrayList<>();
        Term value = follow(start, tables);
        if (value == null && (!call.function().equals("count") || call.distinct())) {
            throw new InvalidQueryException(
                    Names.quoted(label) + " needs one of the children's properties, as in sum(tracks.seconds).");
        }
        Term total = requireNonNullElse(value, Term.star(compilation.dialect())).aggregate(call);
        Select select =
                new Select(List.of(result(call, value, total)), tables.get(0).source());
        select.where = tables.get(0).on();
        select.joins = tables.subList(1, tables.size());
        return new Term(
                label,
                new Expr.Subquery(select),
                total.codec(),
                total.dialect(),
                start.table(),
                null,
                Term.Nature.OF_CHILDREN);
    }

    /** Adds the tables on the way, and returns the one value at the end; null where the path ends at the children. */
    private static @Nullable Term follow(Sources.Place start, List<Source.Joined> tables) {
        Compilation compilation = start.sources().compilation;
        Sources.Place place = start;
        for (Optional<Relation> next = step(place); next.isPresent(); next = step(place)) {
            RelationJoin related =
                    RelationJoin.along(compilation, place.table(), next.get(), compilation.newAlias(), Visibility.LIVE);
            tables.add(new Source.Joined(Source.JoinKind.INNER, related.source(), related.on()));
            if (place.steps().size() == 1) {
                return null;
            }
            place = place.next(place.sources(), related.target());
        }
        place = place.asOneStep();
        Optional<ValueCollection> collection = place.collection();
        if (collection.isEmpty()) {
            return place.table().term(place.table().type().attribute(place.first()));
        }
        ValueTableJoin related = ValueTableJoin.along(compilation, place.table(), collection.get());
        tables.add(new Source.Joined(Source.JoinKind.INNER, related.source(), related.on()));
        List<Term> parts = related.terms(collection.get().property(place.first()));
        return parts.size() == 1 ? parts.get(0) : null;
    }

    /** A reference at the end of a path is a column like any other. */
    private static Optional<Relation> step(Sources.Place place) {
        return place.table()
                .type()
                .relation(place.first())
                .filter(relation -> place.steps().size() > 1 || relation.kind() != Relation.Kind.TO_ONE);
    }

    /** A sum of no children is zero, and a mean must be found by the value that it gives, as in a keyset. */
    private static Expr result(AggregateCall call, @Nullable Term value, Term total) {
        if (call.function().equals("avg") && value != null) {
            ColumnInfo column = value.codec().column();
            return column.kind() == ColumnKind.INTEGER || column.kind() == ColumnKind.DECIMAL
                    ? Expr.wrap(mean -> total.dialect().asReadMean(mean, column.scale()), total.expr())
                    : total.expr();
        }
        return call.function().equals("sum") ? Expr.around("COALESCE(", total.expr(), ", 0)") : total.expr();
    }
}
