package dev.modelorm.internal.mapping;

import dev.modelorm.model.Id;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.OnePerTenant;
import dev.modelorm.model.Ref;
import dev.modelorm.model.TenantColumn;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Finds the fields of a model's class that the library maps. */
public final class ModelFields {

    private ModelFields() {}

    /** In order of declaration, a superclass's first. */
    public static List<Field> of(Class<?> model) {
        if (model == Model.class || model.getSuperclass() == null) {
            return new ArrayList<>();
        }
        List<Field> fields = of(model.getSuperclass());
        for (Field field : model.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())
                    && !Modifier.isTransient(field.getModifiers())
                    && !field.isSynthetic()) {
                fields.add(field);
            }
        }
        return fields;
    }

    static List<Field> key(Class<?> model) {
        List<Predicate<Field>> choices = List.of(
                field -> field.isAnnotationPresent(Id.class),
                field -> field.getName().equals("id"),
                field ->
                        field.isAnnotationPresent(TenantColumn.class) && model.isAnnotationPresent(OnePerTenant.class));
        return choices.stream()
                .map(choice -> of(model).stream().filter(choice).toList())
                .filter(key -> !key.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The field's type, with a superclass's type variables resolved. */
    static ResolvableType type(Class<?> model, Field field) {
        return ResolvableType.forField(field, model);
    }

    /** The class of the key that a repository of this model takes. */
    public static Class<?> keyClass(Class<?> model) {
        List<Field> key = Model.class.isAssignableFrom(model) ? key(model) : List.of();
        if (key.size() != 1) {
            return key.isEmpty() ? Object.class : Key.class;
        }
        ResolvableType declared = type(model, key.get(0));
        if (declared.toClass() != Ref.class) {
            return ClassUtils.resolvePrimitiveIfNecessary(declared.toClass());
        }
        List<Attribute> parts =
                ModelTypes.detached(model.asSubclass(Model.class)).key();
        return parts.size() == 1 ? parts.get(0).type().javaType() : Key.class;
    }
}
