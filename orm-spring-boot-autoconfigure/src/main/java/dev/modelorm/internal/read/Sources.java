package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.getter.Getters;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The tables of one SELECT, and what the user's names mean among them. */
final class Sources {

    /** A point on a path: the table that it has reached, the tables of that one's SELECT, and the steps still to go. */
    record Place(Sources sources, QualifiedTable table, List<String> steps) {

        String first() {
            return steps.get(0);
        }

        /** The value collection that the path has come to, if it has. */
        Optional<ValueCollection> collection() {
            return table.type().collections().isEmpty()
                    ? Optional.empty()
                    : table.type().collection(Names.steps(first()).get(0));
        }

        /**
         * Joins the remaining steps into one, since a path into an embedded value or a value collection names a single
         * property.
         */
        Place asOneStep() {
            return new Place(sources, table, List.of(String.join(".", steps)));
        }

        /** The columns of the next step, which must be a property. */
        List<Term> terms() {
            return table.type().attributes(first()).stream().map(table::term).toList();
        }

        Place next(Sources within, QualifiedTable target) {
            return new Place(within, target, steps.subList(1, steps.size()));
        }
    }

    private record Followed(QualifiedTable from, String relation) {}

    final Compilation compilation;
    final QualifiedTable root;
    final List<Source.Joined> joins;

    /** The tables that the user joined, each by its first name. */
    final Map<QualifiedTable, String> joined;

    /** The tables of enclosing queries that this SELECT names, also from a subquery of its own. */
    final List<QualifiedTable> borrowed;

    private final @Nullable Sources outer;
    private final List<String> rootNames;
    private final Map<String, QualifiedTable> named;
    private final Map<Followed, QualifiedTable> followed;

    /** Columns that a right or full join merged with USING. */
    private final Map<String, Term> merged;

    /** The table that a plain name is looked for in first. */
    private final QualifiedTable nearest;

    private final boolean mayJoin;

    Sources(Compilation compilation, @Nullable Sources outer, QualifiedTable root, List<String> rootNames) {
        this.compilation = compilation;
        this.outer = outer;
        this.root = root;
        this.rootNames = rootNames;
        this.joins = new ArrayList<>(0);
        this.borrowed = new ArrayList<>(0);
        this.joined = new LinkedHashMap<>(0);
        this.named = new HashMap<>(0);
        this.followed = new HashMap<>(0);
        this.merged = new HashMap<>(0);
        this.nearest = root;
        this.mayJoin = true;
    }

    private Sources(Sources base, QualifiedTable nearest) {
        this.compilation = base.compilation;
        this.outer = base.outer;
        this.root = base.root;
        this.rootNames = base.rootNames;
        this.joins = base.joins;
        this.borrowed = base.borrowed;
        this.joined = base.joined;
        this.named = base.named;
        this.followed = base.followed;
        this.merged = base.merged;
        this.nearest = nearest;
        this.mayJoin = false;
    }

    /** The same tables as an ON clause or a filter sees them, where a path cannot add a join. */
    Sources seenFrom(QualifiedTable table) {
        return new Sources(this, table);
    }

    /** What a table goes by without an alias. */
    static List<String> usualNames(ModelTable table) {
        return List.of(
                StringUtils.uncapitalize(table.type().name()), table.name().name());
    }

    void add(QualifiedTable table, List<String> names) {
        joined.put(table, names.get(0));
        names.forEach(name -> named.putIfAbsent(name.toLowerCase(Locale.ROOT), table));
    }

    void markFollowed(QualifiedTable from, Relation relation, QualifiedTable target) {
        followed.putIfAbsent(new Followed(from, relation.name()), target);
    }

    void merge(String name, Term term) {
        merged.put(Names.uniform(name), term);
    }

    boolean isTaken(String qualifier) {
        return Stream.concat(Stream.of(root), joined.keySet().stream())
                .anyMatch(table -> table.qualifier().equalsIgnoreCase(qualifier));
    }

    /** Whether the table is one of this SELECT's, and not of an enclosing one. */
    boolean holds(QualifiedTable table) {
        return root.equals(table) || joined.containsKey(table) || followed.containsValue(table);
    }

