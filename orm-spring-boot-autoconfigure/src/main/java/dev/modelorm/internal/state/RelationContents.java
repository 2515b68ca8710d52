package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Operations on the contents of any relation, be it a {@link ToOne} or a {@link ToMany}. */
public final class RelationContents {

    private RelationContents() {}

    /** The models at hand, without loading any: the stored ones and the application's. */
    public static List<Model> held(Model model, Relation relation) {
        if (!relation.isToMany()) {
            return Stream.ofNullable(ToOne.peek(relation.ref(model))).toList();
        }
        Collection<Model> field = relation.collection(model);
        Contents contents = field instanceof FieldView view ? view.source().contents() : null;
        Collection<Model> all = contents == null
                ? requireNonNullElse(field, List.of())
                : contents.differs() ? Lists.concat(contents.storedOrNone(), contents.held()) : contents.held();
        return all.isEmpty()
                ? List.of()
                : all.stream().filter(relation.targetClass()::isInstance).toList();
    }

    /** What output shows of a to-many, as a collection of the field's kind that loads nothing. */
    public static Collection<Model> shown(Model model, Relation relation) {
        ToMany many = ToMany.of(model, relation);
        List<Model> models = new ArrayList<>(
                requireNonNullElse(many == null ? relation.collection(model) : many.shownModels(), List.of()));
        return !relation.isSet()
                ? models
                : new AbstractSet<>() {
                    @Override
                    public Iterator<Model> iterator() {
                        return models.iterator();
                    }

                    @Override
                    public int size() {
                        return models.size();
                    }
                };
    }

    /** Whether the application has set a has-one, or changed or replaced a to-many. */
    public static boolean isEdited(Model model, Relation relation) {
        if (!relation.isToMany()) {
            return Refs.wasSet(relation.ref(model));
        }
        ToMany many = ToMany.of(model, relation);
        return many == null || many.isEdited();
    }

    /** Whether a save of the model goes on to the child of a has-one that the application did not set. */
    public static boolean reachesChild(Model model, Relation relation) {
        ToOne.Target known = ToOne.target(relation.ref(model));
        return known != null && known.model() != null && !known.validity().abandons(known.model());
    }

    /** Has what is older than the demand loaded again on next use. */
    public static void expire(Model model, ModelType type, Identities identities, Demand demand) {
        List<Relation> relations = demand.kind() == Demand.Kind.INTERNAL ? List.of() : type.relations();
        long period = demand.periodIn(identities.timeline);
        if (demand.kind() != Demand.Kind.INTERNAL) {
            ValueContents.expire(model, type, identities.timeline, demand.since(), period);
        }
        for (int i = 0; i < relations.size(); i++) {
            Relation relation = relations.get(i);
            if (!relation.isToMany()) {
                ToOne.expire(model, relation, identities.timeline, demand);
                continue;
            }
            ToMany many = ToMany.of(model, relation);
            Validity validity = many == null ? null : many.contents().validity();
            if (many == null || validity == null) {
                continue;
            }
            Counts.expire(many, identities.timeline, demand.since(), period);
            boolean widens = validity.is(Validity.NARROWED) && demand.kind() == Demand.Kind.DIRECT;
            if (widens || !validity.isCurrent(identities.timeline, demand.since(), period)) {
                many.shown &= !validity.is(Validity.NARROWED);
                many.expire(demand.since(), period);
            }
        }
    }

    /** Makes output show the relation, which {@code with} has asked for. */
    public static void show(Model model, Relation relation) {
        if (!relation.isToMany()) {
            ToOne.show(relation.ref(model));
            return;
        }
        ToMany many = ToMany.of(model, relation);
        if (many != null) {
            many.items();
            many.shown = true;
        }
    }

    /** Whether output shows the relation, and the scope has since moved or overwritten rows of some table. */
    public static boolean mayShowOldRows(Model model, Relation relation, Identities identities) {
        Validity validity = validityIfShown(model, relation);
        return validity != null && validity.read().tick() < identities.regroupedAt() && validity.isForThisTenant(model);
    }

