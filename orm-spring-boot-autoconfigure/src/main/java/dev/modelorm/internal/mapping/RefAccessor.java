package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.bridge.ModelOperations;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Access to one column of a {@link Ref}'s key. While the reference holds a model that was set, the key is that model's. */
final class RefAccessor implements Accessor {

    /** Reads a target's key. That is in the state package, which this one may not import. */
    private static final ModelOperations TARGETS = ModelOperations.load();

    private final Relation relation;
    private final int part;
    private final int parts;
    private final ValueType type;

    RefAccessor(Relation relation, int part, int parts, ValueType type) {
        this.relation = relation;
        this.part = part;
        this.parts = parts;
        this.type = type;
    }

    @Override
    public Relation relation() {
        return relation;
    }

    @Override
    public Field field() {
        return relation.field();
    }

    @Override
    public @Nullable Object get(Model model) {
        return valueIn(relation.ref(model));
    }

    @Nullable
    Object valueIn(Ref<?> ref) {
        Model target = Refs.assigned(ref);
        return valueOf(target != null ? target : Refs.rawKey(ref));
    }

    /** The part of a target's, a reference's or a key's value that goes into this column. */
    @Nullable
    Object valueOf(@Nullable Object given) {
        if (given == null || (parts == 1 && given.getClass() == type.javaType())) {
            return given;
        }
        if (given instanceof Ref<?> ref) {
            return valueIn(ref);
        }
        if (given instanceof Model target) {
            if (!relation.targetClass().isInstance(target)) {
                throw new InvalidValueException(
                        relation + " takes a " + relation.targetClass().getSimpleName() + ", not a "
                                + target.getClass().getSimpleName() + ".");
            }
            if (target.getClass() != relation.targetClass()) {
                TARGETS.requireKeyFor(target, relation);
            }
            return TARGETS.storedValue(target, relation.theirs().get(part));
        }
        Object[] values = given instanceof Key key
                ? key.parts().toArray()
                : given instanceof Object[] array ? array : new Object[] {given};
        if (values.length != parts) {
            throw new InvalidValueException("The key of " + relation + " has " + parts + " parts, but " + values.length
                    + " were given. Pass a composite key as Key.of(...).");
        }
        try {
            return values[part] == null ? null : type.accept(values[part]);
        } catch (UnfitValue e) {
            throw relation.own().get(part).refused(e);
        }
    }

    @Override
    public void set(Model model, @Nullable Object value) {
        Ref<Model> ref = relation.ref(model);
        if (Objects.equals(valueIn(ref), value) && !awaitsTarget(model)) {
            return;
        }
        Object key = value;
        if (parts > 1) {
            @Nullable
            Object[] values = relation.own().stream()
                    .map(attribute -> attribute.get(model))
                    .toArray();
            values[part] = value;
            key = values;
        }
        ref.setKey(key);
    }

    @Override
    public void init(Model model, @Nullable Object value) {
        init(this, relation.holder().get(model), model, value);
    }

    @Override
    public MethodHandle initializer() {
        MethodHandle init = ModelAccess.staticMethod(
                RefAccessor.class,
                "init",
                MethodType.methodType(void.class, RefAccessor.class, Object.class, Model.class, Object.class));
        return MethodHandles.foldArguments(init.bindTo(this), relation.holder().reader());
    }

    private static void init(RefAccessor self, @Nullable Object held, Model model, @Nullable Object value) {
        if (self.parts == 1 && held instanceof Ref<?> ref && !Refs.wasSet(ref)) {
            Refs.bind(ref, model, self.relation);
            Refs.initKey(ref, value);
        } else {
            self.set(model, value);
        }
    }

    @Override
    public boolean awaitsTarget(Model model) {
        Model target = Refs.assigned(relation.ref(model));
        return target != null && TARGETS.isFresh(target);
    }
}
