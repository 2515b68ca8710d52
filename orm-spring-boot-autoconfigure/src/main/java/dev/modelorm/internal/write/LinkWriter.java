package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.KeyCondition;
import dev.modelorm.internal.read.LinkReader;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.sql.Command;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Renderer;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.type.AnyType;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the difference of many-to-many relations to their link tables. Thread-safe. */
final class LinkWriter {

    private final WriteContext context;
    private final LinkReader reader;

    LinkWriter(WriteContext context, LinkReader reader) {
        this.context = context;
        this.reader = reader;
    }

    LinkTable tableOf(Relation relation, Model owner) {
        return context.tables.link(relation, context.attacher.tableOf(owner));
    }

    void write(List<ChildrenChange> changes, Scope scope) {
        Map<LinkTable, List<Sql>> deletes = new LinkedHashMap<>();
        Map<LinkTable, List<Sql>> inserts = new LinkedHashMap<>();
        // Both sides of one link may have been edited.
        Set<Object> planned = new HashSet<>();
        for (ChildrenChange change : changes) {
            List<Model> removed = Lists.filter(change.removed, target -> !target.isFresh());
            byTenant(change.owner, change.relation, removed, (link, targets) -> {
                Expr ofOwner = isEqual(link, link.own(), ownKey(link, change.owner));
                for (Model target : targets) {
                    deletes.computeIfAbsent(link, unused -> new ArrayList<>())
                            .add(delete(link, Expr.and(ofOwner, isEqual(link, link.target(), keyOf(link, target)))));
                }
            });
            Predicate<Model> linked =
                    change.ownerWasNew ? target -> false : linked(change.owner, change.relation, change.added);
            byTenant(change.owner, change.relation, Lists.filter(change.added, linked.negate()), (link, targets) -> {
                for (Model target : targets) {
                    if (target.getClass() != change.relation.targetClass()) {
                        context.attacher.tableOf(target).requireKeyFor(change.relation);
                    }
                    Map<String, Object> values = values(link, change.owner, target);
                    if (planned.add(identity(link, values))) {
                        inserts.computeIfAbsent(link, unused -> new ArrayList<>())
                                .add(insert(link, values));
                    }
                }
            });
        }
        run(deletes);
        deletes.keySet().forEach(link -> context.transactions.afterBulkWrite(link.database()));
        run(inserts);
        // Collections on the other side hold other owners now.
        changes.forEach(change -> scope.identities().written(context.attacher.attach(change.owner), true));
    }

    /** Removes all links of models whose rows are about to go, in both directions where they link to their like. */
    void removeAll(List<Model> owners, Relation relation) {
        Map<LinkTable, List<Sql>> deletes = new LinkedHashMap<>();
        for (Model owner : owners) {
            asOwner(owner, relation, link -> {
                Object key = ModelState.valueOf(owner, link.own().attribute());
                List<Sql> statements = deletes.computeIfAbsent(link, unused -> new ArrayList<>());
                statements.add(delete(link, isEqual(link, link.own(), key)));
                if (context.tables.declared(relation.targetClass()).overlaps(context.attacher.attach(owner))) {
                    statements.add(delete(link, isEqual(link, link.target(), key)));
                }
            });
        }
        run(deletes);
    }

    private void asOwner(Model owner, Relation relation, Consumer<LinkTable> work) {
        context.tenancy.as(context.tenancy.viewOf(owner, relation.owner()), () -> {
            work.accept(tableOf(relation, owner));
            return true;
        });
    }

    /** Tells which of these stored models the database links to the owner. */
    Predicate<Model> linked(Model owner, Relation relation, List<Model> targets) {
        Set<Model> linked = Lists.identitySet(List.of());
        byTenant(
                owner,
                relation,
                targets,
                (link, own) -> linked.addAll(Lists.filter(own, linked(link, ownKey(link, owner), relation, own))));
        return linked::contains;
    }

