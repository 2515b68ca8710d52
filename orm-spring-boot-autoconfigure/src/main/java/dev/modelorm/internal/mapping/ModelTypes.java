package dev.modelorm.internal.mapping;

import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The descriptions of one application's models. Thread-safe. */
public final class ModelTypes {

    /** Serves models that belong to no application yet. It holds only what their classes say. */
    private static final ClassValue<ModelType> DETACHED = new ClassValue<>() {
        @Override
        protected ModelType computeValue(Class<?> type) {
            return new ModelTypeReader(type.asSubclass(Model.class), TypeCatalog.DETACHED, ModelTypes::detached).read();
        }
    };

    private final TypeCatalog catalog;
    private final Map<Class<?>, ModelType> types = new ConcurrentHashMap<>();

    public ModelTypes(TypeCatalog catalog) {
        this.catalog = catalog;
    }

    public ModelType get(Class<? extends Model> javaClass) {
        ModelType known = types.get(javaClass);
        return known != null
                ? known
                : types.computeIfAbsent(javaClass, unused -> new ModelTypeReader(javaClass, catalog, this::get).read());
    }

    public static ModelType detached(Class<? extends Model> javaClass) {
        return DETACHED.get(javaClass);
    }

    public static ModelType detached(Model model) {
        return model instanceof Row row ? RowTypes.detached(row) : detached(model.getClass());
    }

    /** Empty unless the class is a concrete model other than {@link Row}. */
    public static Optional<ModelType> findDetached(Class<?> javaClass) {
        return Model.class.isAssignableFrom(javaClass)
                        && javaClass != Row.class
                        && !Modifier.isAbstract(javaClass.getModifiers())
                ? Optional.of(detached(javaClass.asSubclass(Model.class)))
                : Optional.empty();
    }
}
