package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.model.Key;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value of a model as applications name it, over one attribute or several: a plain field, a reference with a column
 * for each part of its key, or an embedded value. Immutable.
 *
 * @param embedding the shape of an embedded value, be it the field's own or one nested in it
 */
public record Property(
        String name, List<Attribute> attributes, @Nullable Embedding embedding) {

    /**
     * Splits a whole value into one value for each attribute. Throws {@link UnfitValue} for a value of the wrong kind.
     */
    public List<@Nullable Object> split(@Nullable Object whole) {
        if (embedding != null) {
            if (whole != null && !embedding.type().isInstance(whole)) {
                throw new UnfitValue("expected " + embedding.type().getSimpleName());
            }
            return Arrays.asList(embedding.split(whole));
        }
        List<@Nullable Object> shares = new ArrayList<>();
        attributes.forEach(attribute -> shares.add(attribute.share(whole)));
        return shares;
    }

    /** Like {@link #split}, for a value that is to be written. Its error names the property. */
    public List<@Nullable Object> shares(@Nullable Object whole) {
        try {
            requireValueForPrimitive(whole);
            return split(whole);
        } catch (UnfitValue e) {
            throw new InvalidValueException(
                    "The value for " + attributes.get(0).owner() + "." + name + " does not fit: " + e.reason() + ".");
        }
    }

    /** Refuses null for a primitive inside an embedded value. Its column is NULL only when the whole value is null. */
    public void requireValueForPrimitive(@Nullable Object value) {
        if (value == null
                && embedding == null
                && isNested()
                && requireNonNull(attributes.get(0).field()).getType().isPrimitive()) {
            throw new UnfitValue("a value is required");
        }
    }

    /** The reverse of {@link #split}: gives the plain value, a reference's key, or a new embedded value. */
    public @Nullable Object join(Function<Attribute, @Nullable Object> part) {
        @Nullable Object[] parts = attributes.stream().map(part).toArray();
        if (embedding != null) {
            return embedding.join(parts, 0);
        }
        return parts.length == 1 ? parts[0] : Arrays.asList(parts).contains(null) ? null : Key.of(parts);
    }

    /** Whether this lies within an embedded value. */
    public boolean isNested() {
        return name.contains(".") && attributes.get(0).field() != null;
    }

    /** One member of an embedded value. */
    public Property part(String member) {
        List<Embedding.Member> members = requireNonNull(embedding).members();
        return members.stream()
                .filter(one -> one.field().getName().equals(member))
                .findFirst()
                .map(one -> new Property(
                        name + "." + member,
                        attributes.subList(one.offset(), one.offset() + one.width()),
                        one.nested()))
                .orElseThrow(() -> new UnknownPropertyException(
                        attributes.get(0).owner() + "." + name + " has no part " + Names.quoted(member) + ". "
                                + Names.suggestion(
                                        member,
                                        members.stream()
                                                .map(one -> one.field().getName())
                                                .toList())));
    }

    /** All properties of these attributes by name, each embedded value before its parts. */
    static Map<String, Property> of(List<Attribute> attributes) {
        Map<String, Property> properties = new LinkedHashMap<>();
        for (Attribute attribute : attributes) {
            EmbeddedField embedded = attribute.embedded();
            if (embedded != null && embedded.first() == attribute.index()) {
                addEmbedded(
                        embedded.name(),
                        embedded.embedding(),
                        attributes.subList(attribute.index(), attributes.size()),
                        properties);
            }
            properties.computeIfAbsent(
                    attribute.name(),
                    name -> new Property(
                            name,
                            attribute.relation() == null
                                    ? List.of(attribute)
                                    : attributes.stream()
                                            .filter(part -> part.name().equals(name))
                                            .toList(),
                            null));
        }
        return properties;
    }

    private static void addEmbedded(
            String name, Embedding embedding, List<Attribute> leaves, Map<String, Property> into) {
        into.put(
                name,
                new Property(
                        name,
                        List.copyOf(leaves.subList(
                                0,
                                embedding.members().stream()
                                        .mapToInt(Embedding.Member::width)
                                        .sum())),
                        embedding));
        for (Embedding.Member member : embedding.members()) {
            if (member.nested() != null) {
                addEmbedded(
                        name + "." + member.field().getName(),
                        member.nested(),
                        leaves.subList(member.offset(), leaves.size()),
                        into);
            }
        }
    }
}
