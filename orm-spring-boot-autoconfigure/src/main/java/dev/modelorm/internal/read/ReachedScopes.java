package dev.modelorm.internal.read;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.state.Identities;
import dev.modelorm.model.Model;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Notices when a global scope that filled the relations of a model has changed, as it does when one job works for
 * several users. Thread-safe.
 */
final class ReachedScopes {

    private final RowFilters filters;
    private final Map<Class<? extends Model>, Set<Class<? extends Model>>> reached = new ConcurrentHashMap<>();

    ReachedScopes(RowFilters filters) {
        this.filters = filters;
    }

    /** Is to be called before a find or a query takes its stamp. */
    void check(ModelType type, Identities scope) {
        if (type.relations().isEmpty() || !scope.hasGlobalScopes()) {
            return;
        }
        Set<Class<? extends Model>> targets = reached.computeIfAbsent(type.javaClass(), unused -> targetsOf(type));
        scope.checkGlobalScopes(targets, filters::globalScopesOf);
    }

    private static Set<Class<? extends Model>> targetsOf(ModelType root) {
        Set<Class<? extends Model>> targets = new HashSet<>();
        for (Deque<ModelType> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
            open.poll().relations().stream()
                    .filter(relation -> targets.add(relation.targetClass()))
                    .forEach(relation -> open.add(relation.target()));
        }
        return targets;
    }
}
