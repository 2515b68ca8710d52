package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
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
        ModelType type = ModelTypes.of(model);
        Map<String, @Nullable Object> stored = new HashMap<>();
        List<String> seen = new ArrayList<>();
        Map<String, List<Object>> expressions = new HashMap<>();
        for (Attribute attribute : type.attributes()) {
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
                "copy",
                state.tracking() == Tracking.COPY,
                "stored",
                stored,
                "seen",
                seen,
                "expressions",
                expressions,
                "collections",
                collections(model, type)));
    }

    /** Moves a row's state to the description of its table, where the columns may stand in another order. */
    public static void rehome(Row row, Home home) {
        ModelAccess.replaceState(row, read(row, write(row), home.type())).home = home;
    }

    static ModelState read(Model model, Object written, ModelType type) {
        Map<?, ?> parts = (Map<?, ?>) written;
        if (!Objects.equals(parts.get("format"), FORMAT)) {
            throw new InvalidModelException("This " + model.getClass().getSimpleName()
                    + " was serialized by a later version of the library. Load it again by its key.");
        }
        Map<?, ?> stored = (Map<?, ?>) requireNonNull(parts.get("stored"));
        List<?> seen = (List<?>) requireNonNull(parts.get("seen"));
        Map<?, ?> expressions = (Map<?, ?>) requireNonNull(parts.get("expressions"));
        ModelState state = ModelAccess.replaceState(model, new ModelState());
        @Nullable Object[] snapshots = Marker.allAbsent(type.attributes().size());
        for (Attribute attribute : type.attributes()) {
            String name = nameOf(attribute);
            if (stored.containsKey(name)) {
                snapshots[attribute.index()] = stored.get(name);
            }
            if (expressions.get(name) instanceof List<?> expression) {
                state.setExpression(attribute, new Expression((String) expression.get(0), new ArrayList<>((List<?>)
                        expression.get(1))));
            }
        }
        state.stored = Objects.equals(parts.get("fresh"), true) ? null : snapshots;
        state.gone = Objects.equals(parts.get("gone"), true);
        state.setTracking(Objects.equals(parts.get("copy"), true) ? Tracking.COPY : Tracking.TRACKED);
        type.attributes().stream()
                .filter(attribute -> seen.contains(nameOf(attribute)))
                .forEach(attribute -> state.markSeen(type, attribute, attribute.get(model)));
        return state;
    }

    /** Needs the whole graph, so it runs once all of that has been read. */
    public static void restore(Model model, Object written) {
        ModelState state = ModelAccess.state(model);
        Map<?, ?> collections = (Map<?, ?>) requireNonNull(((Map<?, ?>) written).get("collections"));
        for (Relation relation : ModelTypes.of(model).relations()) {
            if (!relation.isToMany()) {
                relation.ref(model);
            } else if (collections.get(relation.name()) instanceof Map<?, ?> known) {
                Members members = relation.wrap(model, relation.collection(model));
                members.stored = known.get("stored") instanceof List<?> models
                        ? models.stream().map(Model.class::cast).toList()
                        : null;
                members.shown = Objects.equals(known.get("shown"), true);
                members.narrowed = Objects.equals(known.get("narrowed"), true);
            } else if (relation.collection(model) == null && !state.isFresh()) {
                relation.wrap(model, null);
            }
        }
    }

    /** A collection that was only loaded lazily is left behind, to load again. */
    private static Map<String, Object> collections(Model model, ModelType type) {
        Map<String, Object> collections = new HashMap<>();
        for (Relation relation : type.relations()) {
            Members members = relation.isToMany() ? relation.members(model) : null;
            if (members != null) {
                Map<String, Object> known = new HashMap<>(Map.of("shown", members.shown, "narrowed", members.narrowed));
                if (members.stored != null && members.travels()) {
                    known.put("stored", new ArrayList<>(members.stored));
                }
                collections.put(relation.name(), known);
            }
        }
        return collections;
    }

    private static String nameOf(Attribute attribute) {
        Relation relation = attribute.relation();
        return relation == null || relation.own().size() == 1
                ? attribute.name()
                : attribute.name() + "." + relation.own().indexOf(attribute);
    }
}
