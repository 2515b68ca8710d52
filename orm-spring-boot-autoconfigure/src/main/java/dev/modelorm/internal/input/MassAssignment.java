package dev.modelorm.internal.input;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.internal.jdbc.Attachment;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.EmbeddedField;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.type.NumberType;
import dev.modelorm.internal.type.TypedText;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.model.Fillable;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ValidationErrors;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sets a model's properties from input that is not trusted. */
public final class MassAssignment {

    private static final int DEEPEST = 32;

    private final Model model;
    private final ModelType type;
    private final Function<Class<? extends Model>, Model> factory;
    private final Map<Attribute, @Nullable Object> values = new LinkedHashMap<>();
    private final Map<Relation, @Nullable Object> children = new LinkedHashMap<>();
    private final Map<ValueCollection, Object> collections = new LinkedHashMap<>();
    private final ValidationErrors errors = new ValidationErrors();

    private MassAssignment(Model model, ModelType type) {
        this.model = model;
        this.type = type;
        Attachment attachment = ModelState.of(model).attachment();
        this.factory = attachment == null
                ? child -> ModelTypes.detached(child).instantiate()
                : attachment.persistence()::instantiate;
    }

    public static void fill(Model model, ModelType type, Map<?, ?> input) {
        new MassAssignment(model, type).fill(input, 1);
    }

    /** Why input may not set this attribute, if it may not. */
    public static Optional<String> refusal(ModelType type, Attribute attribute, boolean isNew) {
        if (attribute.is(Role.VERSION)
                || attribute.is(Role.SOFT_DELETE)
                || attribute.is(Role.TENANT)
                || attribute.isStamp()
                || attribute.is(Role.GENERATED)
                || isGeneratedKey(attribute)) {
            return Optional.of("the library manages it");
        }
        return attribute.is(Role.KEY) && !isNew
                ? Optional.of("it is the key of a stored row")
                : unlisted(type, attribute.is(Role.GUARDED), attribute.is(Role.FILLABLE) || attribute.field() == null);
    }

    /** Input may bring new children for a new model, and never replace or pick stored ones. */
    public static Optional<String> refusal(ModelType type, Relation relation, boolean isNew) {
        if (relation.kind() == Relation.Kind.TO_ONE) {
            return refusal(type, relation.own().get(0), isNew);
        }
        if (relation.kind() == Relation.Kind.MANY_TO_MANY || !isNew) {
            return Optional.of("input can only bring the new children of a new model");
        }
        return unlisted(type, relation.field());
    }

    /** Why input may not set this attribute even on a model that was never stored. */
    public static Optional<String> refusalForNew(ModelType type, Attribute attribute) {
        return refusal(type, attribute, /* isNew= */ true);
    }

    public static Optional<String> refusalForNew(ModelType type, Relation relation) {
        return refusal(type, relation, /* isNew= */ true);
    }

    /** Why input may not set a field of relations or values, as far as its annotations say. */
    public static Optional<String> unlisted(ModelType type, Field field) {
        return unlisted(type, field.isAnnotationPresent(Guarded.class), field.isAnnotationPresent(Fillable.class));
    }

    private static Optional<String> unlisted(ModelType type, boolean guarded, boolean fillable) {
        if (guarded) {
            return Optional.of("it is @Guarded");
        }
        return (fillable || !type.listsFillable()) ? Optional.empty() : Optional.of("it is not @Fillable");
    }

    /** The leaves of an embedded value that input may not set. */
    public static List<Attribute> protectedLeaves(ModelType type, String name) {
        return type.attributes(name).stream()
                .filter(leaf -> refusalForNew(type, leaf).isPresent())
                .toList();
    }

    private void fill(Map<?, ?> input, int depth) {
        if (depth > DEEPEST) {
            throw new MassAssignmentException(
                    "Input may nest " + DEEPEST + " levels of children. Send them in several steps.");
        }
        input.forEach((key, value) -> {
            String name = String.valueOf(key);
            type.relation(name)
                    .filter(relation -> relation.kind() != Relation.Kind.TO_ONE)
                    .ifPresentOrElse(relation -> readChildren(relation, value, depth), () -> readProperty(name, value));
        });
        if (errors.isEmpty()) {
            requireWholeValues();
        }
        if (!errors.isEmpty()) {
            throw new ModelValidationException(type.name(), errors);
        }
        PropertyWriter.setAll(model, type, values, collections);
        children.forEach((relation, value) -> PropertyWriter.setChildren(model, relation, value));
    }

