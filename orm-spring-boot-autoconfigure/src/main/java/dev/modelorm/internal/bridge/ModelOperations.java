package dev.modelorm.internal.bridge;

import dev.modelorm.validation.ValidationErrors;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a model's methods do. The implementation is stateless: each model carries the link to its own manager. */
public interface ModelOperations {

    static ModelOperations load() {
        return ServiceLoader.load(ModelOperations.class, ModelOperations.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The jar has lost META-INF/services/"
                        + ModelOperations.class.getName() + ". Keep service files when repackaging it."));
    }

    void save(Object model);

    void update(Object model, List<String> properties);

    void reload(Object model);

    void delete(Object model);

    void undelete(Object model);

    void forceDelete(Object model);

    boolean isFresh(Object model);

    boolean isDeleted(Object model);

    boolean isDirty(Object model, String property);

    Set<String> changedProperties(Object model);

    void undo(Object model);

    void undo(Object model, String property);

    @Nullable
    Object primaryKey(Object model);

    @Nullable
    Object get(Object model, String property);

    void set(Object model, String property, @Nullable Object value);

    void fill(Object model, Map<String, ?> values);

    void setExpression(Object model, String property, String sql, @Nullable Object @Nullable [] args);

    Map<String, @Nullable Object> toMap(Object model, List<String> properties);

    ValidationErrors validate(Object model);

    /** The model's state in a form that can be serialized. */
    Object portableState(Object model);

    /** Rebuilds a deserialized model's state, once all that it refers to has been read. */
    void restore(Object model, Object portableState);

    ValidationErrors validationErrors(Object model);

    @Nullable
    Object get(Object row, String column, Class<?> type);

    /** Makes a clone a model of its own. */
    void separate(Object copy, Object original);

    /** The value by which others refer to a model. */
    @Nullable
    Object storedValue(Object model, Object attribute);

    /** Refuses a subclass of a relation's target whose key would mean another row. */
    void requireKeyFor(Object model, Object relation);

    /** A reference's target, loaded if need be. */
    @Nullable
    Object targetOf(Object ref);

    boolean isLoaded(Object ref);

    @Nullable
    Object keyOf(Object ref, boolean mayLoad);

    /** A reference that stands in a model's field was pointed at a target. */
    void assigned(Object ref);

    @Nullable
    Object storedProperty(Object model, String property);

    long countOf(Object model, String relation);
}
