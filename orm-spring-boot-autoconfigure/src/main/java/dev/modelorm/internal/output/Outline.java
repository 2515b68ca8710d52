package dev.modelorm.internal.output;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Decides how far one piece of output goes into related models: into what was asked for or set by hand, and never in
 * circles. It runs no SQL. Used for one model's output, by one thread.
 */
public final class Outline {

    /** Stands for a relation that the output leaves out. */
    public static final Object OMITTED = new Object();

    private static final int DEEPEST = 150;

    private final Set<Model> open = Lists.identitySet(List.of());
    private final Deque<Relation> path = new ArrayDeque<>();
    private final Map<Field, Set<Model>> expanded = new HashMap<>();

    public static Map<String, @Nullable Object> toMap(Model model, List<String> names) {
        if (names.isEmpty()) {
            return new Outline().whole(model);
        }
        ModelType type = ModelState.typeOf(model);
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (String name : names) {
            Relation relation = type.relation(name).orElse(null);
            Object value = PropertyReader.get(model, type, name);
            Outline outline = new Outline();
            values.put(
                    relation != null ? name : type.attribute(name).name(),
                    relation == null ? value : outline.within(model, relation, () -> outline.maps(value)));
        }
        return values;
    }

    /** What to write for a relation: a model, a list of models and keys, a key, null or {@link #OMITTED}. */
    public @Nullable Object valueOf(Model model, Relation relation) {
        if (!relation.isToMany()) {
            Ref<Model> ref = relation.ref(model);
            Model target = ToOne.peek(ref);
            boolean shown = ToOne.isShown(ref);
            if (shown && target != null && !open.contains(target) && (!isOnPath(relation) || isRecursive(relation))) {
                return target;
            }
            return relation.kind() == Relation.Kind.TO_ONE || shown ? ToOne.key(ref) : OMITTED;
        }
        ToMany many = ToMany.of(model, relation);
        Collection<Model> children = many == null ? relation.collection(model) : many.shownModels();
        boolean shown = children != null && (many != null || !model.isFresh() || !children.isEmpty());
        // Without these two rules, a many-to-many that is shown from both sides would be written once for each path
        // through it.
        if (children == null
                || !shown
                || (isRecursive(relation)
                        ? !expanded.computeIfAbsent(relation.field(), unused -> Lists.identitySet(List.of()))
                                .add(model)
                        : isOnPath(relation))) {
            return OMITTED;
        }
        return children.stream()
                .map(child -> open.contains(child) ? child.primaryKey() : child)
                .toList();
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
    public void write(Model model, Relation relation, Consumer<@Nullable Object> writer) {
        boolean opened = open.add(model);
        try {
            Object value = valueOf(model, relation);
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

    private Map<String, @Nullable Object> whole(Model model) {
        ModelType type = ModelState.typeOf(model);
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Set<String> hidden = HiddenFields.of(model);
        Consumer<Relation> related =
                relation -> write(model, relation, value -> values.put(relation.name(), maps(value)));
        for (Attribute attribute : type.attributes()) {
            Relation relation = attribute.relation();
            if (hidden.contains(attribute.name())
                    || values.containsKey(attribute.name())
                    || !Changes.isLoaded(model, attribute)) {
                continue;
            }
            if (relation == null) {
                values.put(attribute.name(), PropertyReader.get(model, attribute));
            } else {
                related.accept(relation);
            }
        }
        type.relations().stream()
                .filter(relation -> relation.kind() != Relation.Kind.TO_ONE && !hidden.contains(relation.name()))
                .forEach(related);
        return values;
    }

    private @Nullable Object maps(@Nullable Object value) {
        return value instanceof Model model
                ? whole(model)
                : value instanceof Collection<?> many
                        ? many.stream().map(this::maps).toList()
                        : value;
    }

    private boolean isOnPath(Relation relation) {
        return path.stream().anyMatch(step -> step.field().equals(relation.field()));
    }

    private static boolean isRecursive(Relation relation) {
        return relation.field().getDeclaringClass().isAssignableFrom(relation.targetClass());
    }
}