    /** Whether references lead to the table from columns, or from a key, that pass the test. */
    boolean isTargetOf(QualifiedTable table, Predicate<Expr> known) {
        return followed.entrySet().stream()
                .filter(step -> step.getValue().equals(table))
                .map(Map.Entry::getKey)
                .anyMatch(step -> {
                    QualifiedTable from = step.from();
                    Relation relation = from.type().requireRelation(step.relation());
                    Predicate<List<Attribute>> allKnown = parts ->
                            !parts.isEmpty() && parts.stream().map(from::column).allMatch(known);
                    return !relation.isToMany()
                            && (allKnown.test(relation.own())
                                    || allKnown.test(from.type().key())
                                    || isTargetOf(from, known));
                });
    }

    /** Whether no join can give a row of the first table twice. */
    boolean givesEachRowOnce() {
        return joins.size() == followed.size()
                && (joins.isEmpty()
                        || followed.entrySet().stream()
                                .allMatch(step -> JoinKeys.findsAtMostOneRow(
                                        compilation.filters,
                                        step.getKey().from().table(),
                                        step.getKey()
                                                .from()
                                                .type()
                                                .requireRelation(step.getKey().relation()),
                                        step.getValue().table())));
    }

    /** The one column that a name means, joining along to-one relations on the way. */
    Term term(String name) {
        List<Term> terms = terms(name);
        if (terms.size() > 1) {
            throw new InvalidQueryException(
                    terms.get(0).label() + " has several columns, and only one fits here. Name one of them.");
        }
        return terms.get(0);
    }

    List<Term> terms(String name) {
        Place place = advance(locate(name));
        if (place.steps().size() > 1) {
            throw new InvalidQueryException("The path " + Names.quoted(name) + " goes through "
                    + place.table().type().requireRelation(place.first())
                    + ", which does not give one value for a row here. Join it first.");
        }
        if (place.collection().isPresent()) {
            throw place.table().type().unknown(place.collection().get().name());
        }
        Term shared = merged.isEmpty() ? null : merged.get(Names.uniform(name));
        return shared != null ? List.of(shared) : place.terms();
    }

    /** The embedded value that a name means as a whole, if it does. */
    Optional<Property> embedded(String name) {
        Place place = advance(locate(name));
        return place.steps().size() > 1
                ? Optional.empty()
                : place.table().type().findProperty(place.first()).filter(property -> property.embedding() != null);
    }

    /** The joined table, if the name ends at a to-many that the query has joined. */
    Optional<QualifiedTable> joinedChildren(String name) {
        Place place = advance(locate(name));
        return place.table()
                .type()
                .relation(place.first())
                .filter(relation -> relation.isToMany() && place.steps().size() == 1)
                .map(relation -> place.sources().followed.get(new Followed(place.table(), relation.name())));
    }

    /** Whether the next step is a to-many that no join has made into one row. */
    static boolean leadsToMany(Place place) {
        return place.collection().isPresent()
                || (place.table()
                                .type()
                                .relation(place.first())
                                .filter(Relation::isToMany)
                                .isPresent()
                        && (place.steps().size() == 1
                                || !place.sources().followed.containsKey(new Followed(place.table(), place.first()))));
    }

    /** Goes on while the path leads to one row; it stops at its last step, or before a step that needs a subquery. */
    Place advance(Place start) {
        Place place = start;
        while (place.steps().size() > 1) {
            if (place.table().type().holdsValuesAt(place.first())) {
                return place.asOneStep();
            }
            Relation relation = place.table().type().requireRelation(place.first());
            Sources sources = place.sources();
            QualifiedTable target = sources.followed.get(new Followed(place.table(), relation.name()));
            if (target == null && (relation.isToMany() || !sources.mayJoin)) {
                return place;
            }
            if (target == null) {
                RelationJoin related = RelationJoin.along(
                        compilation, place.table(), relation, compilation.newAlias(), Visibility.LIVE);
                sources.joins.add(new Source.Joined(Source.JoinKind.LEFT, related.source(), related.on()));
                sources.markFollowed(place.table(), relation, related.target());
                target = related.target();
            }
            place = place.next(sources, target);
        }
        return place;
    }

