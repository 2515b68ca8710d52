package dev.modelorm.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * Holds the parts of a composite primary key. It is immutable.
 *
 * <pre>{@code
 * Optional<Track> track = models.find(Track.class, Key.of(42, 7));
 * }</pre>
 */
public final class Key implements Serializable {

    private static final long serialVersionUID = 1L;

    private final List<Object> parts;

    private Key(List<Object> parts) {
        this.parts = parts;
    }

    /**
     * Makes a key from its parts, in the order of the model's {@link Id} fields.
     *
     * @throws IllegalArgumentException if there is no part, or a part is null
     */
    public static Key of(Object... parts) {
        Assert.notEmpty(parts, "A key needs at least one part");
        Assert.noNullElements(parts, "No part of a key may be null");
        return new Key(List.of(parts));
    }

    /** Returns the parts, in order. */
    public List<Object> parts() {
        return parts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Key key && Arrays.deepEquals(parts.toArray(), key.parts.toArray());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(parts.toArray());
    }

    @Override
    public String toString() {
        return parts.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")"));
    }
}
