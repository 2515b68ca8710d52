package dev.modelorm.model;

import java.io.Serializable;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.Assert;

/**
 * Holds a model's reference to one other model. The target loads on first use, in one query with the targets of all
 * models that were loaded together with the owner.
 *
 * <pre>{@code
 * class Single extends Model {
 *     private final Ref<Artist> artist = Ref.empty(); // the column artist_id
 *
 *     public Artist getArtist() {
 *         return artist.get();
 *     }
 * }
 * }</pre>
 *
 * <p>{@code equals}, {@code hashCode} and {@code toString} use the key alone, and load nothing. A reference is as
 * thread-safe as the model that owns it.
 */
@SuppressWarnings("UnusedVariable") // the library reaches the fields through handles
public final class Ref<T extends Model> implements Serializable {

    private static final long serialVersionUID = 1L;

    /** The column's value, or an array of them. */
    private @Nullable Object key;

    /** A target that was set, whose key this follows. */
    private @Nullable T assigned;

    private boolean wasSet;

    /** Whether output shows the target, as opposed to its key. */
    private boolean shown;

    /** What a load put here. Each edit replaces it, so that a load which began earlier gives up. */
    private transient @Nullable Object loaded;

    private transient @Nullable Model owner;
    private transient @Nullable Object relation;

    private Ref() {}

    /** Returns a reference to nothing. */
    public static <T extends Model> Ref<T> empty() {
        return new Ref<>();
    }

    /**
     * Returns the target, and loads it if necessary, even if it is softly deleted. The result is null if there is no
     * key, or if the tenant may see no row with that key.
     *
     * @throws InvalidDataAccessApiUsageException if the target must be loaded and the owner is not attached to a
     *     manager
     */
    @SuppressWarnings("unchecked") // the relation loads its own target class
    public @Nullable T get() {
        return (T) Model.OPERATIONS.targetOf(this);
    }

    /** Points at a model, or at nothing. A new model is saved before the owner is. */
    public void set(@Nullable T target) {
        point(null, target, true);
        if (owner != null && target != null) {
            Model.OPERATIONS.assigned(this);
        }
    }

    /**
     * Returns the target's key, without loading it: a {@link Key} if it is composite. Only a {@link HasOne} must load.
     */
    public @Nullable Object key() {
        return Model.OPERATIONS.keyOf(this, true);
    }

    /**
     * Points at the row with this key, without loading it.
     *
     * @throws IllegalArgumentException if the argument is a model; pass that to {@link #set}
     */
    public void setKey(@Nullable Object key) {
        Assert.isTrue(!(key instanceof Model), "setKey takes a key; pass a model to set");
        point(key instanceof Key composite ? composite.parts().toArray() : key, null, false);
    }

    /** Returns whether the target was loaded or set. */
    public boolean isLoaded() {
        return Model.OPERATIONS.isLoaded(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ref<?> ref && Objects.deepEquals(identity(), ref.identity());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(new Object[] {identity()});
    }

    @Override
    public String toString() {
        return "Ref(" + Model.OPERATIONS.keyOf(this, false) + ")";
    }

    private void point(@Nullable Object newKey, @Nullable T target, boolean byModel) {
        key = newKey;
        assigned = target;
        wasSet = byModel;
        shown = byModel;
        // A load on another thread that sees the new token must see the new key too.
        VarHandle.releaseFence();
        loaded = new Object();
    }

    private @Nullable Object identity() {
        Object known = Model.OPERATIONS.keyOf(this, false);
        return known == null && assigned != null
                ? List.of(System.identityHashCode(assigned))
                : known instanceof Number ? known.toString() : known;
    }
}
