package dev.modelorm.internal.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.modelorm.error.InvalidModelException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.input.MassAssignment;
import dev.modelorm.internal.input.PropertyWriter;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;

/** Lets a document set what {@code fill} may, and ignores the rest, so that a fetched document can be sent back. */
final class ModelInput extends ValueDeserializerModifier {

    @Override
    public BeanDeserializerBuilder updateBuilder(
            DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
        BuilderInput.restrict(bean, builder);
        ModelType type = ModelTypes.findDetached(bean.getBeanClass()).orElse(null);
        for (BeanPropertyDefinition property :
                type == null ? List.<BeanPropertyDefinition>of() : bean.get().findProperties()) {
            restrict(requireNonNull(type), property, builder, config, bean.get().findDefaultViews());
        }
        for (Relation relation : type == null ? List.<Relation>of() : type.relations()) {
            String count = CountWriter.nameOf(relation, config);
            if (relation.isToMany()
                    && bean.get().findProperties().stream()
                            .noneMatch(property -> property.getName().equals(count))) {
                builder.addIgnorable(count);
            }
        }
        return builder;
    }

    private static void restrict(
            ModelType type,
            BeanPropertyDefinition property,
            BeanDeserializerBuilder builder,
            DeserializationConfig config,
            Class<?> @Nullable [] defaultViews) {
        String field = ModelModule.fieldOf(type, property).orElse(null);
        if (field != null
                && (type.embedded(field).isPresent() || type.collection(field).isPresent())) {
            restrictComposite(type, field, property, builder, defaultViews);
            return;
        }
        Relation relation = field == null ? null : type.relation(field).orElse(null);
        boolean allowed = field == null
                ? property.isExplicitlyIncluded()
                : (relation != null
                                ? MassAssignment.refusalForNew(type, relation)
                                : MassAssignment.refusalForNew(type, type.attribute(field)))
                        .isEmpty();
        SettableBeanProperty own = builder.findProperty(property.getFullName());
        if (!allowed && own instanceof CreatorProperty) {
            throw reachedByConstructor(type, property);
        }
        if (!allowed) {
            builder.removeProperty(property.getFullName());
            builder.addIgnorable(property.getName());
        } else if (relation != null && !builder.hasIgnorable(property.getName()) && !(own instanceof CreatorProperty)) {
            JavaType wanted = relation.isToMany()
                    ? config.getTypeFactory().constructCollectionType(List.class, relation.targetClass())
                    : config.constructType(
                            relation.kind() == Relation.Kind.HAS_ONE ? relation.targetClass() : Object.class);
            routeToSetter(
                    builder,
                    property,
                    wanted,
                    defaultViews,
                    (model, value) -> setRelation(model, relation.name(), value));
            KeyObjectReader.of(relation)
                    .ifPresent(reader -> builder.addOrReplaceProperty(
                            builder.findProperty(property.getFullName()).withValueDeserializer(reader), true));
        } else if (field != null
                && own != null
                && !(own instanceof CreatorProperty)
                && type.attribute(field).is(Role.KEY)) {
            routeToSetter(builder, property, own.getType(), defaultViews, (model, value) -> {
                if (model.isFresh()) {
                    model.set(field, value);
                }
            });
        } else if (field != null
                && own == null
                && !builder.hasIgnorable(property.getName())
                && isFinal(type.attribute(field))) {
            routeToSetter(
                    builder,
                    property,
                    property.getPrimaryType(),
                    defaultViews,
                    (model, value) -> model.set(field, value));
        }
    }

