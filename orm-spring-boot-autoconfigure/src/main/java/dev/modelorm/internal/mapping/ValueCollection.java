package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Values;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model's field that holds {@link Values}. Immutable.
 *
 * @param index the position among the model's value collections
 * @param key a map's key or a list's position
 * @param element the columns of one value
 * @param byParts for a model without an application, the value as an embedded one, if its class can be that
 */
public record ValueCollection(
        int index,
        String owner,
        FieldAccessor holder,
        Kind kind,
        @Nullable Attribute key,
        Property element,
        @Nullable Property byParts) {

    /** The kinds of collection. */
    public enum Kind {
        SET,
        LIST,
        MAP
    }

    /** One value with a map's key or its position in a list. Its parts are by attribute. */
    public record Entry(@Nullable Object key, List<@Nullable Object> parts) {}

    public Field field() {
        return holder.field();
    }

    public String name() {
        return field().getName();
    }

    public Values mark() {
        return field().getAnnotation(Values.class);
    }

    /** What a path that starts with the collection's name means within one value. */
    public Property property(String path) {
        List<String> steps = Names.steps(path);
        if (kind == Kind.MAP && steps.equals(List.of(name(), "key"))) {
            return new Property(path, List.of(requireNonNull(key)), null);
        }
        Property property = element;
        for (String step : steps.subList(1, steps.size())) {
            if (property.embedding() == null) {
                throw new UnknownPropertyException(owner + "." + property.name()
                        + " holds plain values, which have no part " + Names.quoted(step) + ".");
            }
            property = property.part(step);
        }
        return property;
    }

    /** The entries of a collection of the field's kind, which may be null for an empty one. */
    public List<Entry> entries(@Nullable Object collection) {
        List<Entry> entries = new ArrayList<>();
        if (collection instanceof Map<?, ?> map) {
            map.forEach((name, value) -> entries.add(new Entry(name, element.split(value))));
        } else if (collection instanceof Collection<?> values) {
            values.forEach(
                    value -> entries.add(new Entry(kind == Kind.LIST ? entries.size() : null, element.split(value))));
        }
        return entries;
    }

    /** A new collection of the field's kind. Values that can be edited are copies. */
    public Object collect(List<Entry> entries) {
        return collect(entries, this::valueOf);
    }

    /**
     * Like {@link #collect(List)}, but keeps the former collection's objects where they are equal, since the
     * application may still edit those.
     */
    public Object collectReusing(List<Entry> entries, Object former) {
        Map<Object, List<@Nullable Object>> unused = new HashMap<>();
        Iterator<?> objects = (former instanceof Map<?, ?> map ? map.values() : (Collection<?>) former).iterator();
        entries(former)
                .forEach(entry -> unused.computeIfAbsent(identityOf(entry), equal -> new ArrayList<>(1))
                        .add(objects.next()));
        return collect(entries, entry -> {
            List<@Nullable Object> equal = unused.getOrDefault(identityOf(entry), List.of());
            return equal.isEmpty() ? valueOf(entry) : equal.remove(0);
        });
    }

    private Object collect(List<Entry> entries, Function<Entry, @Nullable Object> valueOf) {
        if (kind == Kind.MAP) {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach(entry -> map.put(entry.key(), valueOf.apply(entry)));
            return map;
        }
        Collection<@Nullable Object> values = kind == Kind.SET ? new LinkedHashSet<>() : new ArrayList<>();
        entries.forEach(entry -> values.add(valueOf.apply(entry)));
        return values;
    }

    public Object copy(@Nullable Object collection) {
        return collect(entries(collection));
    }

    /** A copy that nobody can add to. */
    public Object frozen(List<Entry> entries) {
        Object copy = collect(entries);
        return copy instanceof Map<?, ?> map
                ? Collections.unmodifiableMap(map)
                : copy instanceof Set<?> set
                        ? Collections.unmodifiableSet(set)
                        : Collections.unmodifiableList((List<?>) copy);
    }

    /** Whether both would be stored alike. */
    public boolean isSame(List<Entry> some, List<Entry> others) {
        return identities(some).equals(identities(others));
    }

    /** A key for hash maps that is equal for entries with equal values. */
    public Object identityOfValue(Entry entry) {
        return element.attributes().stream()
                .map(part -> identity(part, entry.parts().get(part.index())))
                .toList();
    }

    public @Nullable Object identityOfKey(Entry entry) {
        return identity(requireNonNull(key), entry.key());
    }

    /** Spells a name such as {@code addressesCity} as a path. */
    Optional<String> pathOf(String joined) {
        return element.attributes().stream()
                .map(Attribute::name)
                .filter(path -> Names.uniform(path.replace(".", "")).equals(Names.uniform(joined)))
                .findFirst();
    }

    private Object identities(List<Entry> entries) {
        Stream<Object> each = entries.stream().map(this::identityOf);
        return kind == Kind.LIST ? each.toList() : each.collect(Collectors.toSet());
    }

    private Object identityOf(Entry entry) {
        return kind == Kind.MAP ? Arrays.asList(identityOfKey(entry), identityOfValue(entry)) : identityOfValue(entry);
    }

    private static @Nullable Object identity(Attribute part, @Nullable Object value) {
        Object snapshot = part.snapshot(value);
        return snapshot == null ? null : part.type().identity(snapshot);
    }

    private @Nullable Object valueOf(Entry entry) {
        return element.join(part -> part.restore(part.snapshot(entry.parts().get(part.index()))));
    }

    @Override
    public String toString() {
        return owner + "." + name();
    }
}
