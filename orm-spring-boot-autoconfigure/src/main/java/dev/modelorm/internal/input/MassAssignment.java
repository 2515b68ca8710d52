package dev.modelorm.internal.input;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.internal.jdbc.Home;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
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
    private final ValidationErrors errors = new ValidationErrors();

    private MassAssignment(Model model, ModelType type) {
        this.model = model;
        this.type = type;
        Home home = ModelState.of(model).home();
        this.factory =
                home == null ? child -> ModelTypes.detached(child).instantiate() : home.persistence()::instantiate;
    }

    public static void fill(Model model, ModelType type, Map<?, ?> input) {
        new MassAssignment(model, type).fill(input, 1);
    }

    /** Why input may not set this attribute, if it may not. */
    public static Optional<String> refusal(ModelType type, Attribute attribute, boolean fresh) {
        if (attribute.is(Role.VERSION)
                || attribute.is(Role.SOFT_DELETE)
                || attribute.is(Role.TENANT)
                || attribute.isStamp()
                || isGeneratedKey(attribute)) {
            return Optional.of("the library manages it");
        }
        return attribute.is(Role.KEY) && !fresh
                ? Optional.of("it is the key of a stored row")
                : unlisted(type, attribute.field());
    }

    /** Input may bring new children for a new model, and never replace or pick stored ones. */
    public static Optional<String> refusal(ModelType type, Relation relation, boolean fresh) {
        if (relation.kind() == Relation.Kind.TO_ONE) {
            return refusal(type, relation.own().get(0), fresh);
        }
        if (relation.kind() == Relation.Kind.MANY_TO_MANY || !fresh) {
            return Optional.of("input can only bring the new children of a new model");
        }
        return unlisted(type, relation.field());
    }

    static Optional<String> unlisted(ModelType type, @Nullable Field field) {
        if (field != null && field.isAnnotationPresent(Guarded.class)) {
            return Optional.of("it is @Guarded");
        }
        return field == null || field.isAnnotationPresent(Fillable.class) || !type.listsFillable()
                ? Optional.empty()
                : Optional.of("it is not @Fillable");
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
                    .ifPresentOrElse(
                            relation -> readChildren(relation, value, depth),
                            () -> readValue(type.attributes(name), value));
        });
        if (!errors.isEmpty()) {
            throw new ModelValidationException(type.name(), errors);
        }
        PropertyWriter.setAll(model, type, values);
        children.forEach((relation, value) -> PropertyWriter.setChildren(model, relation, value));
    }

    private void readValue(List<Attribute> parts, @Nullable Object value) {
        Attribute attribute = parts.get(0);
        refuse(attribute, refusal(type, attribute, model.isFresh()));
        if (values.containsKey(attribute)) {
            throw new MassAssignmentException(
                    "The input names " + attribute + " twice, in different spellings. Send it once.");
        }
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

    /** Any lone key could be generated; one that is text and is not called an id, such as a code, is taken as assigned. */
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
