package dev.modelorm.internal.state;

import dev.modelorm.error.ReadOnlyModelException;
import dev.modelorm.internal.jdbc.Attachment;
import dev.modelorm.internal.jdbc.Origin;
import dev.modelorm.internal.jdbc.Persistence;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * What the library remembers about one model. Anyone may read it, and only this package changes it. Arrays are indexed
 * by attribute.
 *
 * <p>Every loaded row has one, so it is small. What only edited models need is kept apart.
 */
public final class ModelState {

    private static final VarHandle SLOT = ModelAccess.field(Model.class, "state", Object.class);
    private static final Tracking[] TRACKINGS = Tracking.values();

    /** Only the thread that may change the model writes these. */
    private static final class Extras {
        @Nullable
        ValidationErrors errors;

        @Nullable
        UndoStep lastStep;

        @Nullable
        Journal lockedIn;

        @Nullable
        Origin origin;

        /** By collection. Replaced as a whole, since any thread may load one. */
        Map<Integer, HeldValues> values = Map.of();

        @Nullable
        WeakReference<Model> claimant;

        List<WeakReference<Model>> leavers = List.of();

        @Nullable
        Requests requests;

        int reloads;
        Nesting nesting = Nesting.NONE;
        Notes notes = Notes.NONE;
        List<OutdatedObjects.Watch> watches = List.of();

        /** By the name of the relation. */
        Map<String, Replacement> replacements = Map.of();
    }

    /** Tells a model's own state from one that came along with a field-by-field copy. */
    private final Model model;

    @Nullable
    Attachment attachment;

    /** Replaced as a whole, never edited. */
    @Nullable
    Object @Nullable [] stored;

    ReadStamp stamp = ReadStamp.NEVER;

    @Nullable
    Siblings siblings;

    boolean gone;
    boolean saving;

    /** Whether a save of it would write what a failed transaction did. No find gives such an instance. */
    boolean failed;

    /** An ordinal, at first that of {@link Tracking#TRACKED}. */
    private byte tracking;

    private @Nullable Extras extras;

    private ModelState(Model model) {
        this.model = model;
    }

    @SuppressWarnings("ReferenceEquality")
    public static ModelState of(Model model) {
        Object held = (Object) SLOT.get(model);
        if (held instanceof ModelState state) {
            return state.model == model ? state : Copies.separate(model, state.model);
        }
        if (held != null) {
            return PortableState.read(model, held, ModelTypes.detached(model));
        }
        SLOT.compareAndSet(model, (Object) null, (Object) new ModelState(model));
        return of(model);
    }

    /** Gives the model a state that knows nothing. */
    static ModelState reset(Model model) {
        ModelState state = new ModelState(model);
        SLOT.set(model, (Object) state);
        return state;
    }

    public static ModelType typeOf(Model model) {
        Attachment attachment = of(model).attachment;
        return attachment == null ? ModelTypes.detached(model) : attachment.type();
    }

    /** The value by which other rows refer to the model: the stored one, or the field's if none is stored or loaded. */
    public static @Nullable Object valueOf(Model model, Attribute attribute) {
        @Nullable Object[] stored = of(model).stored;
        return stored == null || stored[attribute.index()] == Marker.ABSENT
                ? attribute.get(model)
                : attribute.restore(stored[attribute.index()]);
    }

    public @Nullable Attachment attachment() {
        return attachment;
    }

    /** Snapshots of the row's values, to be read only; null while the model is new. */
    public @Nullable Object @Nullable [] stored() {
        return stored;
    }

    public boolean isFresh() {
        return stored == null;
    }

    /** Whether this model removed its row. */
    public boolean isGone() {
        return gone;
    }

    /** Whether a save has begun and its statement has not yet run. */
    public boolean isSaving() {
        return saving;
    }

    public Nesting nesting() {
        return extras == null ? Nesting.NONE : extras.nesting;
    }

    void setNesting(Nesting nesting) {
        if (nesting != nesting()) {
            extras().nesting = nesting;
        }
    }

    @Nullable
    Requests requests() {
        return extras == null ? null : extras.requests;
    }

    Requests openRequests() {
        Extras own = extras();
        if (own.requests == null) {
            own.requests = new Requests();
        }
        return own.requests;
    }

    void closeRequests() {
        if (extras != null) {
            extras.requests = null;
        }
    }

    /** How often the application has reloaded the model. */
    public int reloads() {
        return extras == null ? 0 : extras.reloads;
    }

    void countReload() {
        extras().reloads++;
    }

    public boolean isWhole() {
        return stored != null && !Arrays.asList(stored).contains(Marker.ABSENT);
    }

    /** Whether this transaction holds the row's lock, and read the row past its own snapshot to take it. */
    public boolean isLockedIn(Journal transaction) {
        return extras != null && extras.lockedIn == transaction;
    }

