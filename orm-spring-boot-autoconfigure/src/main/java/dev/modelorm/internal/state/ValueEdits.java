package dev.modelorm.internal.state;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Edits of the plain collections that hold values. */
public final class ValueEdits {

    private ValueEdits() {}

    /** Does to the target what turned the base into the edited one. A list that was edited stays whole. */
    @SuppressWarnings("unchecked") // all are of the field's kind
    static Object repeat(Object base, Object edited, Object target) {
        if (base instanceof Map<?, ?> before && edited instanceof Map<?, ?> after) {
            Map<Object, Object> entries = (Map<Object, Object>) target;
            entries.keySet().removeIf(key -> before.containsKey(key) && !after.containsKey(key));
            after.entrySet().stream()
                    .filter(entry -> !before.entrySet().contains(entry))
                    .forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
        } else if (base instanceof Set<?> before && edited instanceof Set<?> after) {
            Set<Object> values = (Set<Object>) target;
            values.removeIf(value -> before.contains(value) && !after.contains(value));
            after.stream().filter(value -> !before.contains(value)).forEach(values::add);
        } else if (!base.equals(edited)) {
            return new ArrayList<>((List<?>) edited);
        }
        return target;
    }

    @SuppressWarnings("unchecked") // both are of the field's kind
    public static Object overwrite(Object items, Object others) {
        if (items instanceof Map<?, ?> map) {
            map.clear();
            ((Map<Object, Object>) map).putAll((Map<?, ?>) others);
        } else {
            ((Collection<?>) items).clear();
            ((Collection<Object>) items).addAll((Collection<?>) others);
        }
        return items;
    }
}
