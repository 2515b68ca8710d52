package dev.modelorm.internal.json;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ModelValidationException;
import java.lang.annotation.Annotation;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.NullValueProvider;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.impl.NullsConstantProvider;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotationCollector;
import tools.jackson.databind.introspect.BeanPropertyDefinition;

/** A JSON property that is set through a callback, so that the library can check the model first. */
final class CheckedProperty extends SettableBeanProperty {

    private final AnnotatedMember member;
    private final BiConsumer<Model, @Nullable Object> setter;

    /** Gives what a document is merged into, or null if it replaces the value. */
    private final Function<Model, @Nullable Object> mergeBase;

    CheckedProperty(
            BeanPropertyDefinition property,
            JavaType type,
            BiConsumer<Model, @Nullable Object> setter,
            Function<Model, @Nullable Object> copy) {
        // Jackson's own merging would edit the model's value in place, past the callback.
        super(
                property.getFullName(),
                type,
                null,
                null,
                AnnotationCollector.emptyAnnotations(),
                PropertyMetadata.STD_OPTIONAL.withNulls(
                        property.getMetadata().getValueNulls(),
                        property.getMetadata().getContentNulls()));
        this.member = property.getPrimaryMember();
        this.setter = setter;
        this.mergeBase = property.getMetadata().getMergeInfo() == null ? model -> null : copy;
    }

    private CheckedProperty(CheckedProperty base, ValueDeserializer<?> deserializer, NullValueProvider nulls) {
        super(base, deserializer, nulls);
        this.mergeBase = base.mergeBase;
        this.member = base.member;
        this.setter = base.setter;
    }

    private CheckedProperty(CheckedProperty base, PropertyName name) {
        super(base, name);
        this.mergeBase = base.mergeBase;
        this.member = base.member;
        this.setter = base.setter;
    }

    @Override
    public SettableBeanProperty withValueDeserializer(ValueDeserializer<?> deserializer) {
        return new CheckedProperty(
                this, deserializer, _valueDeserializer == _nullProvider ? deserializer : _nullProvider);
    }

    @Override
    public SettableBeanProperty withName(PropertyName name) {
        return new CheckedProperty(this, name);
    }

    @Override
    public SettableBeanProperty withNullProvider(NullValueProvider nulls) {
        return new CheckedProperty(this, _valueDeserializer, nulls);
    }

    @Override
    public AnnotatedMember getMember() {
        return member;
    }

    @Override
    public <A extends Annotation> A getAnnotation(Class<A> type) {
        return member.getAnnotation(type);
    }

    @Override
    public void deserializeAndSet(JsonParser parser, DeserializationContext context, Object model) {
        boolean isNull = parser.hasToken(JsonToken.VALUE_NULL);
        if (isNull && NullsConstantProvider.isSkipper(_nullProvider)) {
            return;
        }
        Object base = isNull || Boolean.FALSE.equals(_valueDeserializer.supportsUpdate(context.getConfig()))
                ? null
                : mergeBase.apply((Model) model);
        set(context, model, base == null ? deserialize(parser, context) : deserializeWith(parser, context, base));
    }

    @Override
    public Object deserializeSetAndReturn(JsonParser parser, DeserializationContext context, Object model) {
        deserializeAndSet(parser, context, model);
        return model;
    }

    @Override
    public void set(DeserializationContext context, Object model, @Nullable Object value) {
        try {
            setter.accept((Model) model, value);
        } catch (InvalidValueException | ModelValidationException e) {
            context.reportInputMismatch(this, "%s", e.getMessage());
        }
    }

    @Override
    public Object setAndReturn(DeserializationContext context, Object model, @Nullable Object value) {
        set(context, model, value);
        return model;
    }
}