    @SuppressWarnings("EnumOrdinal") // never stored
    public Tracking tracking() {
        return TRACKINGS[tracking];
    }

    /** The application that the model is attached to. Throws, naming the action, if there is none. */
    public Persistence persistence(String action) {
        if (attachment == null) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot " + action + " this " + typeOf(model)
                            + ": it is new or was deserialized, so it knows no database. Pass it to ModelManager.save or ModelManager.attach first.");
        }
        return attachment.persistence();
    }

    /** The application to load through. A deserialized model uses the one whose scope is open on this thread. */
    Persistence loader(Object what) {
        Persistence known =
                attachment != null ? attachment.persistence() : isFresh() ? null : OpenApplications.innermost();
        return known != null ? known : persistence("load " + what + " of");
    }

    public void requireWritable(String action) {
        ModelType type = typeOf(model);
        type.requireWritable(action);
        if (tracking() == Tracking.COPY) {
            throw new ReadOnlyModelException("Cannot " + action + " this " + type
                    + ": it came from a query with a join. Find it by its key, or filter with has().");
        }
    }

    /** What the last validation found, if anything. */
    public @Nullable ValidationErrors errors() {
        return extras == null ? null : extras.errors;
    }

    /** The SQL that the next save writes, unless the application has assigned a value since. */
    public @Nullable Expression expression(Attribute attribute) {
        return extras == null ? null : extras.notes.expression(model, attribute);
    }

    public boolean hasExpressions() {
        return extras != null && extras.notes.hasExpressions();
    }

    public boolean hasOutdatedObjects() {
        return extras != null && !extras.watches.isEmpty();
    }

    List<OutdatedObjects.Watch> watches() {
        return extras == null ? List.of() : extras.watches;
    }

    void setWatches(List<OutdatedObjects.Watch> watches) {
        extras().watches = watches;
    }

    /** Where its row is, if its database is behind a routing data source. */
    public @Nullable Origin origin() {
        return extras == null ? null : extras.origin;
    }

    void setOrigin(@Nullable Origin origin) {
        if (origin != null) {
            extras().origin = origin;
        }
    }

    @Nullable
    HeldValues values(ValueCollection collection) {
        return extras == null ? null : extras.values.get(collection.index());
    }

    void setValues(ValueCollection collection, HeldValues held) {
        Map<Integer, HeldValues> more = new HashMap<>(extras().values);
        more.put(collection.index(), held);
        extras().values = Map.copyOf(more);
    }

    @Nullable
    Replacement replacement(Relation relation) {
        return (extras == null || extras.replacements.isEmpty()) ? null : extras.replacements.get(relation.name());
    }

    void setReplacement(Relation relation, Replacement latest) {
        Map<String, Replacement> more = new HashMap<>(extras().replacements);
        more.put(relation.name(), latest);
        extras().replacements = Map.copyOf(more);
    }

    @Nullable
    Model claimant() {
        return (extras == null || extras.claimant == null) ? null : extras.claimant.get();
    }

    void setClaimant(Model parent) {
        extras().claimant = new WeakReference<>(parent);
    }

    List<WeakReference<Model>> leavers() {
        return extras == null ? List.of() : extras.leavers;
    }

    void addLeaver(Model child) {
        Extras own = extras();
        own.leavers = own.leavers.isEmpty() ? new ArrayList<>() : own.leavers;
        if (Integer.bitCount(own.leavers.size()) == 1) {
            own.leavers.removeIf(reference -> reference.refersTo(null));
        }
        own.leavers.add(new WeakReference<>(child));
    }

    Notes notes() {
        return extras == null ? Notes.NONE : extras.notes;
    }

    void setNotes(Notes notes) {
        if (notes != notes()) {
            extras().notes = notes;
        }
    }

    void setErrors(@Nullable ValidationErrors errors) {
        if (errors != errors()) {
            extras().errors = errors;
        }
    }

    @SuppressWarnings("EnumOrdinal")
    void setTracking(Tracking tracking) {
        this.tracking = (byte) tracking.ordinal();
    }

    void setLockedIn(Journal transaction) {
        extras().lockedIn = transaction;
    }

    /** Keeps this model's undo steps alive, so that the journal need not keep the model alive. */
    @Nullable
    UndoStep lastStep() {
        return extras == null ? null : extras.lastStep;
    }

    void setLastStep(@Nullable UndoStep step) {
        extras().lastStep = step;
    }

    /** Has the row read again when it is next asked for. */
    void doubt() {
        stamp = stamp.doubted();
    }

    private Extras extras() {
        if (extras == null) {
            extras = new Extras();
        }
        return extras;
    }
}
