package dev.modelorm.internal.repository;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.read.PropertyPath;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Conditions on a model's whole key. */
final class KeyCriteria {

    private KeyCriteria() {}

    /** Matches the rows of these models, references or keys. */
    static Criterion anyOf(ModelType type, Collection<?> given) {
        List<String> names = PropertyPath.keyOf(type);
        List<List<Object>> keys = given.stream()
                .flatMap(one -> Keys.parse(type, keyOf(type, one)).stream())
                .toList();
        return names.size() == 1
                ? Criterion.in(
                        names.get(0), keys.stream().map(key -> key.get(0)).toList(), false)
                : Criterion.any(keys.stream()
                        .map(key -> Criterion.all(IntStream.range(0, names.size())
                                .<Criterion>mapToObj(
                                        i -> new Criterion.Comparison(names.get(i), Operator.EQUAL, key.get(i)))
                                .toList()))
                        .toList());
    }

    private static @Nullable Object keyOf(ModelType type, @Nullable Object given) {
        if (given instanceof Model && !type.javaClass().isInstance(given)) {
            throw new InvalidValueException(
                    "Expected a " + type + ", not a " + given.getClass().getSimpleName() + ".");
        }
        return given instanceof Model model ? model.primaryKey() : given instanceof Ref<?> ref ? ref.key() : given;
    }
}
