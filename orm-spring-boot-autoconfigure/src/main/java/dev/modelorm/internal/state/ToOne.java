package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Persistence;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * What a {@link Ref} has loaded. A load writes only that, never the key or the target that was set, so it cannot undo an
 * edit on another thread.
 */
public final class ToOne {

    private static final VarHandle SHOWN = ModelAccess.field(Ref.class, "shown", boolean.class);

    /** Holds a {@link Target}, or else a token that each edit replaces. */
    private static final VarHandle LOADED = ModelAccess.field(Ref.class, "loaded", Object.class);

    /**
     * The outcome of a load. Before the first load it may hold only the demand that this load must meet.
     *
     * @param token survives an expiry, so that a running load can tell an expiry from an edit or another load
     */
    record Target(
            @Nullable Model model,
            boolean loaded,
            Validity validity,
            @Nullable Object token) {

        static Target of(@Nullable Model model, Validity validity) {
            return new Target(model, true, validity, validity);
        }
    }

    private ToOne() {}

    /** The target, loaded if need be. */
    public static @Nullable Model get(Ref<?> ref) {
        Target known = target(ref);
        if (givesAssigned(ref, known)) {
            return Refs.assigned(ref);
        }
        Model owner = Refs.owner(ref);
        Relation relation = Refs.relation(ref);
        if (owner == null || relation == null) {
            if (key(ref) != null) {
                throw new InvalidDataAccessApiUsageException(
                        "Cannot load " + ref
                                + ": its model is new, so it knows no database. Pass it to ModelManager.save or ModelManager.attach first.");
            }
            return null;
        }
        return serves(known, owner) ? requireNonNull(known).model() : load(ref, owner, relation);
    }

    /** The target that is at hand, without loading. */
    public static @Nullable Model peek(Ref<?> ref) {
        Target known = target(ref);
        return givesAssigned(ref, known) ? Refs.assigned(ref) : known == null ? null : known.model();
    }

    public static boolean isLoaded(Ref<?> ref) {
        Target known = target(ref);
        return Refs.wasSet(ref)
                || (known != null && known.loaded() && !known.validity().isVoid());
    }

    /** Whether {@link #get} would run no load. */
    public static boolean isAtHand(Ref<?> ref) {
        Target known = target(ref);
        Model owner = Refs.owner(ref);
        return givesAssigned(ref, known) || (owner != null && serves(known, owner));
    }

    /** Whether output shows the target, as opposed to its key. What was loaded for one tenant is not shown to another. */
    public static boolean isShown(Ref<?> ref) {
        Target known = target(ref);
        return (boolean) SHOWN.get(ref)
                && isLoaded(ref)
                && (known == null || known.validity().isForThisTenant(requireNonNull(Refs.owner(ref))));
    }

    /** The key as applications see it. A has-one gives that of a target at hand. */
    public static @Nullable Object key(Ref<?> ref) {
        Relation relation = Refs.relation(ref);
        if (relation != null && relation.kind() == Relation.Kind.TO_ONE) {
            return Keys.toUserKey(relation.keyIn(ref));
        }
        Model target = peek(ref);
        Object key = target != null ? target.primaryKey() : Refs.rawKey(ref);
        return key instanceof Object[] parts ? Arrays.asList(parts).contains(null) ? null : Key.of(parts) : key;
    }

    static @Nullable Target target(Ref<?> ref) {
        return (Object) LOADED.getVolatile(ref) instanceof Target target ? target : null;
    }

    /** A token that each edit or load replaces. A load stores its result only if the token is still the same. */
    static @Nullable Object token(Ref<?> ref) {
        return tokenOf((Object) LOADED.getVolatile(ref));
    }

    /** Puts the outcome of a load in, unless an edit or another load came first. */
    static void fill(Ref<?> ref, @Nullable Object token, Target target) {
        Object held = (Object) LOADED.getVolatile(ref);
        if (tokenOf(held) == token) {
            LOADED.compareAndSet(ref, held, (Object) target);
        }
    }

    static void expire(Model owner, Relation relation, Timeline timeline, Demand demand) {
        Ref<Model> ref = relation.ref(owner);
        Object held = (Object) LOADED.getVolatile(ref);
        Target expired;
        long period = demand.periodIn(timeline);
        if (held instanceof Target known) {
            // One that was never loaded may come from the identity map, unless its owner was read under a lock.
            long since = known.loaded() && !Refs.wasSet(ref) ? demand.since() : demand.locked() ? demand.since() : 0;
            Validity validity = known.validity();
            if (validity.isCurrent(timeline, since, period)
                    || validity.expired(since, period).equals(validity)) {
                return;
            }
            expired = new Target(known.model(), known.loaded(), validity.expired(since, period), known.token());
        } else if (isEdited(owner, relation)) {
            return;
        } else {
            Model assigned = Refs.assigned(ref);
            ReadStamp read = assigned == null ? ReadStamp.NEVER : ModelState.of(assigned).stamp;
            Validity validity = Validity.unverified(read, null).expired(demand.locked() ? demand.since() : 0, period);
            expired = new Target(assigned, assigned != null, validity, held);
        }
        LOADED.compareAndSet(ref, held, (Object) expired);
    }