    /** Finds the table that a path starts from. */
    Place locate(String path) {
        if (nearest.type().find(path).isPresent() || nearest.type().holdsValuesAt(path)) {
            return new Place(this, nearest, List.of(path));
        }
        List<String> steps = Names.steps(path);
        String first = steps.get(0);
        if (steps.size() > 1
                && (named.containsKey(first.toLowerCase(Locale.ROOT))
                        || (nearest.type().relation(first).isEmpty()
                                && !nearest.type().holdsValuesAt(first))
                        || isOuterAlias(first))) {
            for (Sources sources = this; sources != null; sources = sources.outer) {
                QualifiedTable table = sources.byName(first);
                if (table != null) {
                    borrow(table, sources, path);
                    return new Place(sources, table, steps.subList(1, steps.size()));
                }
            }
        }
        if (first.startsWith(Getters.OWNER_MARK)) {
            throw new InvalidQueryException(
                    "No table of this query is a " + Names.quoted(StringUtils.unqualify(first, '/'))
                            + ". Join it first, or use a getter of the query's own model.");
        }
        return new Place(this, holderOf(first), steps);
    }

    /** Notes the use of an enclosing query's table. SQL would take it for a nearer one of the same name. */
    private void borrow(QualifiedTable table, Sources holder, String path) {
        for (Sources inner = this; inner != null && inner != holder; inner = inner.outer) {
            if (inner.isTaken(table.qualifier())) {
                throw new InvalidQueryException(Names.quoted(path) + " means the outer " + table.type()
                        + ", but the subquery has a table of the same name. Give one of them another with as(...).");
            }
            inner.borrowed.add(table);
        }
    }

    private @Nullable QualifiedTable byName(String name) {
        if (name.startsWith(Getters.OWNER_MARK)) {
            return Stream.concat(Stream.of(root), joined.keySet().stream())
                    .filter(table -> Stream.<Class<?>>iterate(
                                    table.type().javaClass(), Objects::nonNull, Class::getSuperclass)
                            .map(Getters::ownerStep)
                            .anyMatch(name::equals))
                    .findFirst()
                    .orElse(null);
        }
        QualifiedTable table = named.get(name.toLowerCase(Locale.ROOT));
        return table != null ? table : rootNames.stream().anyMatch(name::equalsIgnoreCase) ? root : null;
    }

    /** An alias that the user gave an enclosing query wins over a relation of the same name. */
    private boolean isOuterAlias(String name) {
        return outer != null
                && ((outer.rootNames.size() == 1 && outer.rootNames.get(0).equalsIgnoreCase(name))
                        || outer.isOuterAlias(name));
    }

    /** The other side of a comparison, where an enclosing query's table is meant before a relation of the same name. */
    Term otherTerm(String name) {
        List<String> steps = Names.steps(name);
        for (Sources sources = outer;
                sources != null && steps.size() > 1 && byName(steps.get(0)) == null;
                sources = sources.outer) {
            QualifiedTable table = sources.byName(steps.get(0));
            if (table != null) {
                borrow(table, sources, name);
                return sources.term(name);
            }
        }
        return term(name);
    }

    private QualifiedTable holderOf(String name) {
        Predicate<QualifiedTable> holds = table -> table.type().find(name).isPresent()
                || table.type().relation(name).isPresent()
                || table.type().holdsValuesAt(name);
        if (holds.test(nearest) || holds.test(root)) {
            return holds.test(nearest) ? nearest : root;
        }
        List<QualifiedTable> holders = joined.keySet().stream().filter(holds).toList();
        if (holders.size() > 1) {
            throw new InvalidQueryException(Names.quoted(name) + " is in several joined tables. Put one of "
                    + holders.stream().map(joined::get).toList() + " before it, with a dot.");
        }
        Optional<String> table = holders.isEmpty() ? Names.nearest(name, joined.values()) : Optional.empty();
        if (table.isPresent()) {
            throw new UnknownPropertyException(
                    nearest.type().unknown(name).getMessage() + " Or did you mean the joined '" + table.get() + "'?");
        }
        return holders.isEmpty() ? nearest : holders.get(0);
    }
}
