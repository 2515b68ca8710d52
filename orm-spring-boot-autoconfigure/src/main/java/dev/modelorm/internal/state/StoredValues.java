package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Tells what a property was when its model was last loaded or saved. */
public final class StoredValues {

    private StoredValues() {}

    public static @Nullable Object of(Model model, String name) {
        ModelType type = ModelState.typeOf(model);
        ModelState state = ModelState.of(model);
        Optional<Relation> children = type.relation(name).filter(relation -> relation.kind() != Relation.Kind.TO_ONE);
        if (children.isPresent()) {
            return state.isFresh() ? null : keysOf(model, children.get());
        }
        Optional<ValueCollection> values = type.collection(name);
        if (values.isPresent()) {
            return state.isFresh() ? null : valuesOf(model, values.get());
        }
        Property property = type.property(name);
        @Nullable Object[] stored = state.stored;
        if (stored != null && property.attributes().stream().anyMatch(part -> stored[part.index()] == Marker.ABSENT)) {
            throw new InvalidDataAccessApiUsageException(type + "." + property.name()
                    + " was not loaded, so its stored value is unknown. Select it too, or call reload().");
        }
        return stored == null ? null : property.join(part -> part.restore(stored[part.index()]));
    }

    private static Object valuesOf(Model model, ValueCollection collection) {
        if (!ValueContents.isEdited(model, collection)) {
            return collection.frozen(ValueContents.entries(model, collection));
        }
        List<ValueCollection.Entry> base = ValueContents.base(model, collection);
        return collection.frozen(
                base != null ? base : ModelState.of(model).loader(collection).stored(model, collection));
    }

    private static @Nullable Object keysOf(Model model, Relation relation) {
        ToMany many = relation.isToMany() ? ToMany.of(model, relation) : null;
        List<Model> stored;
        if (many != null) {
            many.items();
            stored = many.contents().storedOrNone();
        } else if (!relation.isToMany() && !Refs.wasSet(relation.ref(model))) {
            return relation.ref(model).key();
        } else {
            stored = ModelState.of(model).loader(relation).stored(model, relation);
        }
        List<@Nullable Object> keys =
                stored.stream().<@Nullable Object>map(Model::primaryKey).toList();
        return relation.isToMany() ? keys : keys.isEmpty() ? null : keys.get(0);
    }
}
