package dev.modelorm.internal.relation;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Origin;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.internal.read.ValueReader;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.state.Attacher;
import dev.modelorm.internal.state.Identities;
import dev.modelorm.internal.state.IdentityMap;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.state.ValueFill;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Fills models' value collections: on first use for all siblings, or ahead of it. Thread-safe. */
public final class ValueLoader {

    private final Tables tables;
    private final Attacher attacher;
    private final Tenancy tenancy;
    private final Transactions transactions;
    private final OriginCheck origins;

    public ValueLoader(Tables tables, Tenancy tenancy, Transactions transactions, OriginCheck origins) {
        this.tables = tables;
        this.attacher = new Attacher(tables);
        this.tenancy = tenancy;
        this.transactions = transactions;
        this.origins = origins;
    }

    public void loadLazily(Model model, ValueCollection declared) {
        ModelTable table = tableOf(model);
        ValueCollection collection = table.type().collections().get(declared.index());
        ValueFill fill = new ValueFill(collection);
        fill.add(model);
        Origin origin = ModelState.of(model).origin();
        boolean sharded = isSharded(model);
        fill.addSiblings(
                model,
                sibling -> Objects.equals(ModelState.of(sibling).origin(), origin)
                        && (!sharded || shardOf(sibling) == table));
        fill(fill, collection, table);
    }

    /** For the models of one query or one relation. A relation's may have come from several shards. */
    void load(List<Model> owners, ValueCollection collection) {
        if (owners.isEmpty()) {
            return;
        }
        Map<ModelTable, List<Model>> byShard = isSharded(owners.get(0))
                ? owners.stream().collect(Collectors.groupingBy(this::shardOf))
                : Map.of(attacher.tableOf(owners.get(0)), owners);
        byShard.forEach((table, own) -> {
            ValueFill fill = new ValueFill(collection);
            own.forEach(fill::add);
            if (!fill.owners().isEmpty()) {
                fill(fill, collection, table);
            }
        });
    }

    public List<Entry> stored(Model model, ValueCollection declared) {
        ModelTable table = tableOf(model);
        return ValueReader.read(tables.values(table.type().collections().get(declared.index()), table), List.of(model))
                .get(0);
    }

    /** The values are the model's own, like its columns, so they come from its own shard whoever asks. */
    private ModelTable tableOf(Model model) {
        ModelType type = attacher.attach(model).type();
        return tenancy.as(tenancy.viewForOwner(model, type), () -> {
            ModelTable table = attacher.tableOf(model);
            origins.require(model, table, "load the values of");
            return table;
        });
    }

    private boolean isSharded(Model model) {
        return tables.everywhere(model.getClass()).size() > 1;
    }

    private ModelTable shardOf(Model model) {
        return tenancy.as(tenancy.viewForOwner(model, attacher.attach(model).type()), () -> attacher.tableOf(model));
    }

    private void fill(ValueFill fill, ValueCollection collection, ModelTable table) {
        try (ThreadContext context = transactions.enter(table.database())) {
            Identities scope = context.scope().identities();
            ReadStamp read = scope.now();
            ValueTable values = tables.values(collection, table);
            Supplier<List<List<Entry>>> query = () -> ValueReader.read(values, fill.owners());
            // Values that are older than their owner would be saved under its newer version.
            boolean mayLag = transactions.isOnReplica(table.database())
                    && !fill.owners().stream().allMatch(IdentityMap::isFromReplica);
            fill.finish(mayLag ? table.database().routes().readAtPrimary(query) : query.get(), scope, read);
        }
    }
}
