package dev.modelorm.internal.json;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.output.OutputBoundary;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Row;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.util.Converter;

/** Writes a model's loaded properties and the relations that were asked for, and none of the library's state. */
final class ModelOutput extends ValueSerializerModifier {

    @Override
    public List<BeanPropertyWriter> changeProperties(
            SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> writers) {
        ModelType type = ModelModule.typeOf(bean.getBeanClass()).orElse(null);
        if (type == null) {
            return writers;
        }
        Map<String, BeanPropertyDefinition> properties = new HashMap<>();
        bean.get().findProperties().forEach(property -> properties.put(property.getName(), property));
        List<BeanPropertyWriter> kept = new ArrayList<>();
        for (BeanPropertyWriter writer : writers) {
            BeanPropertyDefinition property = properties.get(writer.getName());
            String field = property == null
                    ? null
                    : ModelModule.fieldOf(type, property).orElse(null);
            boolean inherited = writer.getMember() != null && writer.getMember().getDeclaringClass() == Model.class;
            if (property == null || field == null) {
                if (!inherited) {
                    kept.add(writer);
                }
            } else if (type.relation(field).isPresent()) {
                kept.add(new RelationWriter(writer, writer.getFullName(), field));
            } else if (!hasGetterOfAnotherName(property, writer)) {
                kept.add(
                        writer.getClass() == BeanPropertyWriter.class
                                ? new ValueWriter(
                                        writer,
                                        writer.getFullName(),
                                        type.collection(field).isPresent()
                                                ? null
                                                : type.attributes(field).get(0),
                                        inherited,
                                        EmbeddedJson.neededFor(type, field, config)
                                                .orElse(null))
                                : writer);
            }
        }
        type.relations().stream()
                .filter(relation ->
                        relation.isToMany() && !properties.containsKey(CountWriter.nameOf(relation, config)))
                .forEach(relation -> kept.add(CountWriter.of(relation, config, bean)));
        return kept;
    }

    @Override
    public ValueSerializer<?> modifySerializer(
            SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
        if (bean.getBeanClass() == Row.class) {
            return new Substitute(row -> ((Row) row).toMap());
        }
        if (bean.getBeanClass() == Key.class) {
            return new Substitute(key -> ((Key) key).parts());
        }
        return bean.getBeanClass() == Ref.class ? new Substitute(ref -> ToOne.key((Ref<?>) ref)) : serializer;
    }

    /** The field {@code isOpen} with the getter {@code isOpen()} would otherwise be written twice. */
    private static boolean hasGetterOfAnotherName(BeanPropertyDefinition property, BeanPropertyWriter writer) {
        if (!(writer.getMember().getMember() instanceof Field field) || property.isExplicitlyIncluded()) {
            return false;
        }
        Method namesake = ReflectionUtils.findMethod(field.getDeclaringClass(), field.getName());
        return Stream.concat(
                        FieldAccessor.getterOf(field.getDeclaringClass(), field).stream(),
                        Stream.ofNullable(field.getName().startsWith("is") ? namesake : null))
                .anyMatch(getter -> Modifier.isPublic(getter.getModifiers()));
    }

    private static final class Substitute extends ValueSerializer<Object> {

        private final Function<Object, @Nullable Object> replacement;

        Substitute(Function<Object, @Nullable Object> replacement) {
            this.replacement = replacement;
        }

        @Override
        public void serialize(Object value, JsonGenerator out, SerializationContext context) {
            context.writeValue(out, replacement.apply(value));
        }
    }

    /** Leaves out what a partly loaded model does not have. */
    private static final class ValueWriter extends BeanPropertyWriter {

        /** The first of the property; null for a value collection. */
        private final @Nullable Attribute attribute;

        private final @Nullable EmbeddedJson byFields;

        /** Whether Jackson mistook a method such as {@code isFresh} for the getter of a field of that name. */
        private final boolean bypassesGetter;

        ValueWriter(
                BeanPropertyWriter base,
                PropertyName name,
                @Nullable Attribute attribute,
                boolean bypassesGetter,
                @Nullable EmbeddedJson byFields) {
            super(base, name);
            this.attribute = attribute;
            this.byFields = byFields;
            this.bypassesGetter = bypassesGetter;
        }

        @Override
        protected BeanPropertyWriter _new(PropertyName name) {
            return new ValueWriter(this, name, attribute, bypassesGetter, byFields);
        }

        @Override
        public void serializeAsProperty(Object bean, JsonGenerator out, SerializationContext context) throws Exception {
            Model model = (Model) bean;
            if (attribute != null && !Changes.isLoaded(model, attribute)) {
                return;
            }
            if (byFields != null && getAnnotation(JsonSerialize.class) == null && get(bean) != null) {
                context.defaultSerializeProperty(getName(), byFields.toJson(get(bean)), out);
            } else if (bypassesGetter && attribute != null) {
                context.defaultSerializeProperty(getName(), attribute.get(model), out);
            } else {
                super.serializeAsProperty(bean, out, context);
            }
        }
    }

