package dev.modelorm.internal.relation;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.Finder;
import dev.modelorm.internal.read.KeyedLoader;
import dev.modelorm.internal.read.LinkReader;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.state.Attacher;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Reads one relation for many owners, with one query for each batch. Thread-safe. */
public final class RelationLoader {

    private final Tables tables;
    private final Attacher attacher;
    private final Tenancy tenancy;
    private final Finder finder;
    private final KeyedLoader keyed;
    private final LinkReader links;

    public RelationLoader(Tables tables, Tenancy tenancy, Reader reader, Finder finder) {
        this.tables = tables;
        this.attacher = new Attacher(tables);
        this.tenancy = tenancy;
        this.finder = finder;
        this.keyed = new KeyedLoader(reader);
        this.links = new LinkReader(reader);
    }

    public QuerySpec targets(Relation relation) {
        return QuerySpec.targetsOf(relation, tables);
    }

    /** Whether the tenant decides what the relation holds. */
    static boolean isConfined(Relation relation) {
        return !relation.target().tenant().isEmpty()
                || (relation.kind() == Relation.Kind.MANY_TO_MANY
                        && !relation.owner().tenant().isEmpty());
    }

    /** What the database holds for each owner, in the owners' order. */
    public List<List<Model>> read(List<Model> owners, Relation relation, QuerySpec targets) {
        List<List<Model>> found = readAll(owners, relation, targets);
        if (!relation.isToMany() && Lists.any(found, models -> models.size() > 1)) {
            throw new IncorrectResultSizeDataAccessException(
                    relation + " matches several rows of " + relation.target() + ". Make "
                            + Attribute.names(relation.theirs()) + " unique there, or use @HasMany.",
                    1);
        }
        return found;
    }

    /**
     * What the database holds for each owner, in the owners' order. A has-one may give several rows here, as with
     * deleted ones.
     */
    public List<List<Model>> readAll(List<Model> owners, Relation relation, QuerySpec targets) {
        if (!isConfined(relation)) {
            return readAsOneTenant(owners, relation, targets);
        }
        Map<Tenancy.View, List<Integer>> byTenant = new LinkedHashMap<>();
        for (int i = 0; i < owners.size(); i++) {
            byTenant.computeIfAbsent(tenancy.viewOf(owners.get(i), relation.owner()), unused -> new ArrayList<>())
                    .add(i);
        }
        List<List<Model>> found = new ArrayList<>(Collections.nCopies(owners.size(), List.of()));
        byTenant.forEach((view, positions) -> {
            List<List<Model>> own = tenancy.as(
                    view,
                    () -> readAsOneTenant(positions.stream().map(owners::get).toList(), relation, targets));
            IntStream.range(0, own.size()).forEach(i -> found.set(positions.get(i), own.get(i)));
        });
        return found;
    }

    private List<List<Model>> readAsOneTenant(List<Model> owners, Relation relation, QuerySpec targets) {
        List<@Nullable Object> identities = new ArrayList<>(owners.size());
        Map<Object, List<Object>> keys = new LinkedHashMap<>(owners.size() * 2);
        for (Model owner : owners) {
            List<Object> key = keyOf(owner, relation);
            Object identity = key == null ? null : Keys.identity(relation.own(), key);
            identities.add(identity);
            if (key != null) {
                keys.putIfAbsent(identity, key);
            }
        }
        Map<Object, List<Model>> found = keys.isEmpty()
                ? Map.of()
                : switch (relation.kind()) {
                    case TO_ONE ->
                        relation.pointsAtKey() && targets.criteria.isEmpty()
                                ? finder.byKeys(targets, keys)
                                : keyed.load(targets, relation.theirs(), keys.values());
                    case HAS_ONE, HAS_MANY -> children(targets, relation, keys.values());
                    case MANY_TO_MANY ->
                        links.load(
                                targets,
                                relation,
                                tables.link(relation, attacher.tableOf(owners.get(0))),
                                keys.values());
                };
        List<List<Model>> results = new ArrayList<>(owners.size());
        for (Object identity : identities) {
            results.add(identity == null ? List.of() : found.getOrDefault(identity, List.of()));
        }
        return results;
    }

    /** Where only a numeric key gives the order, sorting each parent's few children here spares the database a sort of all. */
    private Map<Object, List<Model>> children(QuerySpec targets, Relation relation, Collection<List<Object>> keys) {
        if (!KeyedLoader.isOrderedByNumericKeyAlone(targets, relation.target())) {
            return keyed.load(targets, relation.theirs(), keys);
        }
        int index = relation.target().key().get(0).index();
        Comparator<Model> byKey = Comparator.comparingLong(child ->
                requireNonNull(ModelState.of(child).stored())[index] instanceof Number number ? number.longValue() : 0);
        Map<Object, List<Model>> found = keyed.load(targets.with(copy -> copy.stable = false), relation.theirs(), keys);
        found.values().forEach(children -> children.sort(byKey));
        return found;
    }

    private static @Nullable List<Object> keyOf(Model owner, Relation relation) {
        for (Attribute attribute : relation.own()) {
            if (!Changes.isLoaded(owner, attribute)) {
                throw new InvalidDataAccessApiUsageException("Cannot load " + relation
                        + ": the SQL that gave this model left out its column. Select it too, or call reload().");
            }
        }
        if (relation.kind() == Relation.Kind.TO_ONE) {
            return relation.keyIn(relation.ref(owner));
        }
        @Nullable Object[] stored = ModelState.of(owner).stored();
        return stored == null ? null : Keys.values(relation.own(), stored);
    }
}
