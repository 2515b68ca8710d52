package dev.modelorm.form;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A field in its place in a form. */
record Slot(String groupName, FieldGroup group, String name, Field field, FormData formContext) {

    String path() {
        return groupName + "." + name;
    }

    /** The chosen options; none if the value is missing or of the wrong type. */
    List<String> chosen(FormData data) {
        return requireNonNullElse(ValueKind.TEXTS.read(valuesIn(data).get(name)), List.of());
    }

    FieldInput input(FormData data) {
        Map<?, ?> values = valuesIn(data);
        Map<String, @Nullable Object> dependencies = new LinkedHashMap<>();
        for (String other : group.dependencies().getOrDefault(name, List.of())) {
            Object value = values.get(other);
            if (value != null
                    && requireNonNull(group.fields().get(other)).rules().kind().accepts(value)) {
                dependencies.put(other, value);
            }
        }
        Map<String, @Nullable Object> context = new LinkedHashMap<>(formContext.asMap());
        context.putAll(group.context().asMap());
        context.putAll(field.context().asMap());
        return new FieldInput(FormData.of(dependencies), FormData.of(context));
    }

    /** Whether the data has the field's key, even with null. */
    boolean isIn(FormData data) {
        return valuesIn(data).containsKey(name);
    }

    @Nullable
    Object valueIn(FormData data) {
        return valuesIn(data).get(name);
    }

    /** Whether the data has something other than a map where the field's group belongs. */
    boolean hasMalformedGroup(FormData data) {
        Object values = data.asMap().get(groupName);
        return values != null && !(values instanceof Map);
    }

    /** The first built-in check that fails, or else what the validators say about {@code wellTyped}. */
    List<String> errors(FormData data, FormData wellTyped, FormBeans beans) {
        Object value = valueIn(data);
        Optional<String> fault = field.rules().checkTypeAndPresence(value);
        Choice choice = field.choice();
        if (fault.isEmpty() && choice != null) {
            fault = choice.check(chosen(data), beans, () -> input(data));
        }
        return fault.map(List::of).orElseGet(() -> field.rules().runValidators(value, wellTyped));
    }

    private Map<?, ?> valuesIn(FormData data) {
        return data.asMap().get(groupName) instanceof Map<?, ?> values ? values : Map.of();
    }
}
