package dev.modelorm.internal.mapping;

import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.util.StringUtils;

/** Follows names from a model through its relations. */
public final class ModelPaths {

    private ModelPaths() {}

    /** The relations that a dotted path goes through. */
    public static List<Relation> relations(ModelType type, String path) {
        List<Relation> steps = new ArrayList<>();
        for (String step : Names.steps(path)) {
            steps.add((steps.isEmpty() ? type : steps.get(steps.size() - 1).target()).requireRelation(step));
        }
        return steps;
    }

    /** The relations of a path up to where it ends, or goes into a row's own values. */
    public static List<Relation> leadingRelations(ModelType type, String path) {
        List<Relation> steps = new ArrayList<>();
        ModelType holder = type;
        for (String step : Names.steps(path)) {
            if (holder.relation(step).isEmpty()) {
                break;
            }
            steps.add(holder.requireRelation(step));
            holder = steps.get(steps.size() - 1).target();
        }
        return steps;
    }

    /**
     * Turns a name such as {@code albumArtistName} into the path {@code album.artist.name}. An underscore forces a
     * step.
     */
    public static Optional<String> toPath(ModelType type, String name) {
        if (type.names().named(name).isPresent()
                || type.relation(name).isPresent()
                || type.collection(name).isPresent()) {
            return Optional.of(name);
        }
        Optional<String> nested = type.names()
                .nestedPath(name)
                .or(() -> type.collections().stream()
                        .flatMap(values -> values.pathOf(name).stream())
                        .findFirst());
        if (nested.isPresent()) {
            return nested;
        }
        for (Relation relation : type.relations()) {
            Optional<String> rest = name.startsWith(relation.name())
                            && name.length() > relation.name().length()
                    ? toPath(
                            relation.target(),
                            StringUtils.uncapitalize(
                                    name.substring(relation.name().length()).replaceFirst("^_", "")))
                    : Optional.empty();
            // The target's key is also in this table. Using that needs no join, and works if the target is deleted.
            if (rest.isPresent()
                    && relation.kind() == Relation.Kind.TO_ONE
                    && Attribute.names(relation.theirs()).equals(Set.of(rest.get()))) {
                return Optional.of(relation.name());
            }
            if (rest.isPresent()) {
                return rest.map(path -> relation.name() + "." + path);
            }
        }
        return type.find(Naming.SNAKE_CASE.apply(name)).map(type::distinctName);
    }
}
