package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.ReadOnlyModelException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.model.Fillable;
import dev.modelorm.model.Index;
import dev.modelorm.model.Model;
import dev.modelorm.model.OnePerTenant;
import dev.modelorm.model.Row;
import dev.modelorm.model.Sequence;
import dev.modelorm.validation.ThrowOnInvalid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The description of a model class: its table, attributes, key, relations and hooks. Immutable. */
public final class ModelType {

    private final Class<? extends Model> javaClass;
    private final String name;
    private final Placement placement;
    private final List<Attribute> attributes;
    private final List<Attribute> key;
    private final List<Attribute> tenant;
    private final List<Attribute> identifying;
    private final List<Relation> relations;
    private final boolean onePerTenant;
    private final ThrowOnInvalid.When throwsWhen;
    private final @Nullable Attribute version;
    private final @Nullable Deletion deletion;
    private final Set<Hook> hooks;
    private final boolean overridesOnColumnChange;
    private final Supplier<Model> factory;
    private final Instantiator instantiator;
    private final boolean mutableValues;
    private final boolean filledByDatabase;
    private final boolean insertOnly;
    private final List<Attribute> sequenced;
    private final PropertyNames names;
    private final List<EmbeddedField> embedded;
    private final List<EditableField> editableFields;
    private final List<ValueCollection> collections;

