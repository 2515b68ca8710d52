package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Home;
import dev.modelorm.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * How far the contents of a relation can be trusted. Immutable, so that all owners of one load can share it.
 *
 * @param tenant the tenant that they were loaded for, where the owner belongs to none
 * @param since how fresh the next load must be, once they have expired
 */
record Validity(Freshness read, @Nullable Object tenant, int flags, long since) {

    /** A query loaded only some of the children. */
    static final int NARROWED = 1;

    /** They load again on next use. Until then a save still reaches the models in them. */
    static final int EXPIRED = 2;

    /** A save of the owner has gone through them. */
    static final int SAVED = 4;

    /** They were loaded for a model of a suspended transaction, and hold instances of the one that ran meanwhile. */
    static final int BORROWED = 8;

    /** For contents that were not read: made by the application, or deserialized. */
    static final Validity UNREAD = new Validity(Freshness.NEVER, null, 0, 0);

    /** Stands for the tenant of contents that were serialized without one. */
    static final String UNKNOWN_TENANT = "";

    boolean is(int flag) {
        return (flags & flag) != 0;
    }

    Validity with(int flag) {
        return is(flag) ? this : new Validity(read, tenant, flags | flag, since);
    }

    Validity forTenant(@Nullable Object other) {
        return new Validity(read, other, flags, since);
    }

    /** Whether the transaction that read them was rolled back, or was another than the owner's and has ended. */
    boolean isVoid() {
        return read.isUndone() || (is(BORROWED) && read.timeline().hasEnded());
    }

    /** Whether the owner may give them out with no load. */
    boolean serves(Model owner) {
        return !is(EXPIRED) && !isVoid() && isForThisTenant(owner);
    }

    /** A model that knows no application cannot ask for the tenant, and holds what the application gave it. */
    boolean isForThisTenant(Model owner) {
        Home home = tenant == null ? null : ModelState.of(owner).home;
        return home == null || home.persistence().isCurrentTenant(requireNonNull(tenant));
    }

    boolean isCurrent(Timeline scope, long demanded) {
        return !is(EXPIRED) && read.isCurrent(scope, Math.max(demanded, scope.changedAt()));
    }

    Validity expired(long demanded) {
        return is(EXPIRED) && since >= demanded
                ? this
                : new Validity(read, tenant, flags | EXPIRED, Math.max(since, demanded));
    }

    /** Whether a save of the owner passes over a child, because only a failed transaction put it here as it is. */
    boolean abandons(Model child) {
        ModelState state = ModelState.of(child);
        return (state.failed || state.isFresh()) && isVoid() && (state.isFresh() || !is(SAVED));
    }
}
