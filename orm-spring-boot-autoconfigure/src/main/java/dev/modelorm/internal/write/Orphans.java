package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.Nesting;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Deletes the children that one save found to have lost their parent. */
record Orphans(List<Model> models, Deleter deleter) {

    /**
     * Orphans go first, to make room in unique indexes. They wait where the save moves a stored row away from one of
     * them, since that row would block the delete, or go with it.
     */
    boolean mustWaitFor(List<SaveNode> nodes) {
        return !models.isEmpty()
                && nodes.stream()
                        .map(node -> requireNonNull(node.write))
                        .anyMatch(write -> !write.insert
                                && write.type.relations().stream()
                                        .anyMatch(relation -> relation.kind() == Relation.Kind.TO_ONE
                                                && relation.own().stream().anyMatch(write::saves)
                                                && models.stream()
                                                        .anyMatch(orphan -> mayLeadTo(write, relation, orphan))));
    }

    /** An orphan's {@code onDelete} may save its parent. That save finds the same orphans, and leaves them to this one. */
    void delete() {
        List<Model> own = Lists.filter(
                Lists.distinctInstances(models), model -> ModelState.of(model).nesting() != Nesting.BEING_DELETED);
        own.forEach(Nesting.BEING_DELETED::applyTo);
        try {
            own.stream()
                    .collect(Collectors.groupingBy(Model::getClass, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .forEach(deleter::deleteAll);
        } finally {
            own.forEach(Nesting.NONE::applyTo);
        }
    }

    private static boolean mayLeadTo(RowWrite write, Relation relation, Model orphan) {
        Object formerTarget = Keys.identity(relation.own(), requireNonNull(write.state.stored()));
        return formerTarget != null
                && ((relation.targetClass().isInstance(orphan)
                                && formerTarget.equals(Keys.identity(
                                        relation.theirs(),
                                        requireNonNull(ModelState.of(orphan).stored()))))
                        || descendants(ModelState.typeOf(orphan), new HashSet<>()).stream()
                                .anyMatch(relation.targetClass()::isAssignableFrom));
    }

    private static Set<Class<?>> descendants(ModelType type, Set<Class<?>> found) {
        for (Relation relation : type.relations()) {
            if (relation.cascadesDelete() && found.add(relation.targetClass())) {
                descendants(relation.target(), found);
            }
        }
        return found;
    }
}
