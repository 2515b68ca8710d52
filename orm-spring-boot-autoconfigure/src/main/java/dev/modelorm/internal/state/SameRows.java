package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compares models by the rows that they stand for, since two instances from different scopes may stand for one. */
public final class SameRows {

    private SameRows() {}

    /** The models that are not among the others. */
    public static List<Model> without(Collection<Model> models, Collection<Model> others, ModelType type) {
        return models.isEmpty()
                ? List.of()
                : models.stream().filter(among(others, type).negate()).toList();
    }

    static List<Model> within(Collection<Model> models, Collection<Model> others, ModelType type) {
        return models.isEmpty()
                ? List.of()
                : models.stream().filter(among(others, type)).toList();
    }

    static Predicate<Model> among(Collection<Model> models, ModelType type) {
        Set<Model> instances = Lists.identitySet(models);
        Set<@Nullable Object> rows = new HashSet<>();
        models.forEach(model -> rows.add(rowOf(model, type)));
        rows.remove(null);
        return model -> instances.contains(model) || rows.contains(rowOf(model, type));
    }

    /** Null for what has no row. The application may have put anything into a collection. */
    public static @Nullable Object rowOf(@Nullable Object held, ModelType type) {
        @Nullable
        Object[] values = type.javaClass().isInstance(held) ? ModelState.of((Model) requireNonNull(held)).stored : null;
        return values == null ? null : Keys.identity(type.identifying(), values);
    }

    /** Tells the rows of stored models apart, whatever their classes. */
    public static Object classAndRowOf(Model model) {
        return Arrays.asList(model.getClass(), rowOf(model, ModelState.typeOf(model)));
    }
}
