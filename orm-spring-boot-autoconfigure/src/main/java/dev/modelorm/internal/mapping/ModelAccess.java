package dev.modelorm.internal.mapping;

import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/**
 * Reaches private and protected members of the public classes, such as the hooks of {@link Model}, by name.
 *
 * <p>Java has no access level for "this library only". A public member would become API, and on {@code Model} it could
 * collide with a property of the application. A handle in a static final field compiles to a plain access. {@code
 * ModelAccessTest} fails if one of those fields names a member that is gone.
 */
public final class ModelAccess {

    private static final MethodHandle ON_COLUMN_CHANGE =
            method("onColumnChange", MethodType.methodType(Object.class, String.class, Object.class));
    private static final MethodHandle ON_VALIDATE =
            method("onValidate", MethodType.methodType(void.class, ValidationErrors.class));

    private ModelAccess() {}

    public static @Nullable Object onColumnChange(Model model, String property, @Nullable Object value) {
        try {
            return (Object) ON_COLUMN_CHANGE.invokeExact(model, property, value);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    public static void onValidate(Model model, ValidationErrors errors) {
        try {
            ON_VALIDATE.invokeExact(model, errors);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    public static VarHandle field(Class<?> owner, String name, Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup()).findVarHandle(owner, name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    /** An instance method of {@link Model}. */
    static MethodHandle method(String name, MethodType type) {
        try {
            return MethodHandles.privateLookupIn(Model.class, MethodHandles.lookup())
                    .findVirtual(Model.class, name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    public static MethodHandle staticMethod(Class<?> owner, String name, MethodType type) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup()).findStatic(owner, name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    /** What to throw for something that a handle threw. An {@link Error} is thrown at once. */
    public static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException runtime ? runtime : new UndeclaredThrowableException(thrown);
    }
}
