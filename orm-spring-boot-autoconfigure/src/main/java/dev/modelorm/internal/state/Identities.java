package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The identity maps of one scope, or of a transaction that suspends another. Used by one thread at a time. */
public final class Identities {

    final Timeline timeline = new Timeline();

    /** The maps of the transaction that waits while these are in use. */
    private final @Nullable Identities suspended;

    private final List<IdentityMap> maps = new ArrayList<>(4);

    /** Failed models whose rows have other instances now. The application may still hold them, and save them again. */
    private final List<WeakReference<Model>> setAside = new ArrayList<>(0);

    private List<Checkpoint> watchers = List.of();

    /** When rows last changed in ways that no model knows of. */
    private long overwrittenAt;

    /** When any map last regrouped, or rows were last overwritten. */
    private long regroupedAt;

    private boolean hasWritten;
    private boolean hasGlobalScopes;
    private boolean checksGlobalScopes;
    private int largeCheckpoints;

    public Identities() {
        this(null);
    }

    private Identities(@Nullable Identities suspended) {
        this.suspended = suspended;
    }

    public IdentityMap of(ModelTable table) {
        Object route = table.database().routes().current();
        for (int i = 0; i < maps.size(); i++) {
            if (maps.get(i).table() == table && Objects.equals(maps.get(i).route, route)) {
                return maps.get(i);
            }
        }
        IdentityMap map = new IdentityMap(this, table, route);
        maps.add(map);
        return map;
    }

    /** The stamp for a read that begins now. */
    public ReadStamp now() {
        return ReadStamp.now(timeline);
    }

    /** Empty maps for the time that the transaction which uses these is suspended. */
    public Identities suspend() {
        return new Identities(this);
    }

    /** Gives these maps up, and returns the suspended ones, whose rows may have been written meanwhile. */
    public Identities resume() {
        Identities outer = requireNonNull(suspended);
        timeline.end();
        outer.expire(database -> true);
        if (hasWritten) {
            outer.overwrittenAt = outer.regrouped();
        }
        return outer;
    }

    /** A statement has written, so any relation may hold other rows. */
    public void written() {
        hasWritten = true;
        timeline.changed();
    }

    /** Models of the table were written. Other model classes, and other routes, that map the same table expire. */
    public void written(ModelTable table, boolean regrouping) {
        for (int i = 0; i < maps.size(); i++) {
            IdentityMap map = maps.get(i);
            // Another route may be a replica of this one.
            if ((map.table() != table
                            || (map.route != null
                                    && !map.route.equals(
                                            table.database().routes().current())))
                    && map.table().overlaps(table)) {
                map.expire();
                map.regrouped();
            }
        }
        if (regrouping) {
            of(table).regrouped();
        }
    }

    /** Has every model of these databases read again when it is next asked for. */
    public void expire(Predicate<JdbcDatabase> affected) {
        for (int i = 0; i < maps.size(); i++) {
            if (affected.test(maps.get(i).table().database())) {
                maps.get(i).expire();
            }
        }
        timeline.changed();
    }

    /** Rows of the database have changed in ways that no model knows of. */
    public void overwritten(JdbcDatabase database) {
        expire(other -> other == database);
        overwrittenAt = regrouped();
    }

    /** A write of these models has failed, and finds must not give their edits. */
    public void conflicted(List<Model> models) {
        Failures.mark(this, models);
    }

    /**
     * Everything since a tick was rolled back. Call it after the journal has restored the models that were written.
     *
     * @param unwritten the models whose writes the journal took back
     * @param start where the application's transaction or savepoint began; unsaved edits made since then fail too
     */
    public void rolledBack(
            JdbcDatabase database, long since, boolean wrote, List<Model> unwritten, @Nullable Checkpoint start) {
        List<Model> edited = start == null ? unwritten : Lists.concat(unwritten, Failures.editedSince(this, start));
        boolean failed = Failures.mark(this, edited);
        if (failed || wrote) {
            timeline.undoSince(since);
            if (failed) {
                // Undoing the period changes which children a repeated save would reach, so their parents are marked
                // again.
                Failures.mark(this, edited);
            }

            overwritten(database);
        } else {
            expire(other -> other == database);
        }
    }

