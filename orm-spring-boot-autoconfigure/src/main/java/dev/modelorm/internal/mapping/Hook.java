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
            handle.invokeExact(model);
        } catch (Throwable e) {
            throw ModelAccess.unchecked(e);
        }
    }
}