    /** Calls the getter only where the related models are shown, since it would load them. */
    private static final class RelationWriter extends BeanPropertyWriter {

        private final String field;

        RelationWriter(BeanPropertyWriter base, PropertyName name, String field) {
            super(base, name);
            this.field = field;
        }

        @Override
        protected BeanPropertyWriter _new(PropertyName name) {
            return new RelationWriter(this, name, field);
        }

        @Override
        public void serializeAsProperty(Object bean, JsonGenerator out, SerializationContext context) {
            walk((Model) bean, context, value -> {
                boolean empty = value instanceof Collection<?> many
                        && many.isEmpty()
                        && MARKER_FOR_EMPTY.equals(_suppressableValue);
                if (!empty && (value != null || !willSuppressNulls())) {
                    out.writeName(getName());
                    write((Model) bean, value, out, context);
                }
            });
        }

        @Override
        public void serializeAsElement(Object bean, JsonGenerator out, SerializationContext context) {
            AtomicBoolean written = new AtomicBoolean();
            walk((Model) bean, context, value -> {
                written.set(true);
                write((Model) bean, value, out, context);
            });
            if (!written.get()) {
                out.writeNull();
            }
        }

        private void walk(Model model, SerializationContext context, Consumer<@Nullable Object> writer) {
            Relation relation = ModelState.typeOf(model).requireRelation(field);
            if (relation.kind() == Relation.Kind.TO_ONE
                    && !Changes.isLoaded(model, relation.own().get(0))) {
                return;
            }
            OutputBoundary outer = (OutputBoundary) context.getAttribute(OutputBoundary.class);
            OutputBoundary boundary = outer != null ? outer : new OutputBoundary();
            context.setAttribute(OutputBoundary.class, boundary);
            try {
                boundary.write(model, relation, () -> read(model), writer);
            } finally {
                context.setAttribute(OutputBoundary.class, outer);
            }
        }

        private @Nullable Object read(Model model) {
            return getMember().getMember() instanceof Method getter
                    ? ReflectionUtils.invokeMethod(getter, model)
                    : getMember().getValue(model);
        }

        /** With {@code @JsonSerialize}, the related models go to the serializer that Jackson would use. A key stays a key. */
        @SuppressWarnings("ReferenceEquality")
        private void write(Model model, @Nullable Object value, JsonGenerator out, SerializationContext context) {
            if (getAnnotation(JsonSerialize.class) == null || !(value instanceof Model || value instanceof List<?>)) {
                write(value, out, context);
                return;
            }
            Relation relation = ModelState.typeOf(model).requireRelation(field);
            JsonSerialize mark = getAnnotation(JsonSerialize.class);
            boolean whole = mark.using() != ValueSerializer.None.class || mark.converter() != Converter.None.class;
            if (relation.isToMany()) {
                // The field itself could load again what is already at hand.
                ToMany many = ToMany.of(model, relation);
                Object given = read(model);
                Object children = given == relation.collection(model) && many != null && many.shownModels() != null
                        ? RelationContents.shown(model, relation)
                        : given;
                (whole ? serializer(context) : context.findPrimaryPropertySerializer(getType(), this))
                        .serialize(children, out, context);
            } else if (whole) {
                serializer(context).serialize(getType().hasRawClass(Ref.class) ? read(model) : value, out, context);
            } else if (mark.contentUsing() != ValueSerializer.None.class) {
                context.serializerInstance(getMember(), mark.contentUsing()).serialize(value, out, context);
            } else if (mark.as() != Void.class || mark.contentAs() != Void.class) {
                Class<?> as = mark.as() != Void.class ? mark.as() : mark.contentAs();
                context.findContentValueSerializer(as, this).serialize(value, out, context);
            } else {
                write(value, out, context);
            }
        }

        private ValueSerializer<Object> serializer(SerializationContext context) {
            return hasSerializer() ? getSerializer() : context.findPrimaryPropertySerializer(getType(), this);
        }

        private void write(@Nullable Object value, JsonGenerator out, SerializationContext context) {
            if (value instanceof List<?> many) {
                out.writeStartArray();
                many.forEach(element -> write(element, out, context));
                out.writeEndArray();
            } else if (value instanceof Model) {
                // Passing this property on lets its annotations, such as @JsonIgnoreProperties, apply.
                context.findContentValueSerializer(value.getClass(), this).serialize(value, out, context);
            } else {
                context.writeValue(out, value);
            }
        }
    }
}
