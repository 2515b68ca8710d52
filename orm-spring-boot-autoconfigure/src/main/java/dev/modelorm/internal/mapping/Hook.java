package dev.modelorm.internal.mapping;

import dev.modelorm.model.Model;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.EnumSet;
import java.util.Set;

/** The hooks of {@link Model} that take no arguments. */
public enum Hook {
    ON_FIRST_SAVE("onFirstSave"),
    ON_SAVE("onSave"),
    AFTER_SAVE("afterSave"),
    ON_DELETE("onDelete"),
    AFTER_DELETE("afterDelete"),
    AFTER_LOAD("afterLoad");

    private final String method;

    @SuppressWarnings("ImmutableEnumChecker") // method handles are immutable
    private final MethodHandle handle;

    Hook(String method) {
        this.method = method;
        this.handle = ModelAccess.method(method, MethodType.methodType(void.class));
    }

    static Set<Hook> overriddenBy(Class<?> model) {
        Set<Hook> hooks = EnumSet.allOf(Hook.class);
        hooks.removeIf(hook -> FieldAccessor.method(model, hook.method).isEmpty());
        return hooks;
    }

    public void call(Model model) {
        try {
            // Constant handles compile to plain calls.
            switch (this) {
                case AFTER_LOAD -> Constants.AFTER_LOAD_HANDLE.invokeExact(model);
                case ON_SAVE -> Constants.ON_SAVE_HANDLE.invokeExact(model);
                default -> handle.invokeExact(model);
            }
        } catch (Throwable e) {
            throw ModelAccess.unchecked(e);
        }
    }

    private static final class Constants {
        static final MethodHandle AFTER_LOAD_HANDLE = AFTER_LOAD.handle;
        static final MethodHandle ON_SAVE_HANDLE = ON_SAVE.handle;
    }
}
