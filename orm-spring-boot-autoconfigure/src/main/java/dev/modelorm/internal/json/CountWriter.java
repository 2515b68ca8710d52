package dev.modelorm.internal.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.state.Counts;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.Model;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotationCollector;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.VirtualAnnotatedMember;
import tools.jackson.databind.ser.VirtualBeanPropertyWriter;
import tools.jackson.databind.util.SimpleBeanPropertyDefinition;

/** Writes the number of a to-many's children, where a query has asked for it. */
final class CountWriter extends VirtualBeanPropertyWriter {

    private final String field;

    private CountWriter(BeanPropertyDefinition property, JavaType type, String field) {
        super(property, AnnotationCollector.emptyAnnotations(), type);
        this.field = field;
    }

    static CountWriter of(Relation relation, SerializationConfig config, BeanDescription.Supplier bean) {
        JavaType type = config.constructType(Long.class);
        String name = nameOf(relation, config);
        AnnotatedMember member = new VirtualAnnotatedMember(bean.getClassInfo(), bean.getBeanClass(), name, type);
        return new CountWriter(
                SimpleBeanPropertyDefinition.construct(
                        config,
                        member,
                        PropertyName.construct(name),
                        PropertyMetadata.STD_OPTIONAL,
                        JsonInclude.Include.NON_NULL),
                type,
                relation.name());
    }

    static String nameOf(Relation relation, MapperConfig<?> config) {
        String name = Counts.nameOf(relation);
        return config.getPropertyNamingStrategy() == null
                ? name
                : config.getPropertyNamingStrategy().nameForField(config, null, name);
    }

    @Override
    protected @Nullable Object value(Object bean, JsonGenerator out, SerializationContext context) {
        Model model = (Model) bean;
        Relation relation = ModelState.typeOf(model).requireRelation(field);
        return Counts.isShown(model, relation) ? Counts.of(model, relation) : null;
    }

    @Override
    public void serializeAsProperty(Object bean, JsonGenerator out, SerializationContext context) throws Exception {
        if (value(bean, out, context) != null) {
            super.serializeAsProperty(bean, out, context);
        }
    }

    /** An array of properties has fixed places, and none for a count. */
    @Override
    public void serializeAsElement(Object bean, JsonGenerator out, SerializationContext context) {}

    @Override
    public VirtualBeanPropertyWriter withConfig(
            MapperConfig<?> config, AnnotatedClass owner, BeanPropertyDefinition property, JavaType type) {
        return new CountWriter(property, type, field);
    }
}
