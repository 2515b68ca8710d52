package dev.modelorm.internal.read;

import dev.modelorm.internal.mapping.ModelPaths;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.springframework.util.StringUtils;

/**
 * What to load ahead: a relation or a value collection, or with {@link #COUNT} after its name the size of a to-many.
 *
 * @param joined whether its relations are to share statements where they can
 */
public record EagerPath(String path, UnaryOperator<QuerySpec> narrowing, boolean joined) {
    public static final String COUNT = "#count";
    public static final UnaryOperator<QuerySpec> WHOLE = UnaryOperator.identity();

    /** As {@code with} loads it: each relation by a statement of its own. */
    public static EagerPath separate(String path, UnaryOperator<QuerySpec> narrowing) {
        return new EagerPath(path, narrowing, /* joined= */ false);
    }

    /** As {@code fetch} loads it. */
    public static EagerPath fetched(String path) {
        return new EagerPath(path, WHOLE, /* joined= */ true);
    }

    public static Map<String, List<EagerPath>> byFirstStep(List<EagerPath> paths) {
        Map<String, List<EagerPath>> branches = new LinkedHashMap<>();
        for (EagerPath eager : paths) {
            int dot = eager.path.indexOf('.');
            branches.computeIfAbsent(dot < 0 ? eager.path : eager.path.substring(0, dot), unused -> new ArrayList<>(2))
                    .add(eager);
        }
        return branches;
    }

    /** The rest of a path that goes on after this step. */
    public EagerPath after(String step) {
        return new EagerPath(path.substring(step.length() + 1), narrowing, joined);
    }

    public String last() {
        return StringUtils.unqualify(path);
    }

    /** The relations whose models it loads. It refuses a wrong path. */
    public List<Relation> relationsIn(ModelType type) {
        List<Relation> before =
                path.contains(".") ? ModelPaths.relations(type, path.substring(0, path.lastIndexOf('.'))) : List.of();
        ModelType holder =
                before.isEmpty() ? type : before.get(before.size() - 1).target();
        return (counted(holder, last()).isPresent() || holder.collection(last()).isPresent())
                ? before
                : ModelPaths.relations(type, path);
    }

    /** The relation that one step counts, if it does. */
    public static Optional<Relation> counted(ModelType holder, String step) {
        return step.endsWith(COUNT)
                ? Optional.of(holder.requireToMany(step.substring(0, step.length() - COUNT.length())))
                : Optional.empty();
    }
}
