package dev.modelorm.internal.json;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.input.MassAssignment;
import dev.modelorm.internal.mapping.ModelFields;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import org.springframework.core.ResolvableType;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.BeanPropertyDefinition;

/** Keeps a document from setting through a model's builder what {@code fill} may not. */
final class BuilderInput {

    private BuilderInput() {}

    /** Does nothing unless the bean builds a model. */
    static void restrict(BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
        AnnotatedMethod build = builder.getBuildMethod();
        ModelType type = build == null
                ? null
                : ModelTypes.findDetached(build.getRawReturnType()).orElse(null);
        if (type == null) {
            return;
        }
        for (BeanPropertyDefinition property : bean.get().findProperties()) {
            String field = ModelModule.fieldOf(type, property).orElse(null);
            if (field == null ? addsToProtected(type, property) : ModelIntrospector.isProtected(type, field)) {
                if ((field != null && isPartlyOpen(type, field))
                        || builder.findProperty(property.getFullName()) instanceof CreatorProperty) {
                    throw new InvalidModelException(
                            "JSON could set " + type + "." + property.getInternalName()
                                    + " through a builder, although fill() may not set all of it. Do not have Jackson use that builder.");
                }
                builder.removeProperty(property.getFullName());
                builder.addIgnorable(property.getName());
            }
        }
    }

    private static boolean isPartlyOpen(ModelType type, String field) {
        return type.embedded(field).isPresent()
                && MassAssignment.protectedLeaves(type, field).size()
                        < type.attributes(field).size();
    }

    /** Lombok's {@code @Singular} gives a builder a method of another name that adds one element to a collection. */
    private static boolean addsToProtected(ModelType type, BeanPropertyDefinition property) {
        return !property.isExplicitlyIncluded()
                && ModelFields.of(type.javaClass()).stream()
                        .filter(field -> ResolvableType.forField(field)
                                        .asCollection()
                                        .getGeneric(0)
                                        .resolve()
                                == property.getRawPrimaryType())
                        .anyMatch(field -> ModelIntrospector.isProtected(type, field.getName()));
    }
}
