package dev.modelorm.internal.mapping;

import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reaches what {@link Ref} keeps from applications. */
public final class Refs {

    private static final VarHandle KEY = ModelAccess.field(Ref.class, "key", Object.class);
    private static final VarHandle ASSIGNED = ModelAccess.field(Ref.class, "assigned", Model.class);
    private static final VarHandle WAS_SET = ModelAccess.field(Ref.class, "wasSet", boolean.class);
    private static final VarHandle SHOWN = ModelAccess.field(Ref.class, "shown", boolean.class);
    private static final VarHandle TARGET = ModelAccess.field(Ref.class, "target", Model.class);
    private static final VarHandle LOADED = ModelAccess.field(Ref.class, "loaded", boolean.class);
    private static final VarHandle LOADED_FOR = ModelAccess.field(Ref.class, "loadedFor", Object.class);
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

    /** The target that is at hand, without loading. */
    public static @Nullable Model peek(Ref<?> ref) {
        return wasSet(ref) ? assigned(ref) : (Model) TARGET.get(ref);
    }

    public static boolean isShown(Ref<?> ref) {
        return (boolean) SHOWN.get(ref);
    }

    public static void show(Ref<?> ref, boolean shown) {
        SHOWN.set(ref, shown);
    }

    /** The tenant that the target was loaded for, where the owner belongs to none. */
    public static @Nullable Object loadedFor(Ref<?> ref) {
        return (Object) LOADED_FOR.get(ref);
    }

    public static void resolve(Ref<?> ref, @Nullable Model target, @Nullable Object loadedFor) {
        WAS_SET.set(ref, false);
        ASSIGNED.set(ref, (Model) null);
        TARGET.set(ref, target);
        LOADED.set(ref, true);
        LOADED_FOR.set(ref, loadedFor);
    }

    /** Returns what puts the reference back as it is now. */
    public static Runnable remember(Ref<Model> ref) {
        Object key = rawKey(ref);
        Model assigned = assigned(ref);
        boolean wasSet = wasSet(ref);
        boolean shown = isShown(ref);
        return () -> {
            if (wasSet) {
                ref.set(assigned);
            } else {
                ref.setKey(key);
            }
            show(ref, shown && wasSet);
        };
    }

    /** The key as applications see it. A has-one gives that of a target at hand. */
    public static @Nullable Object key(Ref<?> ref) {
        Relation relation = relation(ref);
        if (relation != null && relation.kind() == Relation.Kind.TO_ONE) {
            return Keys.publish(relation.keyIn(ref));
        }
        Model target = peek(ref);
        Object key = target != null ? target.primaryKey() : rawKey(ref);
        return key instanceof Object[] parts ? Arrays.asList(parts).contains(null) ? null : Key.of(parts) : key;
    }
}
