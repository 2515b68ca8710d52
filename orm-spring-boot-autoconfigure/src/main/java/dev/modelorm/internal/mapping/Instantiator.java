package dev.modelorm.internal.mapping;

import dev.modelorm.internal.support.WarmHandle;
import dev.modelorm.model.Model;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** Makes a model from all of its values. Thread-safe. */
final class Instantiator {

    private final ModelType type;
    private final WarmHandle filler;
    private final KotlinNulls nulls;

    Instantiator(ModelType type, int attributes) {
        this.type = type;
        this.nulls = new KotlinNulls(type.attributes());
        this.filler = new WarmHandle(attributes, this::compose);
    }

    Model create(@Nullable Object[] values, boolean whole) {
        nulls.check(values);
        Model model = type.instantiate();
        MethodHandle fill = whole ? filler.get() : null;
        if (fill == null) {
            for (Attribute attribute : type.attributes()) {
                Object value = values[attribute.index()];
                attribute.accessor().init(model, value == Marker.ABSENT ? attribute.blank() : value);
            }
        } else {
            try {
                fill.invokeExact(model, values);
            } catch (Throwable e) {
                throw ModelAccess.unchecked(e);
            }
        }

        return model;
    }

    private MethodHandle compose() {
        MethodHandle all = MethodHandles.empty(MethodType.methodType(void.class, Model.class, Object[].class));
        for (Attribute attribute : type.attributes()) {
            MethodHandle element = MethodHandles.insertArguments(
                    MethodHandles.arrayElementGetter(Object[].class), 1, attribute.index());
            all = MethodHandles.foldArguments(
                    MethodHandles.filterArguments(attribute.accessor().initializer(), 1, element), all);
        }
        return all;
    }
}
