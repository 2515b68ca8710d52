package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.jdbc.Attachment;
import dev.modelorm.internal.jdbc.Origin;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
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
        ModelState state = ModelState.of(model);
        ModelType type = ModelState.typeOf(model);
        Map<String, @Nullable Object> stored = new HashMap<>();
        List<String> seen = new ArrayList<>();
        Map<String, List<Object>> expressions = new HashMap<>();
        for (Attribute attribute : type.attributes()) {
            String name = nameOf(attribute);
            if (state.stored != null && state.stored[attribute.index()] != Marker.ABSENT) {
                stored.put(name, state.stored[attribute.index()]);
            }
            if (state.notes().hasSeen(attribute, attribute.get(model))) {
                seen.add(name);
            }
            Expression expression = state.expression(attribute);
            if (expression != null) {
                expressions.put(name, List.of(expression.sql(), expression.args()));
            }
        }
        Map<String, Object> parts = new HashMap<>(Map.of(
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
        if (!type.collections().isEmpty()) {
            parts.put("values", ValueContents.portable(model, type));
        }
        Map<String, Object> children = editedHasOnes(model, type);
        if (!children.isEmpty()) {
            parts.put("hasOnes", children);
        }
        List<Model> leavers = Claims.unsavedLeaversOf(model);
        if (!leavers.isEmpty()) {
            parts.put("leavers", new ArrayList<>(leavers));
        }
        Origin origin = state.origin();
        if (origin != null) {
            parts.put("route", origin.name());
        }
        return parts;
    }

    /** Moves a row's state to the description of its table, where the columns may stand in another order. */
    static void reattach(Row row, Attachment attachment) {
        Object written = write(row);
        read(row, written, attachment.type()).attachment = attachment;
        restoreNotes(row, (Map<?, ?>) written, attachment.type());
    }

    /** May run before the model's own fields have been read. */
    static ModelState read(Model model, Object written, ModelType type) {
        Map<?, ?> parts = (Map<?, ?>) written;
        if (!Objects.equals(parts.get("format"), FORMAT)) {
            throw new InvalidModelException("This " + model.getClass().getSimpleName()
                    + " was serialized by a later version of the library. Load it again by its key.");
        }
        Map<?, ?> stored = (Map<?, ?>) requireNonNull(parts.get("stored"));
        ModelState state = ModelState.reset(model);
        @Nullable Object[] snapshots = Marker.allAbsent(type.attributes().size());
        for (Attribute attribute : type.attributes()) {
            if (stored.containsKey(nameOf(attribute))) {
                snapshots[attribute.index()] = stored.get(nameOf(attribute));
            }
        }
        state.stored = Objects.equals(parts.get("fresh"), true) ? null : snapshots;
        state.gone = Objects.equals(parts.get("gone"), true);
        state.setOrigin(parts.get("route") instanceof String route ? new Origin(route, null) : null);
        state.setTracking(Objects.equals(parts.get("copy"), true) ? Tracking.COPY : Tracking.TRACKED);
        return state;
    }

    /**
     * Restores notes and collections. They refer to other objects, so this runs once the whole graph is deserialized.
     */
    public static void restore(Model model, Object written) {
        ModelType type = ModelState.typeOf(model);
        restoreNotes(model, (Map<?, ?>) written, type);
        ValueContents.restorePortable(
                model, type, ((Map<?, ?>) written).get("values") instanceof Map<?, ?> values ? values : Map.of());
        Map<?, ?> collections = (Map<?, ?>) requireNonNull(((Map<?, ?>) written).get("collections"));
        for (Relation relation : type.relations()) {
            if (!relation.isToMany()) {
                restoreHasOne(relation.ref(model), relation, (Map<?, ?>) written);
            } else if (collections.get(relation.name()) instanceof Map<?, ?> known) {
                restoreCollection(model, relation, known);
            } else if (relation.collection(model) == null
                    && !ModelState.of(model).isFresh()) {
                RelationContents.init(model, relation);
            }
            Claims.restore(model, relation);
        }
        models(((Map<?, ?>) written).get("leavers")).forEach(ModelState.of(model)::addLeaver);
    }

    /** What Java serialization writes in place of the library's collection. */
    static Collection<Model> collection(ToMany many) {
        Collection<Model> held = travels(many) ? many.contents().held() : List.of();
        return many.relation.isSet() ? new LinkedHashSet<>(held) : new ArrayList<>(held);
    }

    private static void restoreNotes(Model model, Map<?, ?> parts, ModelType type) {
        List<?> seen = (List<?>) requireNonNull(parts.get("seen"));
        Map<?, ?> expressions = (Map<?, ?>) requireNonNull(parts.get("expressions"));
        for (Attribute attribute : type.attributes()) {
            if (seen.contains(nameOf(attribute))) {
                Changes.markSeen(ModelState.of(model), attribute, attribute.get(model));
            }
            if (expressions.get(nameOf(attribute)) instanceof List<?> expression) {
                Changes.setExpression(
                        model, attribute, new Expression((String) expression.get(0), new ArrayList<>((List<?>)
                                expression.get(1))));
            }
        }
    }

    /** The first release wrote only "stored", "shown" and "narrowed". */
    private static void restoreCollection(Model model, Relation relation, Map<?, ?> known) {
        List<Model> stored = known.containsKey("stored") ? models(known.get("stored")) : null;
        Items items = known.containsKey("held")
                ? Items.copyOf(models(known.get("held")))
                : Items.copyOf(requireNonNullElse(relation.collection(model), List.of()));
        models(known.get("put")).forEach(items::markPut);
        models(known.get("taken")).forEach(items::markTaken);
        Validity validity = Validity.unverified(
                ReadStamp.NEVER,
                stored != null && relation.crossesTenants()
                        ? requireNonNullElse(known.get("tenant"), Validity.UNKNOWN_TENANT)
                        : null);
        if (Objects.equals(known.get("narrowed"), true)) {
            validity = validity.with(Validity.NARROWED);
        }
        ToMany many = ToMany.install(model, relation, new Contents(stored, items, validity));
        many.shown = Objects.equals(known.get("shown"), true);
        many.countShown = known.containsKey("countShown");
        many.count = known.get("count") instanceof Long count ? new Counts.Count(count, Validity.UNREAD) : null;
    }

    private static List<Model> models(@Nullable Object written) {
        return written instanceof List<?> models
                ? models.stream().map(Model.class::cast).toList()
                : List.of();
    }

    /**
     * Whether serialization includes the children. Those that were only loaded lazily, or by a rolled-back transaction,
     * are left out and load again.
     */
    private static boolean travels(ToMany many) {
        many.followAlias();
        Contents contents = many.contents();
        return contents.isTouched()
                || (!contents.validity().isVoid() && many.shown)
                || contents.held().stream()
                        .anyMatch(child -> many.reaches(child) && UnsavedEdits.existInGraphOf(child));
    }

    /** The loaded children of has-ones that a save would write through. A {@code Ref} serializes only one that was set. */
    private static Map<String, Object> editedHasOnes(Model model, ModelType type) {
        Map<String, Object> children = new HashMap<>();
        for (Relation relation : type.relations()) {
            ToOne.Target known = relation.kind() == Relation.Kind.HAS_ONE && !Refs.wasSet(relation.ref(model))
                    ? ToOne.target(relation.ref(model))
                    : null;
            Model child = known == null ? null : known.model();
            if (known != null
                    && child != null
                    && RelationContents.reachesChild(model, relation)
                    && UnsavedEdits.existInGraphOf(child)) {
                children.put(
                        relation.name(),
                        List.of(child, Objects.toString(known.validity().tenant(), Validity.UNKNOWN_TENANT)));
            }
        }
        return children;
    }

    private static void restoreHasOne(Ref<Model> ref, Relation relation, Map<?, ?> parts) {
        if (parts.get("hasOnes") instanceof Map<?, ?> children
                && children.get(relation.name()) instanceof List<?> childAndTenant) {
            Validity validity =
                    Validity.unverified(ReadStamp.NEVER, relation.crossesTenants() ? childAndTenant.get(1) : null);
            ToOne.fill(ref, ToOne.token(ref), ToOne.Target.of((Model) childAndTenant.get(0), validity));
        }
    }

    private static Map<String, Object> collections(Model model, ModelType type) {
        Map<String, Object> collections = new HashMap<>();
        for (Relation relation : type.relations()) {
            ToMany many = relation.isToMany() ? ToMany.of(model, relation) : null;
            if (many != null) {
                collections.put(relation.name(), describe(many));
            }
        }
        return collections;
    }

    private static Map<String, Object> describe(ToMany many) {
        boolean travels = travels(many);
        Contents contents = many.contents();
        Validity validity = contents.validity();
        Map<String, Object> known =
                new HashMap<>(Map.of("shown", many.shown && travels, "narrowed", validity.is(Validity.NARROWED)));
        Counts.Count count = many.countShown ? Counts.known(many.owner, many.relation) : null;
        if (many.countShown) {
            known.put("countShown", true);
        }
        if (count != null && count.validity().tenant() == null) {
            known.put("count", count.children());
        }
        Items items = contents.items();
        if (!travels || items == null) {
            return known;
        }
        // The field's own set would lose children that are equal.
        known.put("held", new ArrayList<>(items.models));
        known.put("put", new ArrayList<>(items.put()));
        known.put("taken", new ArrayList<>(items.taken()));
        if (contents.stored() != null) {
            known.put("stored", new ArrayList<>(contents.stored()));
        }
        if (validity.tenant() != null) {
            known.put("tenant", validity.tenant().toString());
        }
        return known;
    }

    private static String nameOf(Attribute attribute) {
        Relation relation = attribute.relation();
        return relation == null || relation.own().size() == 1
                ? attribute.name()
                : attribute.name() + "." + relation.own().indexOf(attribute);
    }
}
