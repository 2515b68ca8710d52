package dev.modelorm.internal.mapping;

import dev.modelorm.error.ReadOnlyModelException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a model's class says about it. Immutable. */
public final class ModelType {

    private final Class<? extends Model> javaClass;
    private final String name;
    private final Placement placement;
    private final List<Attribute> attributes;
    private final List<Attribute> key;
    private final @Nullable Attribute version;
    private final @Nullable Deletion deletion;
    private final Set<Hook> hooks;
    private final boolean watchesChanges;
    private final Supplier<Model> factory;
    private final Map<String, Attribute> byProperty = new LinkedHashMap<>();
    private final Map<String, Attribute> byColumn = new HashMap<>();

    ModelType(
            Class<? extends Model> javaClass,
            String name,
            Placement placement,
            List<Attribute> attributes,
            List<Attribute> key,
            @Nullable Deletion deletion,
            Supplier<Model> factory) {
        this.javaClass = javaClass;
        this.name = name;
        this.placement = placement;
        this.attributes = List.copyOf(attributes);
        this.key = List.copyOf(key);
        this.version = attributes.stream()
                .filter(attribute -> attribute.is(Role.VERSION))
                .findFirst()
                .orElse(null);
        this.deletion = deletion;
        this.hooks = Hook.overriddenBy(javaClass);
        this.watchesChanges = FieldAccessor.method(javaClass, "onColumnChange", String.class, Object.class)
                .isPresent();
        this.factory = factory;
        for (Attribute attribute : attributes) {
            byProperty.putIfAbsent(attribute.name(), attribute);
            for (Naming naming : Naming.values()) {
                byColumn.putIfAbsent(attribute.column().under(naming).toLowerCase(Locale.ROOT), attribute);
            }
        }
    }

    public Class<? extends Model> javaClass() {
        return javaClass;
    }

    /** The name for messages. */
    public String name() {
        return name;
    }

    public Placement placement() {
        return placement;
    }

    public List<Attribute> attributes() {
        return attributes;
    }

    /** Empty only for a model that cannot be written by key. */
    public List<Attribute> key() {
        return key;
    }

    public @Nullable Attribute version() {
        return version;
    }

    public @Nullable Deletion deletion() {
        return deletion;
    }

    public boolean overrides(Hook hook) {
        return hooks.contains(hook);
    }

    boolean watchesChanges() {
        return watchesChanges;
    }

    public Model instantiate() {
        return factory.get();
    }

    /** Finds an attribute by the name of its property or of its column. */
    public Optional<Attribute> find(String name) {
        Attribute attribute = byProperty.get(name);
        return Optional.ofNullable(attribute != null ? attribute : byColumn.get(name.toLowerCase(Locale.ROOT)));
    }

    public Attribute attribute(String name) {
        return find(name).orElseThrow(() -> unknown(name));
    }

    public UnknownPropertyException unknown(String property) {
        return new UnknownPropertyException(name + " has no property " + Names.quoted(property) + ". "
                + Names.suggestion(property, byProperty.keySet()));
    }

    public void requireWritable(String action) {
        if (placement.readOnly()) {
            throw new ReadOnlyModelException("Cannot " + action + " " + name
                    + ": it is marked @Table(readOnly = true). Write through another model, or remove the mark.");
        }
    }

    /** Whether stored values mark the row as softly deleted. */
    public boolean isDeleted(@Nullable Object[] stored) {
        return deletion != null
                && deletion.isDeleted(stored[deletion.attribute().index()]);
    }

    @Override
    public String toString() {
        return name;
    }
}
