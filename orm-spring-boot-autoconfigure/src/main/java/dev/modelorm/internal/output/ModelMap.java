package dev.modelorm.internal.output;

import dev.modelorm.internal.mapping.ModelType;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model's properties, which remember their model's type so that JSON can write them as it does in the model. */
public final class ModelMap extends LinkedHashMap<String, @Nullable Object> {

    private static final long serialVersionUID = 1L;

    private transient @Nullable ModelType type;

    /** A plain map will do for a model whose values are all simple. */
    static Map<String, @Nullable Object> emptyFor(ModelType type) {
        if (!type.hasMutableValues()
                && type.embedded().isEmpty()
                && type.collections().isEmpty()) {
            return new LinkedHashMap<>();
        }
        ModelMap map = new ModelMap();
        map.type = type;
        return map;
    }

    public @Nullable ModelType type() {
        return type;
    }

    /** What applications store must not name a class that may move. */
    private Object writeReplace() {
        return new LinkedHashMap<>(this);
    }
}
