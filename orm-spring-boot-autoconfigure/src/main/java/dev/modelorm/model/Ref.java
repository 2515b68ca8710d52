package dev.modelorm.model;

import java.io.Serializable;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * A field's reference to one other model, which loads on first use together with those of the owner's siblings.
 * {@code equals}, {@code hashCode} and {@code toString} use the key alone. Its model's rules for threads apply.
 *
 * <pre>{@code
 * private final Ref<Artist> artist = Ref.empty();   // the column artist_id
 * }</pre>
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

    /** A reference to nothing. */
    public static <T extends Model> Ref<T> empty() {
        return new Ref<>();
    }

    /** The target, even if it is softly deleted; null if there is no key, or no row with it that the tenant may see. */
    @SuppressWarnings("unchecked") // the relation loads its own target class
    public @Nullable T get() {
        return (T) Model.OPERATIONS.targetOf(this);
    }

    /** Points at a model, or at nothing. A fresh one is saved before the owner is. */
    public void set(@Nullable T target) {
        point(null, target, true);
        if (owner != null && target != null) {
            Model.OPERATIONS.assigned(this);
        }
    }

    /** The target's key, without loading it: a {@link Key} if it is composite. Only a {@link HasOne} must load. */
    public @Nullable Object key() {
        return Model.OPERATIONS.keyOf(this, true);
    }

    /** Points at the row with this key, without loading it. */
    public void setKey(@Nullable Object key) {
        Assert.isTrue(!(key instanceof Model), "setKey takes a key; pass a model to set");
        point(key instanceof Key composite ? composite.parts().toArray() : key, null, false);
    }

    /** Whether the target was loaded or set. */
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
