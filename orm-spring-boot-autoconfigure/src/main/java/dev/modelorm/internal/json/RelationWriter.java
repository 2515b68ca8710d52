package dev.modelorm.internal.json;

import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.output.OutputBoundary;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.util.Converter;

/** Calls the getter only where the related models are shown, since it would load them. */
final class RelationWriter extends BeanPropertyWriter {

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
