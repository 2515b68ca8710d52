package dev.modelorm.internal.scope;

import dev.modelorm.internal.bridge.Criterion;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelState;
import dev.modelorm.internal.mapping.Tracking;
import dev.modelorm.model.Model;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One table's models in one scope, by key. It never calls a model's {@code equals} or {@code hashCode}. */
public final class IdentityMap {

    private final ModelTable table;
    private final List<Attribute> identifying;
    private Map<Object, Model> models = new HashMap<>(2);
    private Model @Nullable [] unindexed;

    /** A model that carries this token was read since the table last changed behind the models' backs. */
    private Object token = new Object();

    private List<Criterion> readUnder = List.of();

    IdentityMap(ModelTable table) {
        this.table = table;
        this.identifying = table.type().identifying();
    }

    /** Notes the global scope that models are read under from now on. */
    public void useUnder(List<Criterion> globalScopes) {
        if (!globalScopes.equals(readUnder)) {
            readUnder = globalScopes;
            expire();
        }
    }

    ModelTable table() {
        return table;
    }

    public @Nullable Object identityOf(@Nullable Object[] stored) {
        return Keys.identity(identifying, stored);
    }

    /** The scope's instance of a row, current or not. */
    public @Nullable Model get(Object identity) {
        Model model = indexed().get(identity);
        if (model == null || isCurrent(model)) {
            return model;
        }
        // Another scope may since have deleted the model, or moved it to another key.
        ModelState state = ModelAccess.state(model);
        return !state.gone && state.stored != null && identity.equals(identityOf(state.stored)) ? model : null;
    }

    public boolean isCurrent(Model model) {
        return ModelAccess.state(model).readAt == token;
    }

    public void markCurrent(ModelState state) {
        state.readAt = token;
    }

    public boolean isEmpty() {
        return models.isEmpty() && unindexed == null;
    }

    /** Takes the first models in. Most scopes never look one up, so they are not hashed until one does. */
    public void putAll(List<Model> first) {
        unindexed = first.toArray(new Model[0]);
    }

    private Map<Object, Model> indexed() {
        Model[] waiting = unindexed;
        if (waiting != null) {
            unindexed = null;
            models = new HashMap<>(waiting.length + waiting.length / 3 + 1);
            for (Model model : waiting) {
                ModelState state = ModelAccess.state(model);
                Object identity = state.stored == null ? null : identityOf(state.stored);
                if (identity != null) {
                    models.put(identity, model);
                }
            }
        }
        return models;
    }

    public void put(Object identity, Model model) {
        indexed().put(identity, model);
    }

    /** Takes a stored model in; if its row has another instance here, that one is read again when next asked for. */
    public void offer(Model model) {
        ModelState state = ModelAccess.state(model);
        Object identity = state.stored == null ? null : identityOf(state.stored);
        Model known = identity == null ? null : get(identity);
        if (known != null && known != model) {
            ModelAccess.state(known).readAt = null;
        } else if (known == null && identity != null && state.tracking() == Tracking.TRACKED) {
            state.readAt = null;
            models.put(identity, model);
        }
    }

    /** Makes a stored model the instance of its row, in place of any other. */
    public void replaceWith(Model model) {
        ModelState state = ModelAccess.state(model);
        Object identity = state.stored == null || state.gone ? null : identityOf(state.stored);
        if (identity != null && state.tracking() != Tracking.COPY && indexed().put(identity, model) != model) {
            state.setTracking(Tracking.TRACKED);
            state.readAt = null;
        }
    }

    /** Forgets the row that these values belong to, whichever instance stands for it. */
    public void remove(@Nullable Object[] stored) {
        indexed().remove(identityOf(stored));
    }

    public Collection<Model> models() {
        return indexed().values();
    }

    void expire() {
        token = new Object();
    }

    void clear() {
        models.clear();
        unindexed = null;
        expire();
    }
}
