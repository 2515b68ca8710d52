package dev.modelorm.internal.output;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.EmbeddedField;
import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.support.Accessing;
import dev.modelorm.model.Model;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gets a model's properties by name. */
public final class PropertyReader {

    private PropertyReader() {}

    /** A relation's name gives its models, and the name of its column the key. */
    public static @Nullable Object get(Model model, ModelType type, String name) {
        Relation relation = type.relation(name).orElse(null);
        Optional<ValueCollection> values = type.collection(name);
        if (values.isPresent()) {
            return callGetter(
                    model,
                    type.attributes().size() + values.get().index(),
                    values.get().holder());
        }
        if (relation == null) {
            Property property = type.property(name);
            Attribute first = property.attributes().get(0);
            EmbeddedField embedded = first.embedded();
            if (embedded != null && !property.isNested()) {
                return callGetter(model, first.index(), embedded.holder());
            }
            return property.embedding() != null ? property.join(leaf -> leaf.get(model)) : get(model, first);
        }
        return relation.isToMany()
                ? relation.collection(model)
                : relation.ref(model).get();
    }

    static @Nullable Object get(Model model, Attribute attribute) {
        return Accessing.<@Nullable Object>call(
                model, attribute.index(), () -> attribute.callGetter(model), () -> attribute.get(model));
    }

    private static @Nullable Object callGetter(Model model, int property, FieldAccessor field) {
        return Accessing.<@Nullable Object>call(model, property, () -> field.callGetter(model), () -> field.get(model));
    }
}
