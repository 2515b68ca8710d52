package dev.modelorm.internal.output;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Accessing;
import dev.modelorm.model.Model;
import org.jspecify.annotations.Nullable;

/** Gets a model's properties by name. */
public final class PropertyReader {

    private PropertyReader() {}

    /** A relation's name gives its models, and the name of its column the key. */
    public static @Nullable Object get(Model model, ModelType type, String name) {
        Relation relation = type.relation(name).orElse(null);
        if (relation == null) {
            return get(model, type.attribute(name));
        }
        return relation.isToMany()
                ? relation.collection(model)
                : relation.ref(model).get();
    }

    static @Nullable Object get(Model model, Attribute attribute) {
        return Accessing.<@Nullable Object>call(
                model, attribute.index(), () -> attribute.callGetter(model), () -> attribute.get(model));
    }
}
