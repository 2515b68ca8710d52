package dev.modelorm.internal.relation;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Origin;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.internal.read.ValueReader;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.state.Attacher;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.state.ValueFill;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.Objects;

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
        fill.addSiblings(model, sibling -> Objects.equals(ModelState.of(sibling).origin(), origin));
        fill(fill, collection, table);
    }

    /** For the models of one query. */
    void load(List<Model> owners, ValueCollection collection) {
        ValueFill fill = new ValueFill(collection);
        owners.forEach(fill::add);
        if (!fill.owners().isEmpty()) {
            fill(fill, collection, attacher.tableOf(fill.owners().get(0)));
        }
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

    private void fill(ValueFill fill, ValueCollection collection, ModelTable table) {
        try (ThreadContext context = transactions.enter(table.database())) {
            ReadStamp read = context.scope().identities().now();
            fill.finish(ValueReader.read(tables.values(collection, table), fill.owners()), read);
        }
    }
}