    /**
     * For a relation that {@link #mayShowOldRows}: whether the moved or overwritten rows were of its own target class.
     */
    public static boolean showsOldRows(Model model, Relation relation, Identities identities) {
        if (requireNonNull(validityIfShown(model, relation)).read().tick()
                > identities.regroupedAt(relation.targetClass())) {
            return false;
        }
        Model target = relation.kind() == Relation.Kind.TO_ONE ? ToOne.peek(relation.ref(model)) : null;
        return target == null || !identities.isCurrent(target);
    }

    /** Whether any relation or value collection of the model is from before the scope's present period. */
    static boolean holdsOlder(Model model, ModelType type, Timeline timeline) {
        for (int i = 0; i < type.relations().size(); i++) {
            Relation relation = type.relations().get(i);
            ToMany many = relation.isToMany() ? ToMany.of(model, relation) : null;
            ToOne.Target one = relation.isToMany() ? null : ToOne.target(relation.ref(model));
            Validity validity = many != null ? many.contents().validity() : one != null ? one.validity() : null;
            long period = validity == null || validity.equals(Validity.UNREAD)
                    ? ModelState.of(model).stamp.period()
                    : validity.period();
            if (period < timeline.changedAt()) {
                return true;
            }
        }
        return ValueContents.holdsOlder(model, type, timeline);
    }

    /** Prepares a model that was just loaded, dropping what its constructor put here. */
    static void init(Model model, Relation relation) {
        if (relation.isToMany()) {
            ToMany.install(model, relation, Contents.UNLOADED);
        } else if (relation.kind() == Relation.Kind.HAS_ONE) {
            relation.ref(model).setKey(null);
        }
    }

    private static void startOver(Model model, Relation relation) {
        if (relation.isToMany()) {
            ToMany.reinstall(model, relation, Contents.UNLOADED);
        } else {
            init(model, relation);
        }
    }

    /** Drops what was loaded or added, so that it is read again on next use. A to-one keeps its key. */
    static void unload(Model model, Relation relation) {
        ToMany many = relation.isToMany() ? ToMany.of(model, relation) : null;
        if (many != null) {
            many.unload();
        } else if (relation.kind() == Relation.Kind.TO_ONE) {
            Object[] key = relation.own().stream()
                    .map(attribute -> attribute.get(model))
                    .toArray();
            relation.ref(model).setKey(key.length == 1 ? key[0] : key);
        } else {
            startOver(model, relation);
        }
    }

    /** Drops the unsaved additions and removals of a has-one or a to-many. */
    static void undo(Model model, Relation relation) {
        ToMany many = relation.isToMany() ? ToMany.of(model, relation) : null;
        if (many != null) {
            many.undo();
        } else if (relation.isToMany() && ModelState.of(model).isFresh()) {
            relation.holder().set(model, relation.isSet() ? new LinkedHashSet<>() : new ArrayList<>());
        } else if (relation.isToMany() || hasEdits(model, relation)) {
            startOver(model, relation);
        }
    }

    /**
     * Drops the unsaved additions and removals before a retry, also from a collection that the application supplied.
     */
    static void rewind(Model model, Relation relation) {
        ToMany many = relation.isToMany() ? ToMany.of(model, relation) : null;
        if (many != null) {
            many.rewind();
        } else {
            undo(model, relation);
        }
    }

    /** Drops what was loaded since a tick and then rolled back, since the models in it may have been edited too. */
    static void dropUndone(Model model, Relation relation, long since) {
        if (relation.isToMany()) {
            ToMany many = ToMany.of(model, relation);
            if (many != null && many.contents().validity().isVoidSince(since) && !many.hasEdits()) {
                many.unload();
            }
            return;
        }
        ToOne.Target known = ToOne.target(relation.ref(model));
        if (known != null && known.validity().isVoidSince(since)) {
            ToOne.dropTarget(relation.ref(model));
        }
    }

