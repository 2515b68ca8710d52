package dev.modelorm.internal.relation;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.CountReader;
import dev.modelorm.internal.read.PropertyPath;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.read.RowFilters;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.state.Attacher;
import dev.modelorm.internal.state.Counts;
import dev.modelorm.internal.state.Identities;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.state.Siblings;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Counts the children of a to-many for many owners at once. Thread-safe. */
public final class RelationCounter {

    private final Tables tables;
    private final Attacher attacher;
    private final Tenancy tenancy;
    private final Transactions transactions;
    private final OriginCheck origins;
    private final RelationLoader loader;
    private final CountReader counts;
    private final Reader reader;

    public RelationCounter(RowFilters filters, Transactions transactions, Reader reader, RelationLoader loader) {
        this.tables = filters.tables();
        this.attacher = new Attacher(tables);
        this.tenancy = filters.tenancy();
        this.transactions = transactions;
        this.origins = new OriginCheck(reader);
        this.loader = loader;
        this.reader = reader;
        this.counts = new CountReader(reader);
    }

    public long countLazily(Model model, Relation declared) {
        ModelType type = attacher.attach(model).type();
        Relation relation = type.requireRelation(declared.name());
        Identities scope = transactions.scopes().identities();
        return Counts.current(model, relation, scope).orElseGet(() -> {
            // A count that the model already shows can be updated after its {@code asTenant} block has ended.
            Tenancy.View view = (Counts.isShown(model, relation) && !relation.crossesTenants())
                    ? tenancy.viewForOwner(model, type)
                    : tenancy.viewToKeep();
            return tenancy.as(view, () -> {
                ModelTable table = tenancy.as(tenancy.viewOf(model, type), () -> attacher.tableOf(model));
                tenancy.requireOwn(model, table, "count " + relation + " of");
                origins.require(model, table, "count " + relation + " of");
                boolean spansShards = spansShards(relation);
                Tenancy.View own = spansShards ? tenancy.viewOf(model, type) : view;
                List<Model> owners = new ArrayList<>(List.of(model));
                Siblings.offer(
                        model,
                        false,
                        sibling -> Counts.current(sibling, relation, scope).isEmpty()
                                && !sibling.isFresh()
                                && tenancy.owns(sibling, table)
                                && (!spansShards
                                        || tenancy.viewOf(sibling, type).equals(own))
                                && Objects.equals(
                                        ModelState.of(sibling).origin(),
                                        ModelState.of(model).origin())
                                && owners.add(sibling));
                return tenancy.as(own, () -> count(owners, relation, table)).get(0);
            });
        });
    }

    /** For the models of one query or one relation, whose output is to show it. */
    void countAhead(List<Model> owners, Relation relation) {
        if (spansShards(relation)) {
            owners.stream()
                    .collect(Collectors.groupingBy(owner -> tenancy.viewOf(owner, relation.owner())))
                    .forEach((view, own) -> tenancy.as(view, () -> count(own, relation, attacher.tableOf(own.get(0)))));
        } else if (!owners.isEmpty()) {
            count(owners, relation, attacher.tableOf(owners.get(0)));
        }
        owners.forEach(owner -> Counts.show(owner, relation));
    }

    /** Whether each owner's tenant, and not the current one, says where its children are. */
    private boolean spansShards(Relation relation) {
        if (relation.owner().tenant().isEmpty()) {
            return false;
        }
        Tenancy.View view = tenancy.view();
        return view.across()
                && view.shard() == null
                && (tables.everywhere(relation.owner().javaClass()).size() > 1
                        || tables.everywhere(relation.targetClass()).size() > 1);
    }

    private List<Long> count(List<Model> owners, Relation relation, ModelTable table) {
        try (ThreadContext context = transactions.enter(table.database())) {
            // Notes the global scope that the numbers are for.
            reader.identities(tables.of(relation.targetClass()), context.scope());
            ReadStamp read = context.scope().identities().now();
            List<Long> found = isInOneDatabase(relation, table)
                    ? counts.read(table, owners, relation)
                    : countKeys(owners, relation);
            Object tenant = relation.crossesTenants() ? tenancy.view() : null;
            IntStream.range(0, owners.size())
                    .forEach(i -> Counts.counted(owners.get(i), relation, found.get(i), read, tenant));
            return found;
        }
    }

    private boolean isInOneDatabase(Relation relation, ModelTable owner) {
        return tables.of(relation.targetClass()).database() == owner.database()
                && (relation.kind() != Relation.Kind.MANY_TO_MANY
                        || tables.link(relation, owner).database() == owner.database());
    }

    /** No statement reaches both sides, so the children's keys are read. */
    private List<Long> countKeys(List<Model> owners, Relation relation) {
        QuerySpec keys = loader.targets(relation);
        keys.only = PropertyPath.keyOf(relation.target());
        keys.tracking = Tracking.COPY;
        return loader.read(owners, relation, keys).stream()
                .map(children -> (long) children.size())
                .toList();
    }
}
