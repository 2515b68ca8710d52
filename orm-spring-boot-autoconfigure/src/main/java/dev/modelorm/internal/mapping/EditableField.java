package dev.modelorm.internal.mapping;

import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model's field whose object can be edited in place: an embedded class, a JSON value, an array or a collection. */
public record EditableField(
        String name, List<Attribute> attributes, @Nullable EmbeddedField embedded) {

    static List<EditableField> allOf(List<Attribute> attributes, List<EmbeddedField> embedded) {
        List<EditableField> fields = new ArrayList<>();
        for (EmbeddedField field : embedded) {
            List<Attribute> leaves = attributes.stream()
                    .filter(leaf -> field.equals(leaf.embedded()))
                    .toList();
            if (hasClass(field.embedding()) || leaves.stream().anyMatch(EditableField::isEditable)) {
                fields.add(new EditableField(field.name(), leaves, field));
            }
        }
        attributes.stream()
                .filter(attribute -> attribute.embedded() == null && isEditable(attribute))
                .forEach(attribute -> fields.add(new EditableField(attribute.name(), List.of(attribute), null)));
        return List.copyOf(fields);
    }

    public @Nullable Object get(Model model) {
        return embedded == null
                ? attributes.get(0).get(model)
                : embedded.holder().get(model);
    }

    public void set(Model model, Object value) {
        if (embedded == null) {
            attributes.get(0).set(model, value);
        } else {
            embedded.holder().set(model, value);
        }
    }

    /** What an object of this field holds for each of the attributes. */
    public @Nullable Object[] split(Object value) {
        return embedded == null ? new Object[] {value} : embedded.embedding().split(value);
    }

    private static boolean hasClass(Embedding embedding) {
        return !embedding.type().isRecord()
                || embedding.members().stream()
                        .map(Embedding.Member::nested)
                        .anyMatch(nested -> nested != null && hasClass(nested));
    }

    private static boolean isEditable(Attribute attribute) {
        Class<?> type = attribute.type().javaType();
        return attribute.field() != null
                && attribute.relation() == null
                && !attribute.is(Role.KEY)
                && attribute.type().isMutable()
                && (attribute.mark(Json.class).isPresent()
                        || type.isArray()
                        || Collection.class.isAssignableFrom(type)
                        || Map.class.isAssignableFrom(type));
    }
}