    /** Works on the targets of one tenant at a time, since those of an owner that tenants share may have equal keys. */
    private void byTenant(
            Model owner, Relation relation, List<Model> targets, BiConsumer<LinkTable, List<Model>> work) {
        Tenancy.View ownersView = context.tenancy.viewOf(owner, relation.owner());
        Map<Tenancy.View, List<Model>> groups = new LinkedHashMap<>();
        for (Model target : targets) {
            Tenancy.View view =
                    relation.crossesTenants() && context.tenancy.view().across()
                            ? context.tenancy.viewOf(target, relation.target())
                            : ownersView;
            groups.computeIfAbsent(view, unused -> new ArrayList<>()).add(target);
        }
        LinkTable link = context.tenancy.as(ownersView, () -> tableOf(relation, owner));
        groups.forEach((view, own) -> context.tenancy.as(view, () -> {
            work.accept(link, own);
            return true;
        }));
    }

    /** The keys that the database links to the owner, in order. */
    List<Object> keys(Model owner, Relation relation) {
        return context.tenancy.as(context.tenancy.viewOf(owner, relation.owner()), () -> {
            LinkTable link = tableOf(relation, owner);
            Object own = ownKey(link, owner);
            return reader
                    .pairs(
                            link,
                            List.of(List.of(own)),
                            Expr.isNotNull(link.target().after(link.quotedName())))
                    .stream()
                    .map(pair -> requireNonNull(pair[1]))
                    .sorted((one, other) -> LockOrder.compare(List.of(one), List.of(other)))
                    .toList();
        });
    }

    /** A link may be stored and yet not be in the collection: it was narrowed, or the other side was saved. */
    private Predicate<Model> linked(LinkTable link, Object own, Relation relation, List<Model> targets) {
        Expr among = KeyCondition.among(
                link.target(),
                link.quotedName(),
                targets.stream().map(target -> List.of(keyOf(link, target))).toList());
        Set<Object> keys = reader.pairs(link, List.of(List.of(own)), among).stream()
                .map(pair -> Keys.identity(relation.theirs(), List.of(requireNonNull(pair[1]))))
                .collect(Collectors.toSet());
        return target -> keys.contains(Keys.identity(relation.theirs(), List.of(keyOf(link, target))));
    }

    private Map<String, Object> values(LinkTable link, Model owner, Model target) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put(
                link.own().quoted(),
                requireNonNull(link.own()
                        .encodeForWrite(ModelState.valueOf(owner, link.own().attribute()))));
        values.put(link.target().quoted(), requireNonNull(link.target().encodeForWrite(keyOf(link, target))));
        for (MappedColumn column : link.tenant()) {
            Object tenant = context.tenancy.valueFor(column);
            values.put(
                    column.quoted(),
                    requireNonNull(column.encodeForWrite(
                            tenant != null ? tenant : ModelState.valueOf(target, column.attribute()))));
        }
        return values;
    }

    private static Object identity(LinkTable link, Map<String, Object> values) {
        return List.of(
                link.quotedName(),
                new TreeMap<>(values)
                        .values().stream().map(AnyType.UNKNOWN::identity).toList());
    }

    private static Sql insert(LinkTable link, Map<String, Object> values) {
        List<Command.Assignment> assignments = values.entrySet().stream()
                .map(entry -> new Command.Assignment(entry.getKey(), new Expr.Value(entry.getValue())))
                .toList();
        return Renderer.render(
                new Command.Insert(link.quotedName(), assignments),
                link.database().dialect());
    }

    private static Object ownKey(LinkTable link, Model owner) {
        return requireNonNull(ModelState.valueOf(owner, link.own().attribute()));
    }

    private static Object keyOf(LinkTable link, Model target) {
        return requireNonNull(ModelState.valueOf(target, link.target().attribute()));
    }

    private static Expr isEqual(LinkTable link, MappedColumn column, @Nullable Object value) {
        return column.isEqualTo(link.quotedName(), value);
    }

    private Sql delete(LinkTable link, Expr where) {
        return Renderer.render(
                new Command.Delete(context.filters.source(link, link.quotedName()), where),
                link.database().dialect());
    }

    private static void run(Map<LinkTable, List<Sql>> statements) {
        statements.forEach((link, all) -> all.stream()
                .collect(Collectors.groupingBy(Sql::text, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(batch -> link.database().runner().batch(Call.batch(null, batch))));
    }
}
