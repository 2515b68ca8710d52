package dev.modelorm.internal.mapping;

import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the private fields of a {@link Ref} that hold its key and its owner. The loaded target belongs to
 * the state package.
 */
public final class Refs {

    private static final VarHandle KEY = ModelAccess.field(Ref.class, "key", Object.class);
    private static final VarHandle ASSIGNED = ModelAccess.field(Ref.class, "assigned", Model.class);
    private static final VarHandle WAS_SET = ModelAccess.field(Ref.class, "wasSet", boolean.class);
    private static final VarHandle OWNER = ModelAccess.field(Ref.class, "owner", Model.class);
    private static final VarHandle RELATION = ModelAccess.field(Ref.class, "relation", Object.class);

    private Refs() {}

    public static void bind(Ref<?> ref, Model owner, Relation relation) {
        OWNER.set(ref, owner);
        RELATION.set(ref, (Object) relation);
    }

    public static @Nullable Model owner(Ref<?> ref) {
        return (Model) OWNER.get(ref);
    }

    public static @Nullable Relation relation(Ref<?> ref) {
        return (Relation) (Object) RELATION.get(ref);
    }

    /** The key that was loaded or given: one value, or an array of them. */
    public static @Nullable Object rawKey(Ref<?> ref) {
        return (Object) KEY.get(ref);
    }

    /** For a reference that nothing has touched yet. */
    static void initKey(Ref<?> ref, @Nullable Object key) {
        KEY.set(ref, key);
    }

    public static boolean wasSet(Ref<?> ref) {
        return (boolean) WAS_SET.get(ref);
    }

    /** The target that was set, if one was. */
    public static @Nullable Model assigned(Ref<?> ref) {
        return (Model) ASSIGNED.get(ref);
    }
}
