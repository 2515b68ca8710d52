package dev.modelorm.internal.input;

import dev.modelorm.model.Model;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Finds out whether input that is bound to a type could reach a model. */
public final class ModelHolders {

    private ModelHolders() {}

    /** Whether the type is a model, or has one among its elements or fields, at any depth. */
    public static boolean holdsModel(ResolvableType type) {
        return holdsModel(type, new HashSet<>());
    }

    private static boolean holdsModel(ResolvableType type, Set<String> seen) {
        Class<?> raw = type.toClass();
        if (Model.class.isAssignableFrom(raw) || !seen.add(type.toString())) {
            return Model.class.isAssignableFrom(raw);
        }
        List<ResolvableType> parts =
                new ArrayList<>(type.isArray() ? List.of(type.getComponentType()) : List.of(type.getGenerics()));
        if (!raw.getName().startsWith("java.")) {
            ReflectionUtils.doWithFields(
                    raw,
                    field -> parts.add(ResolvableType.forField(field)),
                    field -> !Modifier.isStatic(field.getModifiers()));
        }
        return parts.stream().anyMatch(part -> holdsModel(part, seen));
    }
}
