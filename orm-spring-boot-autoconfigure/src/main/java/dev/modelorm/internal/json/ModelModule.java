package dev.modelorm.internal.json;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.output.ModelMap;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.module.SimpleSerializers;

/** Teaches a mapper what of a model is output, and what input may set. */
public final class ModelModule extends JacksonModule {

    @Override
    public String getModuleName() {
        return "model-orm";
    }

    @Override
    public tools.jackson.core.Version version() {
        return tools.jackson.core.Version.unknownVersion();
    }

    @Override
    public void setupModule(SetupContext context) {
        context.appendAnnotationIntrospector(new ModelIntrospector());
        context.addSerializers(new SimpleSerializers().addSerializer(ModelMap.class, new ModelMapWriter()));
        context.addSerializerModifier(new ModelOutput());
        context.addDeserializerModifier(new ModelInput());
    }

    /** The name of the model's field behind one of Jackson's properties, which are named after accessors. */
    static Optional<String> fieldOf(ModelType type, BeanPropertyDefinition property) {
        String name = property.getInternalName();
        List<String> fields = type.fieldNames();
        return fields.contains(name)
                ? Optional.of(name)
                : fields.stream()
                        .filter(field -> field.equalsIgnoreCase(name) || field.equalsIgnoreCase("is" + name))
                        .findFirst();
    }
}
