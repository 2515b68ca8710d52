package dev.modelorm.internal.state;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.modelorm.internal.mapping.FieldAccessor;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JsonNode;

/** What an object and those within it held at one moment, so that the very same objects can be given that back. */
final class ObjectMemento {
    private final List<Runnable> reversals = new ArrayList<>();

    ObjectMemento(Object root) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<@Nullable Object> open = new ArrayList<>();
        open.add(root);
        for (int i = 0; i < open.size(); i++) {
            Object next = open.get(i);
            if (next != null && mayChange(next) && seen.add(next)) {
                open.addAll(remember(next));
            }
        }
    }

    /** Goes from the inside out, so that sets and maps hash their members as they were. */
    void restore() {
        for (int i = reversals.size() - 1; i >= 0; i--) {
            try {
                reversals.get(i).run();
            } catch (UnsupportedOperationException view) {
                // A read-only view follows the collection behind it.
            }
        }
    }

    private static boolean mayChange(Object value) {
        return !(value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Enum<?>
                || value instanceof Model
                || value instanceof Ref<?>);
    }

    /** Returns the objects that it holds. */
    @SuppressWarnings({"unchecked", "JavaUtilDate"}) // each gets back only what it held
    private List<@Nullable Object> remember(Object value) {
        if (value instanceof Map<?, ?>) {
            return rememberMap((Map<@Nullable Object, @Nullable Object>) value);
        }
        if (value instanceof Collection<?>) {
            return rememberCollection((Collection<@Nullable Object>) value);
        }
        if (value.getClass().isArray()) {
            return rememberArray(value);
        }
        if (value instanceof Optional<?> optional) {
            return new ArrayList<>(optional.stream().toList());
        }
        if (value instanceof Date date) {
            long time = date.getTime();
            reversals.add(() -> {
                if (date.getTime() != time) {
                    date.setTime(time);
                }
            });
        }
        return rememberFields(value);
    }

    private List<@Nullable Object> rememberMap(Map<@Nullable Object, @Nullable Object> map) {
        List<@Nullable Object> keys = new ArrayList<>(map.keySet());
        List<@Nullable Object> values = new ArrayList<>(map.values());
        reversals.add(() -> {
            if (!isSame(keys, map.keySet()) || !isSame(values, map.values())) {
                map.clear();
                for (int i = 0; i < keys.size(); i++) {
                    map.put(keys.get(i), values.get(i));
                }
            }
        });
        return values;
    }

    private List<@Nullable Object> rememberCollection(Collection<@Nullable Object> collection) {
        List<@Nullable Object> members = new ArrayList<>(collection);
        reversals.add(() -> {
            if (isSame(members, collection)) {
                return;
            }
            // A list over an array cannot be cleared.
            if (collection instanceof List<@Nullable Object> list && list.size() == members.size()) {
                Collections.copy(list, members);
            } else {
                collection.clear();
                collection.addAll(members);
            }
        });
        return members;
    }

    private List<@Nullable Object> rememberArray(Object array) {
        int length = Array.getLength(array);
        Object copy = Array.newInstance(array.getClass().getComponentType(), length);
        System.arraycopy(array, 0, copy, 0, length);
        reversals.add(() -> System.arraycopy(copy, 0, array, 0, length));
        return copy instanceof Object[] members ? Arrays.asList(members) : List.of();
    }

    private List<@Nullable Object> rememberFields(Object value) {
        List<@Nullable Object> inner = new ArrayList<>();
        for (Class<?> type = value.getClass();
                type != null && !type.getName().startsWith("java.");
                type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                int modifiers = field.getModifiers();
                if (Modifier.isStatic(modifiers)
                        || Modifier.isTransient(modifiers)
                        || field.isSynthetic()
                        || !field.trySetAccessible()) {
                    continue;
                }
                Object held = ReflectionUtils.getField(field, value);
                if (!Modifier.isFinal(modifiers)) {
                    reversals.add(() -> ReflectionUtils.setField(field, value, held));
                }
                if (held != null
                        && mayChange(held)
                        && (value instanceof JsonNode
                                || held instanceof Map<?, ?>
                                || held instanceof Collection<?>
                                || isProperty(field))) {
                    inner.add(held);
                }
            }
        }
        return inner;
    }

    /** What else an object refers to, such as a service, is not part of its value and may be in use elsewhere. */
    private static boolean isProperty(Field field) {
        Optional<Method> getter = FieldAccessor.getterOf(field.getDeclaringClass(), field);
        return !field.isAnnotationPresent(JsonIgnore.class)
                && getter.filter(method -> method.isAnnotationPresent(JsonIgnore.class))
                        .isEmpty()
                && (getter.isPresent()
                        || Modifier.isPublic(field.getModifiers())
                        || field.getType().isArray()
                        || field.getDeclaringClass().isRecord()
                        || field.getAnnotations().length > 0);
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(List<@Nullable Object> former, Collection<@Nullable Object> present) {
        Iterator<@Nullable Object> each = present.iterator();
        return former.size() == present.size() && former.stream().allMatch(member -> member == each.next());
    }
}
