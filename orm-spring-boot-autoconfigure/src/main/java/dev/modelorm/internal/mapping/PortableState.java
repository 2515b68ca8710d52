package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model's state in Java serialization. It is a map of JDK types keyed by names, so that it outlives changes to this
 * library's classes and to the order of the model's fields.
 */
public final class PortableState {

    private static final int FORMAT = 1;

    private PortableState() {}

    public static Object write(Model model) {
        ModelState state = ModelAccess.state(model);
        Map<String, @Nullable Object> stored = new HashMap<>();
        List<String> seen = new ArrayList<>();
        Map<String, List<Object>> expressions = new HashMap<>();
        for (Attribute attribute : ModelTypes.of(model).attributes()) {
            String name = nameOf(attribute);
            if (state.stored != null && state.stored[attribute.index()] != Marker.ABSENT) {
                stored.put(name, state.stored[attribute.index()]);
            }
            if (state.hasSeen(attribute, attribute.get(model))) {
                seen.add(name);
            }
            Expression expression = state.expression(attribute);
            if (expression != null) {
                expressions.put(name, List.of(expression.sql(), expression.args()));
            }
        }
        return new HashMap<>(Map.of(
                "format",
                FORMAT,
                "fresh",
                state.isFresh(),
                "gone",
                state.gone,
                "stored",
                stored,
                "seen",
                seen,
                "expressions",
                expressions));
    }

    static ModelState read(Model model, Object written) {
        Map<?, ?> parts = (Map<?, ?>) written;
        if (!Objects.equals(parts.get("format"), FORMAT)) {
            throw new InvalidModelException("This " + model.getClass().getSimpleName()
                    + " was serialized by a later version of the library. Load it again by its key.");
        }
        ModelType type = ModelTypes.detached(model);
        Map<?, ?> stored = (Map<?, ?>) requireNonNull(parts.get("stored"));
        List<?> seen = (List<?>) requireNonNull(parts.get("seen"));
        Map<?, ?> expressions = (Map<?, ?>) requireNonNull(parts.get("expressions"));
        ModelState state = new ModelState();
        @Nullable Object[] snapshots = Marker.allAbsent(type.attributes().size());
        for (Attribute attribute : type.attributes()) {
            String name = nameOf(attribute);
            if (stored.containsKey(name)) {
                snapshots[attribute.index()] = stored.get(name);
            }
            if (seen.contains(name)) {
                state.markSeen(type, attribute, attribute.get(model));
            }
            if (expressions.get(name) instanceof List<?> expression) {
                state.setExpression(attribute, new Expression((String) expression.get(0), new ArrayList<>((List<?>)
                        expression.get(1))));
            }
        }
        state.stored = Objects.equals(parts.get("fresh"), true) ? null : snapshots;
        state.gone = Objects.equals(parts.get("gone"), true);
        return state;
    }

    private static String nameOf(Attribute attribute) {
        return attribute.name();
    }
}
