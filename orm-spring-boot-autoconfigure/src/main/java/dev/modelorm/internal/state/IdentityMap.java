package dev.modelorm.internal.state;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Origin;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.model.Model;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One table's models in one scope, by key. It never calls a model's {@code equals} or {@code hashCode}. */
public final class IdentityMap {

    private final Identities identities;
    private final ModelTable table;
    private final List<Attribute> identifying;
    private Map<Object, Model> models = new HashMap<>(2);
    private Model @Nullable [] unindexed;

    /** When the table last changed behind its models' backs. */
    private long expiredAt;

    /** When a write of this scope last changed which rows some relation holds. */
    private long regroupedAt;

    private List<Criterion> readUnder = List.of();

    /** Whether output may still show relations that were loaded under other global scopes. */
    private boolean rescoped;

    /** Where a routing data source led when its rows were read. */
    final @Nullable Object route;

    final @Nullable Origin origin;

    IdentityMap(Identities identities, ModelTable table, @Nullable Object route) {
        this.route = route;
        this.origin = table.database().routes().origin();
        this.identities = identities;
        this.table = table;
        this.identifying = table.type().identifying();
    }

    /** Sets the global scopes that reads apply from now on. If they differ from before, the known models expire. */
    public void useUnder(List<Criterion> globalScopes) {
        if (!globalScopes.equals(readUnder)) {
            // Even with no models here, a relation or a count may have found none.
            if (!isEmpty() || !readUnder.isEmpty()) {
                expire();
                identities.timeline.changed();
                rescoped = true;
            }
            readUnder = globalScopes;
            identities.noteGlobalScope();
        }
    }

    /** Asks for the global scopes again, if reads have applied any, so that relations to these models follow them. */
    void checkGlobalScopes(Function<ModelType, List<Criterion>> present) {
        if (readUnder.isEmpty()) {
            return;
        }
        try {
            useUnder(present.apply(table.type()));
        } catch (RuntimeException withoutItsUser) {
            // The read at hand does not need the condition, and one that does will report this.
            return;
        }
        if (rescoped) {
            rescoped = false;
            regrouped();
        }
    }

    /** The instance of a row that needs no new read, if it was read no earlier than the tick. */
    public @Nullable Model current(Object identity, long since) {
        Model model = get(identity);
        return model != null && ModelState.of(model).stamp.isCurrent(identities.timeline, Math.max(since, expiredAt))
                ? model
                : null;
    }

    public boolean isCurrent(Model model) {
        ModelState state = ModelState.of(model);
        return !state.failed && !state.stamp.isFromReplica() && state.stamp.isCurrent(identities.timeline, expiredAt);
    }

    /** Whether only a replica has shown the model's values. */
    public static boolean isFromReplica(Model model) {
        return ModelState.of(model).stamp.isFromReplica();
    }

    /** The instance of a row, current or not. */
    public @Nullable Model get(Object identity) {
        Model model = indexed().get(identity);
        if (model == null) {
            return null;
        }
        // A rollback or another scope may since have deleted the model, or moved it to another key.
        ModelState state = ModelState.of(model);
        return !state.failed && identity.equals(identityOf(state)) ? model : null;
    }

    /** Makes a stored model the instance of its row, in place of any other, unless it came by another route. */
    public void attach(Model model) {
        ModelState.of(model).failed = false;
        Origin own = ModelState.of(model).origin();
        if (own == null || origin == null || own.isSame(origin)) {
            replaceWith(model);
        }
    }

    /** The transaction has locked the model's row, which on some engines shows it newer values than a plain read. */
    public void locked(Model model, Journal transaction) {
        ModelState state = ModelState.of(model);
        state.setLockedIn(transaction);
        Object identity = identityOf(state);
        Model known = identity == null ? null : get(identity);
        if (known != null) {
            ModelState.of(known).setLockedIn(transaction);
        }
    }

    ModelTable table() {
        return table;
    }

    Identities identities() {
        return identities;
    }

    ReadStamp now() {
        return identities.now();
    }

    @Nullable
    Object identityOf(@Nullable Object[] stored) {
        return Keys.identity(identifying, stored);
    }

    boolean holds(Model model) {
        Object identity = identityOf(ModelState.of(model));
        return identity != null && indexed().get(identity) == model;
    }

    boolean isEmpty() {
        return models.isEmpty() && unindexed == null;
    }

    int size() {
        return unindexed != null ? unindexed.length : models.size();
    }

    Collection<Model> models() {
        return unindexed != null ? Arrays.asList(unindexed) : models.values();
    }

    /** Takes the first models in. Most scopes never look one up, so they are not hashed until one does. */
    void putAll(List<Model> first) {
        unindexed = first.isEmpty() ? null : first.toArray(new Model[0]);
        if (identities.isWatched()) {
            first.forEach(identities::joined);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    void put(Object identity, Model model) {
        Model former = indexed().put(identity, model);
        if (former != model) {
            identities.joined(model);
            if (former != null) {
                ModelState.of(former).doubt();
                identities.left(former);
            }
        }
    }

    /** Adds a stored model, unless its row already has another instance here. That one is then doubted instead. */
    @SuppressWarnings("ReferenceEquality")
    void offer(Model model) {
        ModelState state = ModelState.of(model);
        Object identity = identityOf(state);
        Model known = identity == null ? null : get(identity);
        if (known != null && known != model) {
            ModelState.of(known).doubt();
            regrouped();
        } else if (known == null
                && identity != null
                && !state.failed
                && state.tracking() == Tracking.TRACKED
                && !identities.isSuspended(model)) {
            state.doubt();
            put(identity, model);
        }
    }

    void replaceWith(Model model) {
        ModelState state = ModelState.of(model);
        Object identity = identityOf(state);
        if (identity != null && state.tracking() != Tracking.COPY && indexed().get(identity) != model) {
            state.setTracking(Tracking.TRACKED);
            state.doubt();
            put(identity, model);
        }
    }

    /** Forgets the row that these values belong to, whichever instance stands for it. */
    void remove(@Nullable Object[] stored) {
        Model former = indexed().remove(identityOf(stored));
        if (former != null) {
            ModelState.of(former).doubt();
            identities.left(former);
        }
    }

    void removeIf(Predicate<Model> unwanted) {
        indexed().values().removeIf(unwanted);
    }

    void expire() {
        expiredAt = identities.timeline.tick();
    }

    void regrouped() {
        regroupedAt = identities.regrouped();
    }

    long regroupedAt() {
        return regroupedAt;
    }

    void clear() {
        if (identities.isWatched()) {
            models().forEach(identities::left);
        }
        models.clear();
        unindexed = null;
        expire();
    }

    private @Nullable Object identityOf(ModelState state) {
        return state.gone || state.stored == null ? null : identityOf(state.stored);
    }

    private Map<Object, Model> indexed() {
        Model[] waiting = unindexed;
        if (waiting != null) {
            unindexed = null;
            models = new HashMap<>(waiting.length + waiting.length / 3 + 1);
            for (Model model : waiting) {
                @Nullable Object[] stored = ModelState.of(model).stored;
                Object identity = stored == null ? null : identityOf(stored);
                if (identity != null) {
                    models.put(identity, model);
                }
            }
        }
        return models;
    }
}