    ModelType(
            Class<? extends Model> javaClass,
            String name,
            Placement placement,
            List<Attribute> attributes,
            List<Attribute> key,
            List<Relation> relations,
            List<ValueCollection> collections,
            @Nullable Deletion deletion,
            Supplier<Model> factory) {
        this.javaClass = javaClass;
        this.name = name;
        this.placement = placement;
        this.attributes = List.copyOf(attributes);
        this.key = List.copyOf(key);
        this.tenant = attributes.stream()
                .filter(attribute -> attribute.is(Role.TENANT))
                .toList();
        this.identifying = key.isEmpty()
                ? List.of()
                : Stream.concat(key.stream(), tenant.stream()).distinct().toList();
        this.relations = List.copyOf(relations);
        this.onePerTenant = javaClass.isAnnotationPresent(OnePerTenant.class);
        ThrowOnInvalid throwing = javaClass.getAnnotation(ThrowOnInvalid.class);
        this.throwsWhen = throwing == null ? ThrowOnInvalid.When.ON_SAVE : throwing.value();
        this.version = attributes.stream()
                .filter(attribute -> attribute.is(Role.VERSION))
                .findFirst()
                .orElse(null);
        this.deletion = deletion;
        this.hooks = Hook.overriddenBy(javaClass);
        this.overridesOnColumnChange = FieldAccessor.method(javaClass, "onColumnChange", String.class, Object.class)
                .isPresent();
        this.factory = factory;
        this.insertOnly = attributes.stream().anyMatch(attribute -> attribute.is(Role.INSERT_ONLY));
        this.sequenced = key.stream()
                .filter(part -> part.mark(Sequence.class).isPresent())
                .toList();
        this.instantiator = new Instantiator(this, attributes.size());
        this.mutableValues =
                attributes.stream().anyMatch(attribute -> attribute.type().isMutable());
        this.filledByDatabase = attributes.stream()
                .anyMatch(attribute -> attribute.is(Role.DATABASE_STAMP) || attribute.is(Role.DATABASE_DEFAULT));
        this.names = new PropertyNames(this.attributes);
        this.embedded = attributes.stream()
                .map(Attribute::embedded)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        this.editableFields = EditableField.allOf(this.attributes, embedded);
        this.collections = List.copyOf(collections);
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

    PropertyNames names() {
        return names;
    }

    /** Empty only for a model that cannot be written by key. */
    public List<Attribute> key() {
        return key;
    }

    public List<Attribute> tenant() {
        return tenant;
    }

    /** The parts of the key that have a {@link Sequence}. */
    public List<Attribute> sequenced() {
        return sequenced;
    }

    /** The key, then the tenant's columns: two tenants may use the same key. */
    public List<Attribute> identifying() {
        return identifying;
    }

    public List<Relation> relations() {
        return relations;
    }

    public Optional<Relation> relation(String name) {
        for (Relation relation : relations) {
            if (relation.name().equals(name)) {
                return Optional.of(relation);
            }
        }
        return Optional.empty();
    }

    public Relation requireRelation(String relation) {
        return relation(relation).orElseThrow(() -> UnknownNames.relation(this, relation));
    }

    public Relation requireToMany(String name) {
        Relation relation = requireRelation(name);
        if (!relation.isToMany()) {
            throw new InvalidQueryException(relation + " holds one model at most, so there is nothing to count.");
        }
        return relation;
    }

    /** Whether a path that starts with this name stays within this model's row or its values. */
    public boolean holdsValuesAt(String first) {
        return (!embedded.isEmpty() && embedded(first).isPresent())
                || collection(first).isPresent();
    }

    /** The property's name, or the column's where several columns share one property. */
    public String distinctName(Attribute attribute) {
        return attributes(attribute.name()).size() == 1
                ? attribute.name()
                : attribute.column().text();
    }

    /** The declared indexes, with those of superclasses. */
    public List<Index> indexes() {
        List<Index> indexes = new ArrayList<>();
        for (Class<?> type = javaClass; type != Model.class; type = type.getSuperclass()) {
            indexes.addAll(List.of(type.getDeclaredAnnotationsByType(Index.class)));
        }
        return indexes;
    }

    public boolean isOnePerTenant() {
        return onePerTenant;
    }

    public ThrowOnInvalid.When throwsWhen() {
        return throwsWhen;
    }

    /** Whether some field is {@link Fillable}, so that input may set only those that are. */
    public boolean listsFillable() {
        return attributes.stream().anyMatch(attribute -> attribute.is(Role.FILLABLE))
                || collections.stream().anyMatch(values -> values.field().isAnnotationPresent(Fillable.class))
                || relations.stream().anyMatch(relation -> relation.field().isAnnotationPresent(Fillable.class));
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

    /**
     * Whether some attribute needs a real snapshot, because its value can be edited in place or is kept in another
     * form.
     */
    public boolean hasMutableValues() {
        return mutableValues;
    }

    /** Whether some attribute is marked as taking its value from the database. */
    public boolean isFilledByDatabase() {
        return filledByDatabase;
    }

    public boolean hasInsertOnly() {
        return insertOnly;
    }

    /** Makes a model from a row's values. Unless {@code whole} is set, some may be {@link Marker#ABSENT}. */
    public Model instantiate(@Nullable Object[] values, boolean whole) {
        Model model = instantiator.create(values, whole);
        for (int i = 0; i < embedded.size(); i++) {
            embedded.get(i).holder().set(model, embedded.get(i).valueIn(values));
        }
        return model;
    }

    /** Whether the model overrides {@code onColumnChange}. */
    public boolean overridesOnColumnChange() {
        return overridesOnColumnChange;
    }

    public Model instantiate() {
        return factory.get();
    }

    /** Finds an attribute by the name of its property or of its column. */
    public Optional<Attribute> find(String name) {
        return names.attribute(name);
    }

    public Optional<Property> findProperty(String name) {
        return names.property(name);
    }

    public Property property(String name) {
        return findProperty(name).orElseThrow(() -> unknown(name));
    }

    /** In the order of their fields, each embedded value before its parts. */
    public Collection<Property> properties() {
        return names.all();
    }

    public List<EmbeddedField> embedded() {
        return embedded;
    }

    public List<EditableField> editableFields() {
        return editableFields;
    }

    public Optional<EmbeddedField> embedded(String name) {
        return embedded.stream().filter(field -> field.name().equals(name)).findFirst();
    }

    /** The names of all mapped fields. */
    public List<String> fieldNames() {
        return Stream.of(
                        properties().stream()
                                .filter(property -> !property.isNested())
                                .map(Property::name),
                        relations.stream().map(Relation::name),
                        collections.stream().map(ValueCollection::name))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    public List<ValueCollection> collections() {
        return collections;
    }

    public boolean loadsLazily() {
        return !relations.isEmpty() || !collections.isEmpty();
    }

    public Optional<ValueCollection> collection(String name) {
        return collections.isEmpty()
                ? Optional.empty()
                : collections.stream()
                        .filter(values -> values.name().equals(name))
                        .findFirst();
    }

    /** Runs work that sets several attributes, and makes each embedded value only once, at its end. */
    public void editReplacing(Model model, Runnable work) {
        EmbeddedField.editAll(embedded, model, EmbeddedField.Edit.REPLACE, work);
    }

    /**
     * Like {@link #editReplacing}, but edits embedded values in place. For rounding and stamping, which must not replace
     * the application's own objects.
     */
    public void editInPlace(Model model, Runnable work) {
        EmbeddedField.editAll(embedded, model, EmbeddedField.Edit.IN_PLACE, work);
    }

    public Attribute attribute(String name) {
        return find(name).orElseThrow(() -> unknown(name));
    }

    /** All columns of a property. */
    public List<Attribute> attributes(String name) {
        return property(name).attributes();
    }

    /** The error for a name that is no single column of this model. */
    public UnknownPropertyException unknown(String property) {
        return UnknownNames.property(this, property);
    }

    public void requireWritable(String action) {
        if (placement.readOnly()) {
            throw new ReadOnlyModelException(
                    "Cannot " + action + " " + name
                            + (javaClass == Row.class
                                    ? ": it belongs to no one table. Load it through table(name), with no join or selection."
                                    : ": it is marked @Table(readOnly = true). Write through another model, or remove the mark."));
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
