package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Stamps;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.relation.RelationLoader;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.SameRows;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the children that go, or come back, with a model. Thread-safe. */
final class Cascade {

    /** A model, and the value for its deletion mark. */
    record Marking(Model model, @Nullable Object value) {}

    private record Descent(Model parent, Model child) {}

    private static final List<Duration> NUDGES =
            List.of(Duration.ofNanos(1000), Duration.ofMillis(1), Duration.ofSeconds(1));
    private static final int MOST_NUDGES = 60;

    private final WriteContext context;
    private final RelationLoader loader;

    Cascade(WriteContext context, RelationLoader loader) {
        this.context = context;
        this.loader = loader;
    }

    /** Whether a soft delete or a restore of this type also marks children. */
    static boolean softDeleteSpreads(ModelType type) {
        return type.relations().stream().anyMatch(Cascade::isSoft);
    }

    /** Whether removing a row of this type also removes values, links or children. */
    static boolean removalSpreads(ModelType type) {
        return !type.collections().isEmpty()
                || type.relations().stream()
                        .anyMatch(
                                relation -> relation.cascadesDelete() || relation.kind() == Relation.Kind.MANY_TO_MANY);
    }

    /** The models and their live descendants, parents first. */
    List<Marking> softDeletion(List<Model> roots, ZonedDateTime now) {
        List<Descent> earlier = new ArrayList<>();
        List<Descent> descents = descend(roots, Cascade::isSoft, descent -> {
            if (isDeleted(descent.child())) {
                earlier.add(descent);
            }
            return !isDeleted(descent.child());
        });
        // The time is all that tells these children from ones deleted earlier, so it must differ from theirs.
        ZonedDateTime time = now;
        IdentityHashMap<Model, Object> marks = marks(roots, descents, time);
        for (int i = 0; i < MOST_NUDGES && collides(earlier, marks, now); i++) {
            time = time.plus(NUDGES.get(Math.min(i, NUDGES.size() - 1)));
            marks = marks(roots, descents, time);
        }
        IdentityHashMap<Model, Object> chosen = marks;
        return Stream.concat(roots.stream(), descents.stream().map(Descent::child))
                .map(model -> new Marking(model, chosen.get(model)))
                .toList();
    }

    /**
     * The models and the descendants that were deleted with them. Only a time stamp identifies those; a flag restores
     * no children.
     */
    List<Marking> restoration(List<Model> roots, ZonedDateTime now) {
        List<Descent> descents =
                descend(roots, Cascade::isSoft, descent -> wentWith(descent, markOf(descent.parent()), now));
        return Stream.concat(roots.stream(), descents.stream().map(Descent::child))
                .map(model -> new Marking(model, deletion(model).live()))
                .toList();
    }

    /** All descendants, deleted or not, the deepest first. */
    List<Model> removal(List<Model> roots) {
        List<Model> children = new ArrayList<>(descend(roots, Relation::cascadesDelete, descent -> true).stream()
                .map(Descent::child)
                .toList());
        Collections.reverse(children);
        return children;
    }

    private List<Descent> descend(List<Model> roots, Predicate<Relation> followed, Predicate<Descent> included) {
        List<Descent> descents = new ArrayList<>();
        Set<Object> seen = roots.stream().map(SameRows::classAndRowOf).collect(Collectors.toCollection(HashSet::new));
        for (Deque<List<Model>> open = new ArrayDeque<>(List.of(roots)); !open.isEmpty(); ) {
            List<Model> parents = open.poll();
            for (Relation relation : parents.isEmpty()
                    ? List.<Relation>of()
                    : ModelState.typeOf(parents.get(0)).relations().stream()
                            .filter(followed)
                            .toList()) {
                QuerySpec all = loader.targets(relation);
                all.visibility = Visibility.ALL;
                all.unscoped = isProven(relation, parents.get(0));
                List<List<Model>> found = loader.readAll(parents, relation, all);
                List<Model> children = new ArrayList<>();
                for (int i = 0; i < parents.size(); i++) {
                    for (Model child : found.get(i)) {
                        Descent descent = new Descent(parents.get(i), child);
                        if (included.test(descent) && seen.add(SameRows.classAndRowOf(child))) {
                            descents.add(descent);
                            children.add(child);
                        }
                    }
                }
                open.add(children);
            }
        }
        return descents;
    }

    /**
     * Whether a foreign key proves that the children belong to this parent, so that their global scope may be ignored.
     * Without one, a hidden row may belong to another kind of parent with the same key.
     */
    private boolean isProven(Relation relation, Model parent) {
        if (!context.filters.hasGlobalScope(relation.target())) {
            return true;
        }
        String parents = context.attacher.attach(parent).name().name();
        return context.tenancy.as(
                context.tenancy.viewOf(parent, relation.owner()),
                () -> context.tables.of(relation.targetClass()).mapping().foreignKeysOf(relation.inverse()).stream()
                        .anyMatch(reference -> reference.targetTable().equalsIgnoreCase(parents)));
    }

    private IdentityHashMap<Model, Object> marks(List<Model> roots, List<Descent> descents, ZonedDateTime time) {
        IdentityHashMap<Model, Object> marks = new IdentityHashMap<>();
        roots.forEach(root -> marks.put(root, markAt(root, time)));
        descents.forEach(descent -> marks.put(
                descent.child(),
                markAt(
                        descent.child(),
                        isStamped(descent.parent())
                                ? Stamps.momentOf(requireNonNull(marks.get(descent.parent())), time)
                                : time)));
        return marks;
    }

    private boolean collides(List<Descent> earlier, IdentityHashMap<Model, Object> marks, ZonedDateTime now) {
        return earlier.stream().anyMatch(descent -> wentWith(descent, marks.get(descent.parent()), now));
    }

    private boolean wentWith(Descent descent, @Nullable Object parentMark, ZonedDateTime now) {
        Model child = descent.child();
        return parentMark != null
                && isStamped(descent.parent())
                && isStamped(child)
                && deletion(child).attribute().matches(markAt(child, Stamps.momentOf(parentMark, now)), markOf(child));
    }

    private Object markAt(Model model, ZonedDateTime time) {
        Deletion deletion = deletion(model);
        return requireNonNull(context.attacher
                .tableOf(model)
                .mapping()
                .column(deletion.attribute())
                .fit(deletion.deletedAt(time)));
    }

    private static boolean isSoft(Relation relation) {
        return relation.cascadesDelete() && relation.target().deletion() != null;
    }

    private static @Nullable Object markOf(Model model) {
        return ModelState.valueOf(model, deletion(model).attribute());
    }

    private static boolean isDeleted(Model model) {
        return deletion(model).isDeleted(markOf(model));
    }

    private static boolean isStamped(Model model) {
        return deletion(model).mode() == SoftDelete.Mode.STAMP;
    }

    private static Deletion deletion(Model model) {
        return requireNonNull(ModelState.typeOf(model).deletion());
    }
}
