package dev.modelorm.internal.json;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.model.Model;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ser.BeanPropertyWriter;

/** Leaves out what a partly loaded model does not have. */
final class LoadedValueWriter extends BeanPropertyWriter {

    /** The first of the property; null for a value collection. */
    private final @Nullable Attribute attribute;

    /** Whether Jackson mistook a method such as {@code isFresh} for the getter of a field of that name. */
    private final boolean bypassesGetter;

    LoadedValueWriter(
            BeanPropertyWriter base, PropertyName name, @Nullable Attribute attribute, boolean bypassesGetter) {
        super(base, name);
        this.attribute = attribute;

        this.bypassesGetter = bypassesGetter;
    }

    @Override
    protected BeanPropertyWriter _new(PropertyName name) {
        return new LoadedValueWriter(this, name, attribute, bypassesGetter);
    }

    @Override
    public void serializeAsProperty(Object bean, JsonGenerator out, SerializationContext context) throws Exception {
        Model model = (Model) bean;
        if (attribute != null && !Changes.isLoaded(model, attribute)) {
            return;
        }
        if (bypassesGetter && attribute != null) {
            context.defaultSerializeProperty(getName(), attribute.get(model), out);
        } else {
            super.serializeAsProperty(bean, out, context);
        }
    }
}
