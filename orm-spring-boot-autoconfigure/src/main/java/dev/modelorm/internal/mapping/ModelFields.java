package dev.modelorm.internal.mapping;

import dev.modelorm.model.Id;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Finds the fields of a model's class that the library maps. */
public final class ModelFields {

    private ModelFields() {}

    /** In order of declaration, a superclass's first. */
    static List<Field> of(Class<?> model) {
        if (model == Model.class) {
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

    static List<Field> key(List<Field> fields) {
        List<Field> marked = fields.stream()
                .filter(field -> field.isAnnotationPresent(Id.class))
                .toList();
        return marked.isEmpty()
                ? fields.stream().filter(field -> field.getName().equals("id")).toList()
                : marked;
    }

    /** The field's type, with a superclass's type variables resolved. */
    static ResolvableType type(Class<?> model, Field field) {
        return ResolvableType.forField(field, model);
    }

    /** The class of the key that a repository of this model takes. */
    public static Class<?> keyClass(Class<?> model) {
        List<Field> key = Model.class.isAssignableFrom(model) ? key(of(model)) : List.of();
        if (key.size() != 1) {
            return key.isEmpty() ? Object.class : Key.class;
        }
        return ClassUtils.resolvePrimitiveIfNecessary(type(model, key.get(0)).toClass());
    }
}