    /** Whether the application has set a target that is not stored yet. */
    static boolean isEdited(Model owner, Relation relation) {
        if (!Refs.wasSet(relation.ref(owner))) {
            return false;
        }
        ModelState state = ModelState.of(owner);
        return relation.kind() == Relation.Kind.HAS_ONE
                || relation.own().stream().anyMatch(attribute -> Changes.isChanged(owner, state, attribute));
    }

    static boolean wasAskedFor(Ref<?> ref) {
        return (boolean) SHOWN.get(ref);
    }

    static void show(Ref<?> ref) {
        SHOWN.set(ref, true);
    }

    static void hide(Ref<?> ref) {
        SHOWN.set(ref, false);
    }

    /** Makes a target that was set into one that is loaded. */
    static void settle(Ref<?> ref, @Nullable Object key, @Nullable Model target, Validity validity) {
        ref.setKey(key);
        LOADED.setVolatile(ref, (Object) Target.of(target, validity));
        show(ref);
    }

    static void replace(Ref<?> ref, Target known, Validity validity) {
        LOADED.compareAndSet(ref, (Object) known, (Object) new Target(known.model(), true, validity, known.token()));
    }

    static void dropTarget(Ref<?> ref) {
        LOADED.setVolatile(ref, new Object());
    }

    /** Returns an action that restores the reference to its present key and target. */
    static Runnable remember(Ref<Model> ref) {
        Object key = Refs.rawKey(ref);
        Model assigned = Refs.assigned(ref);
        boolean wasSet = Refs.wasSet(ref);
        boolean shown = wasAskedFor(ref);
        Object held = (Object) LOADED.getVolatile(ref);
        return () -> {
            if (wasSet) {
                ref.set(assigned);
            } else {
                ref.setKey(key);
            }
            SHOWN.set(ref, shown);
            if (held instanceof Target) {
                LOADED.setVolatile(ref, held);
            }
        };
    }

    /** Gives a copy of a model a reference of its own. A has-one's stored child stays with the original. */
    static void copy(Model original, Model copy, Relation relation) {
        Ref<Model> theirs = relation.ref(original);
        boolean shared = relation.holder().get(copy) == theirs;
        Ref<Model> own = relation.ref(copy);
        if (shared && relation.kind() == Relation.Kind.TO_ONE) {
            LOADED.setVolatile(own, (Object) target(theirs));
            SHOWN.set(own, wasAskedFor(theirs));
        }
    }

    private static @Nullable Object tokenOf(@Nullable Object held) {
        return held instanceof Target target ? target.token() : held;
    }

    /**
     * Whether {@link #get} returns the target that the application set. Once that is saved and the owner is read again,
     * a load takes over, unless that load was rolled back.
     */
    private static boolean givesAssigned(Ref<?> ref, @Nullable Target known) {
        if (!Refs.wasSet(ref)) {
            return false;
        }
        Model assigned = Refs.assigned(ref);
        return known == null
                || assigned == null
                || ModelState.of(assigned).isFresh()
                || (!known.validity().is(Validity.EXPIRED) && known.validity().isVoid());
    }

    private static boolean serves(@Nullable Target known, Model owner) {
        return known != null && known.loaded() && known.validity().serves(owner);
    }

    private static @Nullable Model load(Ref<?> ref, Model holder, Relation relation) {
        if (relation.kind() == Relation.Kind.TO_ONE
                ? relation.keyIn(ref) == null
                        && Changes.isLoaded(holder, relation.own().get(0))
                : ModelState.of(holder).isFresh()) {
            return null;
        }
        Persistence persistence = ModelState.of(holder).loader(relation);
        Model owner = holder;
        if (relation.holder().get(holder) != ref) {
            // The application has moved this reference out of its field, so it needs a model to stand in.
            owner = persistence.instantiate(holder.getClass());
            relation.holder().set(owner, ref);
            Refs.bind(ref, owner, relation);
        }
        List<Model> found = persistence.load(owner, relation);
        Target known = target(ref);
        // Another tenant's thread may have loaded its own target meanwhile.
        return serves(known, owner) ? requireNonNull(known).model() : found.isEmpty() ? null : found.get(0);
    }
}
