package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.Model;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Access to a field, whatever its visibility. */
public final class FieldAccessor implements Accessor {
    private final Field field;

    private final MethodHandle read;
    private final MethodHandle write;
    private final Supplier<Optional<Method>> getter;
    private final Supplier<Optional<Method>> setter;
    private final Supplier<VarHandle> atomic = Memo.of(this::atomicHandle);

    FieldAccessor(Class<?> owner, Field field) {
        this.field = field;
        try {
            field.setAccessible(true);
            read = MethodHandles.lookup()
                    .unreflectGetter(field)
                    .asType(MethodType.methodType(Object.class, Model.class));
            write = MethodHandles.lookup()
                    .unreflectSetter(field)
                    .asType(MethodType.methodType(void.class, Model.class, Object.class));
        } catch (IllegalAccessException | InaccessibleObjectException e) {
            throw new InvalidModelException(
                    owner.getName() + "." + field.getName()
                            + " cannot be reached. Open its package in module-info.java.",
                    e);
        }
        getter = Memo.of(() -> getterOf(owner, field));
        setter = Memo.of(() -> method(owner, "set" + StringUtils.capitalize(field.getName()), field.getType()));
    }

    public static Optional<Method> getterOf(Class<?> owner, Field field) {
        String suffix = StringUtils.capitalize(field.getName());
        return method(owner, "get" + suffix).or(() -> method(owner, "is" + suffix));
    }

    @Override
    public MethodHandle initializer() {
        return write;
    }

    MethodHandle reader() {
        return read;
    }

    @Override
    public Field field() {
        return field;
    }

    public static Optional<Method> method(Class<?> owner, String name, Class<?>... parameters) {
        Method method = ReflectionUtils.findMethod(owner, name, parameters);
        if (method == null
                || method.getDeclaringClass().isAssignableFrom(Model.class)
                || Modifier.isStatic(method.getModifiers())) {
            return Optional.empty();
        }
        ReflectionUtils.makeAccessible(method);
        return Optional.of(method);
    }

    @Override
    public @Nullable Object get(Model model) {
        try {
            return (Object) read.invokeExact(model);
        } catch (Throwable e) {
            throw ModelAccess.unchecked(e);
        }
    }

    @Override
    public void set(Model model, @Nullable Object value) {
        try {
            write.invokeExact(model, value);
        } catch (Throwable e) {
            throw ModelAccess.unchecked(e);
        }
    }

    @Override
    public @Nullable Object callGetter(Model model) {
        Optional<Method> method = getter.get();
        return method.isPresent() ? ReflectionUtils.invokeMethod(method.get(), model) : get(model);
    }

    @Override
    public void callSetter(Model model, @Nullable Object value) {
        setter.get()
                .ifPresentOrElse(
                        method -> ReflectionUtils.invokeMethod(method, model, new Object[] {value}),
                        () -> set(model, value));
    }

    /** Compares without boxing, since every model in an identity map may be checked for edits. */
    @Override
    public boolean holdsNumber(Model model, @Nullable Object snapshot) {
        Class<?> type = field.getType();
        try {
            return (type == int.class && snapshot instanceof Integer number && field.getInt(model) == number)
                    || (type == long.class && snapshot instanceof Long big && field.getLong(model) == big)
                    || (type == double.class
                            && snapshot instanceof Double real
                            && Double.compare(field.getDouble(model), real) == 0);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field.getName(), e);
        }
    }

    /** Sets the field unless another thread has just done so. */
    public boolean replace(Model model, Object expected, Object value) {
        if (Modifier.isFinal(field.getModifiers())) {
            set(model, value);
            return true;
        }
        return atomic.get().compareAndSet(model, expected, value);
    }

    private VarHandle atomicHandle() {
        return ModelAccess.field(field.getDeclaringClass(), field.getName(), field.getType());
    }
}
