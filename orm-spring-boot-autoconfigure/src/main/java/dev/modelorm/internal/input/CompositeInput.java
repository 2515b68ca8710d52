package dev.modelorm.internal.input;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Embedding;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.internal.type.TypedText;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.validation.ValidationErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts input for embedded values and value collections, and gathers what does not fit by its path. */
record CompositeInput(ValidationErrors errors) {

    /** The leaves that input gives for a property: all for a whole value or null, and for a map those that it names. */
    Map<Attribute, @Nullable Object> leaves(Property property, @Nullable Object input, String path) {
        Map<Attribute, @Nullable Object> leaves = new LinkedHashMap<>();
        try {
            if (property.embedding() != null && input instanceof Map<?, ?> parts) {
                parts.forEach((name, part) ->
                        leaves.putAll(leaves(property.part(String.valueOf(name)), part, path + "." + name)));
                return leaves;
            }
            Attribute first = property.attributes().get(0);
            Object value = (input instanceof String text
                            && TypedText.trim(text).isEmpty()
                            && (property.embedding() != null || !first.type().takesEmptyText()))
                    ? null
                    : input;
            property.requireValueForPrimitive(value);
            Iterator<@Nullable Object> shares = property.split(value).iterator();
            property.attributes().forEach(leaf -> leaves.put(leaf, leaf.convert(shares.next())));
        } catch (UnfitValue e) {
            errors.add(path, e.reason());
        }
        return leaves;
    }

    /** A new collection of the field's kind. */
    Object collection(ValueCollection collection, @Nullable Object input) {
        List<Entry> entries = new ArrayList<>();
        boolean map = collection.kind() == ValueCollection.Kind.MAP;
        if (map && input instanceof Map<?, ?> values) {
            values.forEach((key, value) -> add(entries, collection, key, value));
        } else if (!map && (input instanceof Collection<?> || input instanceof Object[])) {
            (input instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) input)
                    .forEach(value -> add(entries, collection, entries.size(), value));
        } else if (input != null) {
            errors.add(collection.name(), map ? "expected an object" : "expected a list");
        }
        return collection.collect(errors.isEmpty() ? entries : List.of());
    }

    private void add(List<Entry> entries, ValueCollection collection, @Nullable Object key, @Nullable Object value) {
        String path = collection.name() + "[" + key + "]";
        Property byParts = value instanceof Map<?, ?> ? collection.byParts() : null;
        Property element = byParts != null ? byParts : collection.element();
        Map<Attribute, @Nullable Object> given = leaves(element, value, path);
        Embedding embedding = element.embedding();
        if (embedding != null) {
            PropertyWriter.addInitialParts(embedding, null, element.attributes(), given);
        }
        @Nullable Object[] parts = element.attributes().stream().map(given::get).toArray();
        Object own = key;
        try {
            own = collection.kind() == ValueCollection.Kind.MAP
                    ? requireNonNull(collection.key()).convert(key)
                    : key;
            parts = embedding == null
                    ? parts
                    : collection.element().split(embedding.joinEdited(parts)).toArray();
        } catch (UnfitValue e) {
            errors.add(path, e.reason());
        } catch (InvalidValueException e) {
            errors.add(path, requireNonNull(e.getMessage()));
        }
        entries.add(new Entry(own, Arrays.asList(parts)));
    }
}
