package dev.modelorm.internal.json;

import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Row;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Writes a model's loaded properties and the relations that were asked for, and none of the library's state. */
final class ModelOutput extends ValueSerializerModifier {

    @Override
    public List<BeanPropertyWriter> changeProperties(
            SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> writers) {
        ModelType type = ModelTypes.findDetached(bean.getBeanClass()).orElse(null);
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
                                ? new LoadedValueWriter(
                                        writer,
                                        writer.getFullName(),
                                        type.collection(field).isPresent()
                                                ? null
                                                : type.attributes(field).get(0),
                                        inherited)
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
}