    private void readProperty(String name, @Nullable Object value) {
        Optional<ValueCollection> collection = type.collection(name);
        if (collection.isPresent()) {
            refuse(collection.get(), unlisted(type, collection.get().field()));
            collections.put(collection.get(), new CompositeInput(errors).collection(collection.get(), value));
        } else if (type.attributes(name).get(0).embedded() == null) {
            readValue(type.attributes(name), value);
        } else {
            new CompositeInput(errors)
                    .leaves(type.property(name), value, type.property(name).name())
                    .forEach((leaf, part) -> {
                        // A whole object always includes its protected parts, so those are refused only if they
                        // may differ.
                        if (type.property(name).embedding() == null
                                || value instanceof Map<?, ?>
                                || !Changes.isLoaded(model, leaf)
                                || !leaf.matches(part, leaf.snapshot(leaf.get(model)))) {
                            refuse(leaf, refusal(type, leaf, model.isFresh()));
                        }
                        requireNamedOnce(leaf);
                        values.put(leaf, part);
                    });
        }
    }

    /** Builds each embedded value once, so that a constructor's refusal is reported like any other bad input. */
    private void requireWholeValues() {
        for (EmbeddedField field : type.embedded()) {
            try {
                field.embedding()
                        .joinEdited(type.attributes(field.name()).stream()
                                .map(leaf -> values.containsKey(leaf) ? values.get(leaf) : leaf.get(model))
                                .toArray());
            } catch (InvalidValueException e) {
                errors.add(field.name(), requireNonNull(e.getMessage()));
            }
        }
    }

    private void requireNamedOnce(Attribute attribute) {
        if (values.containsKey(attribute)) {
            throw new MassAssignmentException(
                    "The input names " + attribute + " twice, in different spellings. Send it once.");
        }
    }

    private void readValue(List<Attribute> parts, @Nullable Object value) {
        Attribute attribute = parts.get(0);
        refuse(attribute, refusal(type, attribute, model.isFresh()));
        requireNamedOnce(attribute);
        try {
            PropertyWriter.convert(
                    parts,
                    isNoValue(attribute, value)
                            ? null
                            : value instanceof List<?> key && parts.size() > 1 ? key.toArray() : value,
                    values);
        } catch (UnfitValue e) {
            errors.add(attribute.name(), e.reason());
        }
    }

    private void readChildren(Relation relation, @Nullable Object value, int depth) {
        refuse(relation, refusal(type, relation, model.isFresh()));
        if (value == null || !relation.isToMany()) {
            children.put(relation, value == null ? null : child(relation, relation.name(), value, depth));
        } else if (value instanceof Collection<?> many) {
            List<Model> made = new ArrayList<>();
            many.forEach(one -> made.add(child(relation, relation.name() + "[" + made.size() + "]", one, depth)));
            if (errors.isEmpty()) {
                PropertyWriter.requireNoneLost(relation, made);
            }
            children.put(relation, made);
        } else {
            errors.add(relation.name(), "expected a list");
        }
    }

    private Model child(Relation relation, String path, @Nullable Object input, int depth) {
        if (relation.targetClass().isInstance(input)) {
            return (Model) requireNonNull(input);
        }
        Model child = factory.apply(relation.targetClass());
        if (!(input instanceof Map<?, ?> map)) {
            errors.add(path, "expected an object");
            return child;
        }
        try {
            new MassAssignment(child, ModelState.typeOf(child)).fill(map, depth + 1);
        } catch (ModelValidationException e) {
            e.errors()
                    .asMap()
                    .forEach((inner, messages) -> messages.forEach(message -> errors.add(path + "." + inner, message)));
        }
        return child;
    }

    private static void refuse(Object property, Optional<String> refusal) {
        if (refusal.isPresent()) {
            throw new MassAssignmentException(property + " cannot be filled: " + refusal.get()
                    + ". Leave it out of the input, or set it in code.");
        }
    }

    /**
     * Whether the key is assumed to be generated. A text key that is not named like an id, such as a code, is assumed
     * to be assigned.
     */
    private static boolean isGeneratedKey(Attribute attribute) {
        if (!attribute.isLoneKey()) {
            return false;
        }
        Class<?> javaType = attribute.type().javaType();
        if (javaType == String.class) {
            return !attribute.is(Role.FILLABLE) && attribute.name().matches("(uu)?id|.+(Id|ID|Uuid)");
        }
        return javaType == UUID.class || attribute.type() instanceof NumberType || attribute.field() == null;
    }

    private static boolean isNoValue(Attribute attribute, @Nullable Object value) {
        return value instanceof String text
                && (!attribute.type().takesEmptyText() || attribute.relation() != null)
                && TypedText.trim(text).isEmpty();
    }
}
