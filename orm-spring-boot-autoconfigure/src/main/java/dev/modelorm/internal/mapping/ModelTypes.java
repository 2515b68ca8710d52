package dev.modelorm.internal.mapping;

import dev.modelorm.model.Model;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The descriptions of one application's models. Thread-safe. */
public final class ModelTypes {

    /** Serves models that belong to no application yet. It holds only what their classes say. */
    private static final ClassValue<ModelType> DETACHED = new ClassValue<>() {
        @Override
        protected ModelType computeValue(Class<?> type) {
            return new ModelTypeReader(type.asSubclass(Model.class)).read();
        }
    };

    private final Map<Class<?>, ModelType> types = new ConcurrentHashMap<>();

    public ModelType get(Class<? extends Model> javaClass) {
        return types.computeIfAbsent(javaClass, unused -> new ModelTypeReader(javaClass).read());
    }

    public static ModelType of(Model model) {
        Home home = ModelAccess.state(model).home;
        return home == null ? detached(model) : home.type();
    }

    static ModelType detached(Model model) {
        return DETACHED.get(model.getClass());
    }
}
