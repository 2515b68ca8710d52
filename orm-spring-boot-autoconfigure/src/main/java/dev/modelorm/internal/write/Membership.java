package dev.modelorm.internal.write;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Members;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How the children that one relation of one model holds differ from those that are stored. */
final class Membership {

    final Model owner;
    final Relation relation;
    final List<Model> stored;
    final List<Model> current;
    final List<Model> added;
    final List<Model> removed;
    final boolean ownerWasFresh;

    Membership(Model owner, Relation relation, List<Model> stored, Collection<Model> held) {
        this.owner = owner;
        this.relation = relation;
        this.stored = stored;
        this.current = new ArrayList<>(held);
        this.ownerWasFresh = owner.isFresh();
        if (!current.stream().allMatch(relation.targetClass()::isInstance)) {
            throw new InvalidValueException(
                    relation + " holds a null, or something that is no " + relation.target() + ". Remove it.");
        }
        boolean same = Lists.sameInstances(stored, current);
        this.added = same ? List.of() : without(Lists.distinctInstances(current), stored);
        this.removed = same ? List.of() : without(stored, current);
    }

    boolean isChanged() {
        return !added.isEmpty() || !removed.isEmpty();
    }

    /** Takes what was saved as what is stored, and returns what reverses that. */
    Runnable settle(@Nullable Object loadedFor) {
        if (!relation.isToMany()) {
            Ref<Model> ref = relation.ref(owner);
            Runnable reverse = Refs.remember(ref);
            Refs.resolve(ref, current.isEmpty() ? null : current.get(0), loadedFor);
            return reverse;
        }
        Members known = relation.members(owner);
        Members members = known != null ? known : relation.wrap(owner, relation.collection(owner));
        members.shown |= known == null || isChanged();
        members.stored = current;
        members.loadedFor = loadedFor;
        return () -> members.stored = stored;
    }

    /** Two instances from different scopes may stand for one row. */
    private List<Model> without(List<Model> models, List<Model> others) {
        Set<Model> instances = Lists.identitySet(others);
        Set<@Nullable Object> rows = others.stream().map(this::rowOf).collect(Collectors.toCollection(HashSet::new));
        return models.stream()
                .filter(model -> !instances.contains(model) && (model.isFresh() || !rows.contains(rowOf(model))))
                .toList();
    }

    private @Nullable Object rowOf(Model model) {
        @Nullable Object[] values = ModelAccess.state(model).stored;
        return values == null ? null : Keys.identity(relation.target().identifying(), values);
    }
}