    /** An embedded value keeps its protected parts and those that Jackson never reads, whatever the document says. */
    private static void restrictComposite(
            ModelType type,
            String field,
            BeanPropertyDefinition property,
            BeanDeserializerBuilder builder,
            Class<?> @Nullable [] defaultViews) {
        Optional<ValueCollection> values = type.collection(field);
        List<Attribute> leaves = values.isPresent() ? List.of() : type.attributes(field);
        List<Attribute> guarded = values.isPresent() ? List.of() : MassAssignment.protectedLeaves(type, field);
        List<Attribute> kept = leaves.stream()
                .filter(leaf -> guarded.contains(leaf) || isNeverRead(leaf))
                .toList();
        boolean refused = values.map(collection ->
                        MassAssignment.unlisted(type, collection.field()).isPresent())
                .orElseGet(() -> guarded.size() == leaves.size());
        SettableBeanProperty own = builder.findProperty(property.getFullName());
        if (own instanceof CreatorProperty) {
            if (refused || !guarded.isEmpty()) {
                throw reachedByConstructor(type, property);
            }
        } else if (refused) {
            builder.removeProperty(property.getFullName());
            builder.addIgnorable(property.getName());
        } else if (!builder.hasIgnorable(property.getName())
                && (own == null || !kept.isEmpty() || values.isPresent())) {
            AnnotatedMember member = property.getPrimaryMember();
            JavaType wanted = own != null
                    ? own.getType()
                    : EmbeddedJson.ofElements(member)
                            .map(elements -> property.getPrimaryType().withContentValueHandler(elements.deserializer()))
                            .orElseGet(property::getPrimaryType);
            ValueDeserializer<?> reader = own != null
                    ? own.getValueDeserializer()
                    : EmbeddedJson.ofValue(member)
                            .map(EmbeddedJson::deserializer)
                            .orElse(null);
            routeToSetter(
                    builder,
                    property,
                    wanted,
                    defaultViews,
                    (model, value) -> PropertyWriter.setExcept(model, field, value, kept));
            if (reader != null) {
                builder.addOrReplaceProperty(
                        builder.findProperty(property.getFullName()).withValueDeserializer(reader), true);
            }
        }
    }

    private static boolean isNeverRead(Attribute leaf) {
        return leaf.mark(JsonIgnore.class).filter(JsonIgnore::value).isPresent()
                || leaf.mark(JsonProperty.class)
                        .filter(mark -> mark.access() == JsonProperty.Access.READ_ONLY)
                        .isPresent();
    }

    private static InvalidModelException reachedByConstructor(ModelType type, BeanPropertyDefinition property) {
        return new InvalidModelException(
                "JSON could set " + type + "." + property.getInternalName()
                        + " through a constructor, although fill() may not. Mark that constructor @JsonCreator(mode = DISABLED).");
    }

    private static boolean isFinal(Attribute attribute) {
        return Modifier.isFinal(requireNonNull(attribute.field()).getModifiers());
    }

    private static void routeToSetter(
            BeanDeserializerBuilder builder,
            BeanPropertyDefinition property,
            JavaType type,
            Class<?> @Nullable [] defaultViews,
            BiConsumer<Model, @Nullable Object> setter) {
        CheckedProperty guard = new CheckedProperty(property, type, setter, model -> copyOfValues(model, property));
        guard.setViews(property.findViews() != null ? property.findViews() : defaultViews);
        builder.addOrReplaceProperty(guard, true);
    }

    /** A copy of an embedded value or a value collection; null for any other property. */
    private static @Nullable Object copyOfValues(Model model, BeanPropertyDefinition property) {
        ModelType type = ModelState.typeOf(model);
        String name = ModelModule.fieldOf(type, property).orElseThrow();
        return type.collection(name)
                .map(values -> values.copy(values.holder().get(model)))
                .or(() -> type.embedded(name)
                        .map(field -> field.embedding()
                                .joinEdited(
                                        field.embedding().split(field.holder().get(model)))))
                .orElse(null);
    }

    private static void setRelation(Model model, String name, @Nullable Object value) {
        ModelType type = ModelState.typeOf(model);
        Relation relation = type.requireRelation(name);
        if (MassAssignment.refusal(type, relation, model.isFresh()).isPresent()) {
            return;
        }
        if (relation.kind() != Relation.Kind.TO_ONE) {
            model.set(name, value);
            return;
        }
        // If the document has a whole object for the target, only its key is used.
        List<?> key = value instanceof Map<?, ?> embedded
                ? relation.theirs().stream()
                        .map(part -> embedded.entrySet().stream()
                                .filter(entry -> Names.uniform(String.valueOf(entry.getKey()))
                                                .equals(Names.uniform(part.name()))
                                        && entry.getValue() != null)
                                .map(Map.Entry::getValue)
                                .findFirst()
                                .orElseThrow(() -> new InvalidValueException(relation
                                        + " takes a key, or an object with the property '" + part.name() + "'.")))
                        .toList()
                : value instanceof List<?> parts ? parts : Collections.singletonList(value);
        model.fill(Collections.singletonMap(name, key.size() == 1 ? key.get(0) : key));
    }
}
