package dev.modelorm.internal.output;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.EmbeddedField;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.Counts;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.SameRows;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.AlwaysInJson;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.ObjectUtils;

/**
 * Decides how far one piece of output goes into related models: into what was asked for, set by hand or marked
 * {@link AlwaysInJson}, and never in circles. Used for one model's output, by one thread.
 */
public final class OutputBoundary {

    /** Stands for a relation that the output leaves out. */
    private static final Object OMITTED = new Object();

    private static final int DEEPEST = 150;

    private final Set<Model> open = Lists.identitySet(List.of());
    private final Deque<Relation> path = new ArrayDeque<>();
    private final Map<Field, Set<Model>> expanded = new HashMap<>();
    private final Set<List<Object>> expandedRows = new HashSet<>();

    public static Map<String, @Nullable Object> toMap(Model model, List<String> names) {
        if (names.isEmpty()) {
            return new OutputBoundary().allProperties(model);
        }
        ModelType type = ModelState.typeOf(model);
        Map<String, @Nullable Object> values = ModelMap.emptyFor(type);
        for (String name : names) {
            Relation relation = type.relation(name).orElse(null);
            Object value =
                    relation == null ? PropertyReader.get(model, type, name) : namedRelation(model, type, relation);
            OutputBoundary boundary = new OutputBoundary();
            values.put(
                    type.findProperty(name)
                            .filter(property -> relation == null)
                            .map(Property::name)
                            .orElse(name),
                    relation == null
                            ? copyIfValues(type, name, value)
                            : boundary.within(model, relation, () -> boundary.toMaps(value)));
        }
        return values;
    }

    /** A relation that is asked for by name, loaded if need be. */
    private static @Nullable Object namedRelation(Model model, ModelType type, Relation relation) {
        Object held = PropertyReader.get(model, type, relation.name());
        return throughGetter(model, relation, held, () -> relation.holder().callGetter(model));
    }

    /** What to write for a relation: what its getter gives, with keys for open models; a key; or {@link #OMITTED}. */
    private @Nullable Object valueOf(Model model, Relation relation, Supplier<@Nullable Object> getter) {
        boolean always = relation.field().isAnnotationPresent(AlwaysInJson.class);
        // A new model that knows no application has nothing to load from.
        boolean loads = always && (!model.isFresh() || ModelState.of(model).attachment() != null);
        boolean repeats = isOnPath(relation) && !isRecursive(relation);
        if (!relation.isToMany()) {
            Ref<Model> ref = relation.ref(model);
            boolean shown = ToOne.isShown(ref);
            Model target = !shown && loads && !repeats ? ref.get() : ToOne.peek(ref);
            if ((shown || loads) && target != null && !repeats) {
                return withKeysForOpenModels(throughGetter(model, relation, target, getter), relation, always);
            }
            return relation.kind() == Relation.Kind.TO_ONE || shown || (always && !repeats) ? ToOne.key(ref) : OMITTED;
        }
        ToMany many = ToMany.of(model, relation);
        Collection<Model> children = many == null ? relation.collection(model) : many.shownModels();
        boolean shown = always || (children != null && (many != null || !model.isFresh() || !children.isEmpty()));
        // Without these two rules, a many-to-many that is shown from both sides would be written once for each path
        // through it.
        if (!shown || repeats || (isRecursive(relation) && !isFirstVisit(model, relation, always))) {
            return OMITTED;
        }
        Collection<Model> held =
                children != null ? children : requireNonNullElse(relation.collection(model), List.of());
        return withKeysForOpenModels(throughGetter(model, relation, new ArrayList<>(held), getter), relation, always);
    }

    /**
     * What the relation's getter gives. If that is just the field, {@code held} is used instead, since touching the
     * field's value could load it.
     */
    @SuppressWarnings("ReferenceEquality")
    private static @Nullable Object throughGetter(
            Model model, Relation relation, @Nullable Object held, Supplier<@Nullable Object> getter) {
        Object given = ObjectUtils.unwrapOptional(getter.get());
        if (given == relation.holder().get(model)) {
            return held;
        }
        if (given instanceof Iterable<?> many && !(given instanceof Collection<?>)) {
            return StreamSupport.stream(many.spliterator(), false).toList();
        }
        return given instanceof Stream<?> many
                ? many.toList()
                : given instanceof Object[] many ? Arrays.asList(many) : given;
    }