    /** Whether a save might write something for a has-one or a to-many. */
    static boolean hasEdits(Model model, Relation relation) {
        if (!relation.isToMany()) {
            return relation.kind() == Relation.Kind.HAS_ONE && Refs.wasSet(relation.ref(model));
        }
        ToMany many = ToMany.of(model, relation);
        return many == null ? relation.collection(model) != null : many.hasEdits();
    }

    /** The related models whose edits a save of the model would write. */
    static List<Model> savedWith(Model model, Relation relation) {
        if (!relation.isToMany()) {
            Model assigned = Refs.assigned(relation.ref(model));
            boolean reached = relation.kind() == Relation.Kind.TO_ONE
                    ? assigned != null && ModelState.of(assigned).isFresh()
                    : assigned != null || reachesChild(model, relation);
            return reached ? held(model, relation) : List.of();
        }
        ToMany many = ToMany.of(model, relation);
        if (many != null
                && !many.contents().validity().isVoid()
                && !many.contents().isTouched()) {
            return many.contents().storedOrNone();
        }
        // A child that was taken out is saved too, also if the last load did not find it here.
        List<Model> held = many == null || relation.kind() != Relation.Kind.HAS_MANY
                ? held(model, relation)
                : Lists.concat(held(model, relation), many.contents().taken());

        if (many == null || !many.contents().validity().isVoid()) {
            return held;
        }
        Validity validity = many.contents().validity();
        return validity.isSaveUndone() || many.hasEdits() ? held : List.of();
    }

    /** A value that stays equal as long as the relation's edits do. It never calls a model's {@code equals}. */
    public static List<Object> edits(Model model, Relation relation) {
        if (!relation.isToMany()) {
            Ref<Model> ref = relation.ref(model);
            // A reference to a stored model is edited in its columns, which a refresh changes too.
            if (relation.kind() == Relation.Kind.TO_ONE
                    && savedWith(model, relation).isEmpty()) {
                return List.of();
            }
            return List.of(Refs.wasSet(ref), Lists.identitySet(Collections.singleton(Refs.assigned(ref))));
        }
        ToMany many = ToMany.of(model, relation);
        if (many == null) {
            return List.of(Lists.identitySet(held(model, relation)));
        }
        Difference edits = many.contents().difference(relation.target());
        Set<@Nullable Object> removed = new HashSet<>();
        Lists.concat(edits.removed(), edits.takenAgain())
                .forEach(child -> removed.add(SameRows.rowOf(child, relation.target())));
        return List.of(Lists.identitySet(Lists.concat(edits.added(), edits.putBack())), removed);
    }

    /** Returns an action that restores the relation to its present contents. */
    static Runnable remember(Model model, Relation relation) {
        if (!relation.isToMany()) {
            return ToOne.remember(relation.ref(model));
        }
        ToMany many = ToMany.of(model, relation);
        if (many == null) {
            Collection<Model> own = relation.collection(model);
            Runnable items = own == null || own instanceof FieldView
                    ? () -> {}
                    : Items.backedBy(own, relation.isSet()).remember();
            return () -> {
                items.run();
                relation.holder().set(model, own);
            };
        }
        Contents contents = many.contents();
        Runnable items = contents.items() == null ? () -> {} : contents.items().remember();
        return () -> {
            items.run();
            many.set(contents);
            many.takeField();
        };
    }

    private static @Nullable Validity validityIfShown(Model model, Relation relation) {
        if (relation.isToMany()) {
            ToMany many = ToMany.of(model, relation);
            return many != null && many.shown && many.isWhole()
                    ? many.contents().validity()
                    : null;
        }
        Ref<Model> ref = relation.ref(model);
        ToOne.Target known = ToOne.wasAskedFor(ref) ? ToOne.target(ref) : null;
        return known != null && known.loaded() ? known.validity() : null;
    }
}
