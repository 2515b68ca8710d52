package dev.modelorm.internal.manager;

import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Persistence;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.read.OwnRows;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.Assert;

/** Carries out the calls of a model that need its database, through one application's parts. Thread-safe. */
final class ModelPersistence implements Persistence {

    private final Orm orm;

    /** The parts need not be there yet, since some of them need this in turn. */
    ModelPersistence(Orm orm) {
        this.orm = orm;
    }

    @Override
    public void save(Model model) {
        save(Collections.singletonList(model));
    }

    void save(List<Model> models) {
        boolean merges = false;
        for (Model model : models) {
            Assert.notNull(model, "Cannot save null; the models to save must all be there");
            merges |= orm.attacher.attach(model).type().isOnePerTenant() && model.isFresh();
        }
        if (merges) {
            orm.upserter.saveMerging(models);
        } else {
            orm.saver.save(models);
        }
    }

    @Override
    public void update(Model model, List<String> properties) {
        orm.saver.update(model, properties);
    }

    @Override
    public void reload(Model model) {
        ModelType type = ModelState.typeOf(model);
        @Nullable Object[] stored = ModelState.of(model).stored();
        List<Object> key = stored == null ? null : Keys.values(type.key(), stored);
        if (key == null) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot reload this " + type + ": it was never stored, or has no key to find its row by.");
        }
        ModelTable table = orm.attacher.tableOf(model);
        orm.tenancy.requireOwn(model, table, "reload");
        if (!new OwnRows(orm.reader).reload(model, table)) {
            throw new ModelNotFoundException("Cannot reload " + Keys.describe(type, key) + ": its row is gone.");
        }
    }

    @Override
    public void delete(Model model) {
        orm.deleter.delete(model);
    }

    @Override
    public void undelete(Model model) {
        orm.deleter.undelete(model);
    }

    @Override
    public void forceDelete(Model model) {
        orm.deleter.forceDelete(model);
    }

    @Override
    public ValidationErrors validate(Model model) {
        return orm.saver.validate(model);
    }

    @Override
    public ValidationErrors validate(Model model, Predicate<Attribute> chosen, boolean others) {
        return orm.validator.validate(model, ModelState.typeOf(model), chosen, others);
    }

    @Override
    public boolean isWriting() {
        return orm.transactions.scopes().isWriting();
    }

    @Override
    public TypeCatalog types() {
        return orm.types;
    }

    @Override
    public Model instantiate(Class<? extends Model> type) {
        Model model = orm.tables.declared(type).type().instantiate();
        attach(model);
        return model;
    }

    /** The table of a model's own tenant, whichever the current one is. */
    ModelTable tableOf(Model model) {
        return orm.tenancy.as(
                orm.tenancy.viewForOwner(model, orm.attacher.attach(model).type()), () -> orm.attacher.tableOf(model));
    }

    @Override
    public List<Model> load(Model model, Relation relation) {
        return orm.relations.loadLazily(model, relation);
    }

    @Override
    public long count(Model model, Relation relation) {
        return orm.counter.countLazily(model, relation);
    }

    @Override
    public List<Model> stored(Model model, Relation relation) {
        return orm.relations.stored(model, relation);
    }

    @Override
    public void load(Model model, ValueCollection collection) {
        orm.values.loadLazily(model, collection);
    }

    @Override
    public List<ValueCollection.Entry> stored(Model model, ValueCollection collection) {
        return orm.values.stored(model, collection);
    }

    @Override
    public boolean isCurrentTenant(Object loadedFor) {
        // A deserialized collection has only the text.
        return loadedFor instanceof String text
                ? orm.tenancy.view().toString().equals(text)
                : orm.tenancy.view().equals(loadedFor);
    }

    @Override
    public Object currentTenant() {
        return orm.tenancy.view();
    }

    /** Links a model and those that it holds, and makes each stored one the scope's instance of its row. */
    void attach(Model root) {
        Set<Model> seen = Lists.identitySet(List.of(root));
        for (Deque<Model> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
            Model model = open.poll();
            ModelType type = orm.attacher.attach(model).type();
            if (!model.isFresh()) {
                ModelTable table = orm.attacher.tableOf(model);
                try (ThreadContext context = orm.transactions.enter(table.database())) {
                    context.scope().identities(table).attach(model);
                }
            }
            for (Relation relation : type.relations()) {
                RelationContents.held(model, relation).stream()
                        .filter(held -> ModelState.of(held).attachment() == null && seen.add(held))
                        .forEach(open::add);
            }
        }
    }
}