    /** Whether the scope has changed which rows some relation holds, or rows behind their models' backs. */
    public boolean hasRegrouped() {
        return regroupedAt > 0;
    }

    /** Whether a read has applied a global scope. */
    public boolean hasGlobalScopes() {
        return hasGlobalScopes;
    }

    /** Has relations to models of these classes load again, if their global scopes are no longer the same. */
    public void checkGlobalScopes(Set<Class<? extends Model>> targets, Function<ModelType, List<Criterion>> present) {
        // A condition may itself find models.
        if (checksGlobalScopes) {
            return;
        }
        checksGlobalScopes = true;
        try {
            for (int i = 0; i < maps.size(); i++) {
                if (targets.contains(maps.get(i).table().type().javaClass())) {
                    maps.get(i).checkGlobalScopes(present);
                }
            }
        } finally {
            checksGlobalScopes = false;
        }
    }

    void noteGlobalScope() {
        hasGlobalScopes = true;
    }

    public void clear() {
        maps.forEach(IdentityMap::clear);
        setAside.clear();
        timeline.changed();
    }

    @Nullable
    Identities suspended() {
        return suspended;
    }

    /** Whether the model belongs to the identity maps of a suspended transaction. */
    boolean isSuspended(Model model) {
        return suspended != null && (suspended.holds(model) || suspended.isSuspended(model));
    }

    boolean holds(Model model) {
        ModelType type = ModelState.typeOf(model);
        for (int i = 0; i < maps.size(); i++) {
            if (maps.get(i).table().type() == type && maps.get(i).holds(model)) {
                return true;
            }
        }
        return false;
    }

    List<IdentityMap> maps() {
        return maps;
    }

    /** The models that were set aside and are still in use. */
    List<Model> setAside() {
        setAside.removeIf(reference -> reference.refersTo(null));
        return setAside.isEmpty()
                ? List.of()
                : setAside.stream()
                        .map(WeakReference::get)
                        .filter(Objects::nonNull)
                        .toList();
    }

    long regrouped() {
        regroupedAt = timeline.tick();
        return regroupedAt;
    }

    long regroupedAt() {
        return regroupedAt;
    }

    /** When rows that models of this class stand for were last moved or overwritten. */
    long regroupedAt(Class<? extends Model> type) {
        long latest = overwrittenAt;
        for (IdentityMap map : maps) {
            latest = map.table().type().javaClass() == type ? Math.max(latest, map.regroupedAt()) : latest;
        }
        return latest;
    }

    boolean isCurrent(Model model) {
        for (int i = 0; i < maps.size(); i++) {
            if (maps.get(i).table().type().javaClass() == model.getClass()
                    && maps.get(i).isCurrent(model)) {
                return true;
            }
        }
        return false;
    }

    int countLargeCheckpoint() {
        return ++largeCheckpoints;
    }

    void watch(Checkpoint checkpoint) {
        watchers = Lists.plus(watchers, checkpoint);
    }

    void unwatch(Checkpoint checkpoint) {
        watchers = watchers.stream().filter(other -> other != checkpoint).toList();
    }

    boolean isWatched() {
        return !watchers.isEmpty();
    }

    void joined(Model model) {
        for (int i = 0; i < watchers.size(); i++) {
            watchers.get(i).joined(model);
        }
    }

    void met(Model model) {
        for (int i = 0; i < watchers.size(); i++) {
            watchers.get(i).met(model);
        }
    }

    void left(Model model) {
        watchers.forEach(checkpoint -> checkpoint.left(model));
        if (ModelState.of(model).failed) {
            setAside.add(new WeakReference<>(model));
            if (Integer.bitCount(setAside.size()) == 1) {
                setAside.removeIf(reference -> reference.refersTo(null));
            }
        }
    }
}
