package dev.modelorm.internal.mapping;

import dev.modelorm.model.Model;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Reads and writes one value of a model. */
interface Accessor {

    @Nullable
    Object get(Model model);

    void set(Model model, @Nullable Object value);

    /**
     * A fast check without boxing. True means that the field holds this number; false means that it must be compared
     * the usual way.
     */
    default boolean holdsNumber(Model model, @Nullable Object snapshot) {
        return false;
    }

    /** Writes to a model that was just made. */
    default void init(Model model, @Nullable Object value) {
        set(model, value);
    }

    /** {@link #init} as a handle. */
    default MethodHandle initializer() {
        try {
            return MethodHandles.lookup()
                    .findVirtual(Accessor.class, "init", MethodType.methodType(void.class, Model.class, Object.class))
                    .bindTo(this);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("init", e);
        }
    }

    /** Reads as the application would: through the getter, if there is one. */
    default @Nullable Object callGetter(Model model) {
        return get(model);
    }

    /** Writes as the application would: through the setter, if there is one. */
    default void callSetter(Model model, @Nullable Object value) {
        set(model, value);
    }

    default @Nullable Field field() {
        return null;
    }

    default @Nullable Relation relation() {
        return null;
    }

    default @Nullable EmbeddedField embedded() {
        return null;
    }

    default boolean awaitsTarget(Model model) {
        return false;
    }

    /** Makes a null in a {@code Row} count as never set, so that the column's default applies. */
    default void forgetNull(Model model) {}

    default boolean isSetToNull(Model model) {
        return false;
    }
}