    /** Puts keys in place of the models that are being written further out. */
    private @Nullable Object withKeysForOpenModels(@Nullable Object value, Relation relation, boolean byRow) {
        if (value instanceof Collection<?> many) {
            return many.stream()
                    .map(one -> withKeysForOpenModels(one, relation, byRow))
                    .toList();
        }
        if (!(value instanceof Model target) || !isOpen(target, byRow)) {
            return value;
        }
        // A reference may point at another property than the key.
        return relation.kind() == Relation.Kind.TO_ONE && !relation.pointsAtKey()
                ? Keys.toUserKey(
                        relation.theirs().stream().map(part -> part.get(target)).toList())
                : target.primaryKey();
    }

    /**
     * Whether the model is being written further out. Outside a scope each load makes new instances, so {@code byRow}
     * compares rows instead.
     */
    private boolean isOpen(Model model, boolean byRow) {
        return open.contains(model)
                || (byRow
                        && SameRows.without(List.of(model), open, ModelState.typeOf(model))
                                .isEmpty());
    }

    private boolean isFirstVisit(Model model, Relation relation, boolean byRow) {
        Object row = byRow ? SameRows.rowOf(model, relation.owner()) : null;
        return row != null
                ? expandedRows.add(List.of(relation.field(), row))
                : expanded.computeIfAbsent(relation.field(), unused -> Lists.identitySet(List.of()))
                        .add(model);
    }

    /** Runs the output of one of the model's relations. */
    public <R extends @Nullable Object> R within(Model model, Relation relation, Supplier<R> work) {
        if (path.size() >= DEEPEST) {
            throw new InvalidDataAccessApiUsageException("Output may go " + DEEPEST + " relations deep, and " + relation
                    + " goes further. Write the models as a list.");
        }
        boolean opened = open.add(model);
        path.push(relation);
        try {
            return work.get();
        } finally {
            path.pop();
            if (opened) {
                open.remove(model);
            }
        }
    }

    /** Decides and runs the output of a relation; a model that points at itself counts as a circle too. */
    public void write(
            Model model, Relation relation, Supplier<@Nullable Object> getter, Consumer<@Nullable Object> writer) {
        boolean opened = open.add(model);
        try {
            Object value = valueOf(model, relation, getter);
            if (value != OMITTED) {
                within(model, relation, () -> {
                    writer.accept(value);
                    return true;
                });
            }
        } finally {
            if (opened) {
                open.remove(model);
            }
        }
    }

    private Map<String, @Nullable Object> allProperties(Model model) {
        ModelType type = ModelState.typeOf(model);
        Map<String, @Nullable Object> values = ModelMap.emptyFor(type);
        Set<String> hidden = HiddenFields.of(model, path.peek());
        Consumer<Relation> related = relation -> write(
                model,
                relation,
                () -> relation.holder().callGetter(model),
                value -> values.put(relation.name(), toMaps(value)));
        for (Attribute attribute : type.attributes()) {
            Relation relation = attribute.relation();
            EmbeddedField embedded = attribute.embedded();
            String name = embedded == null ? attribute.name() : embedded.name();
            if (hidden.contains(name) || values.containsKey(name) || !Changes.isLoaded(model, attribute)) {
                continue;
            }
            if (relation == null) {
                values.put(
                        name,
                        embedded == null
                                ? PropertyReader.get(model, attribute)
                                : PropertyReader.get(model, type, name));
            } else {
                related.accept(relation);
            }
        }
        type.relations().stream()
                .filter(relation -> relation.kind() != Relation.Kind.TO_ONE && !hidden.contains(relation.name()))
                .forEach(related);
        type.relations().stream()
                .filter(relation -> relation.isToMany() && Counts.isShown(model, relation))
                .forEach(relation -> values.putIfAbsent(Counts.nameOf(relation), Counts.of(model, relation)));
        type.collections().stream()
                .map(ValueCollection::name)
                .filter(name -> !hidden.contains(name))
                .forEach(name -> values.put(name, copyIfValues(type, name, PropertyReader.get(model, type, name))));
        return values;
    }

    /** A map must not hold a value collection that still loads, or that edits its model. */
    private static @Nullable Object copyIfValues(ModelType type, String name, @Nullable Object value) {
        return type.collection(name)
                .filter(values -> values.field().getType().isInstance(value))
                .map(values -> values.copy(value))
                .orElse(value);
    }

    private @Nullable Object toMaps(@Nullable Object value) {
        return value instanceof Model model
                ? allProperties(model)
                : value instanceof Collection<?> many
                        ? many.stream().map(this::toMaps).toList()
                        : value;
    }

    private boolean isOnPath(Relation relation) {
        return path.stream().anyMatch(step -> step.field().equals(relation.field()));
    }

    private static boolean isRecursive(Relation relation) {
        return relation.field().getDeclaringClass().isAssignableFrom(relation.targetClass());
    }
}
