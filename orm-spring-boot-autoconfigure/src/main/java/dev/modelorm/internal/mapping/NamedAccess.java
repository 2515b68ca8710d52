package dev.modelorm.internal.mapping;

import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gets and sets a model's properties by name. */
public final class NamedAccess {

    private NamedAccess() {}

    public static @Nullable Object get(Model model, Attribute attribute) {
        ModelState state = ModelAccess.state(model);
        int outer = state.accessing;
        if (outer == attribute.index()) {
            return attribute.get(model);
        }
        state.accessing = attribute.index();
        try {
            return attribute.accessor().callGetter(model);
        } finally {
            state.accessing = outer;
        }
    }

    /** Sets converted values: all of them or, if a setter or the hook throws, none. */
    public static void setAll(Model model, ModelType type, Map<Attribute, @Nullable Object> values) {
        ModelState state = ModelAccess.state(model);
        List<@Nullable Object> before = new ArrayList<>();
        type.attributes().forEach(attribute -> before.add(attribute.get(model)));
        @Nullable Object[] seen = state.seen == null ? null : state.seen.clone();
        Map<Integer, Expression> expressions = state.expressions;
        try {
            values.forEach((attribute, value) -> set(model, type, attribute, value));
        } catch (RuntimeException e) {
            type.attributes().forEach(attribute -> attribute.set(model, before.get(attribute.index())));
            state.seen = seen;
            state.expressions = expressions;
            throw e;
        }
    }

    private static void set(Model model, ModelType type, Attribute attribute, @Nullable Object value) {
        ModelState state = ModelAccess.state(model);
        int outer = state.accessing;
        state.setExpression(attribute, null);
        state.accessing = attribute.index();
        try {
            if (outer == attribute.index()) {
                attribute.set(model, value);
            } else {
                attribute.accessor().callSetter(model, value);
            }
        } finally {
            state.accessing = outer;
        }
        Changes.announce(model, type, attribute);
        if (state.stored != null && state.stored[attribute.index()] == Marker.ABSENT) {
            state.markSeen(type, attribute, attribute.get(model));
        }
    }

    public static Map<String, @Nullable Object> toMap(Model model, ModelType type, List<String> names) {
        ModelState state = ModelAccess.state(model);
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (Attribute attribute : names.isEmpty()
                ? type.attributes()
                : names.stream().map(type::attribute).toList()) {
            if (!names.isEmpty() || isLoaded(model, state, attribute)) {
                values.put(attribute.name(), get(model, attribute));
            }
        }
        return values;
    }

    /** Whether the field holds a real value, which it may not in a partly loaded model. */
    public static boolean isLoaded(Model model, ModelState state, Attribute attribute) {
        return state.stored == null
                || state.stored[attribute.index()] != Marker.ABSENT
                || Changes.isChanged(model, state, attribute);
    }
}
