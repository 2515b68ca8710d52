package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Attachment;
import dev.modelorm.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * How far the contents of a relation can be trusted. Immutable, so that all owners of one load can share it.
 *
 * @param tenant the tenant that they were loaded for, if all tenants share the owner
 * @param since once expired, the earliest tick that the next load's models may have been read at
 * @param period the period in which they, and all that is loaded through them, are known to be current; once expired,
 *     the period that the next load must reach
 * @param saved when a save of the owner last went through them
 */
record Validity(
        ReadStamp read,
        @Nullable Object tenant,
        int flags,
        long since,
        long period,
        @Nullable ReadStamp saved) {

    /** A query loaded only some of the children. */
    static final int NARROWED = 1;

    /** They load again on next use. Until then a save still reaches the models in them. */
    static final int EXPIRED = 2;

    /** They were loaded for a model of a suspended transaction, and hold instances of the one that ran meanwhile. */
    static final int BORROWED = 4;

    /** The transaction that loaded them had written, so they may show what a rollback takes back. */
    static final int AFTER_WRITE = 8;

    /** For contents that were not read: made by the application, or deserialized. */
    static final Validity UNREAD = unverified(ReadStamp.NEVER, null);

    /** Stands for the tenant of contents that were serialized without one. */
    static final String UNKNOWN_TENANT = "";

    /** For contents that their owner may use, but that expire as soon as a read returns the owner. */
    static Validity unverified(ReadStamp made, @Nullable Object tenant) {
        return new Validity(made.doubted(), tenant, 0, 0, 0, null);
    }

    boolean is(int flag) {
        return (flags & flag) != 0;
    }

    Validity with(int flag) {
        return is(flag) ? this : new Validity(read, tenant, flags | flag, since, period, saved);
    }

    Validity savedAt(ReadStamp moment) {
        return new Validity(read, tenant, flags, since, period, moment);
    }

    /** The validity for a reload, which keeps the stamp of the last save unless that was rolled back. */
    Validity after(Validity earlier) {
        return earlier.saved == null || earlier.saved.isUndone() ? this : savedAt(earlier.saved);
    }

    /** Whether the application may want to repeat a save that went through them. */
    boolean isSaveUndone() {
        return saved != null && saved.isUndone();
    }

    /** The validity after edits were saved. The contents were not read back, so they are doubted. */
    Validity edited(@Nullable Object forTenant) {
        return new Validity(read.doubted(), forTenant, flags, since, period, saved);
    }

    /** Whether the transaction that read them was rolled back, or was another than the owner's and has ended. */
    boolean isVoid() {
        return read.isUndone() || (is(BORROWED) && read.timeline().hasEnded());
    }

    boolean isVoidSince(long tick) {
        return isVoid() && read.tick() >= tick;
    }

    /** Whether the owner may give them out with no load. */
    boolean serves(Model owner) {
        return !is(EXPIRED) && !isVoid() && isForThisTenant(owner);
    }

    /** Whether they were loaded for the current tenant. True for a model that is not attached, which cannot ask. */
    boolean isForThisTenant(Model owner) {
        Attachment attachment = tenant == null ? null : ModelState.of(owner).attachment;
        return attachment == null || attachment.persistence().isCurrentTenant(requireNonNull(tenant));
    }

    boolean isCurrent(Timeline timeline, long wantedSince, long wantedPeriod) {
        return !is(EXPIRED) && period >= wantedPeriod && read.isCurrent(timeline, wantedSince) && !isVoid();
    }

    Validity expired(long wantedSince, long wantedPeriod) {
        return is(EXPIRED) && since >= wantedSince && period >= wantedPeriod
                ? this
                : new Validity(
                        read,
                        tenant,
                        flags | EXPIRED,
                        Math.max(since, wantedSince),
                        Math.max(period, wantedPeriod),
                        saved);
    }

    /** Whether a save of the owner passes over a child, because only a failed transaction put it here as it is. */
    boolean abandons(Model child) {
        ModelState state = ModelState.of(child);
        return (state.failed || state.isFresh()) && isVoid() && (state.isFresh() || !isSaveUndone());
    }
}
