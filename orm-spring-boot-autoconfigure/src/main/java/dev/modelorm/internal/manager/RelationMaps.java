package dev.modelorm.internal.manager;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.EagerPath;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.RowSource;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.Counts;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the maps of a query that has {@code with}: each model's columns, and within them the relations that it named. */
final class RelationMaps {

    private final Map<String, RelationMaps> related = new LinkedHashMap<>();
    /** The value collections and counts that it named. */
    private final Set<String> others = new LinkedHashSet<>();

    /** Empty for all that were loaded. */
    private List<String> columns = List.of();

    private RelationMaps() {}

    /** Reads copies, so that the maps show what is stored, as they do without {@code with}. */
    static RowSource<Map<String, @Nullable Object>> of(Orm orm, QuerySpec spec) {
        RelationMaps root = new RelationMaps();
        ModelType type = spec.table.get().type();
        root.columns = spec.selection.stream()
                .map(selected -> selected.text().strip())
                .filter(name -> type.find(name).isPresent())
                .toList();
        if (root.columns.size() != spec.selection.size()) {
            root.columns = List.of();
        }
        root.add(orm, type, spec.eager);
        return new ModelRows<>(orm, spec.with(copy -> copy.tracking = Tracking.COPY), root::map);
    }

    private void add(Orm orm, ModelType type, List<EagerPath> paths) {
        for (EagerPath eager : paths) {
            RelationMaps node = this;
            ModelType target = type;
            List<Relation> steps = eager.relationsIn(type);
            for (Relation step : steps) {
                node = node.related.computeIfAbsent(step.name(), unused -> new RelationMaps());
                target = step.target();
            }
            if (steps.size() < Names.steps(eager.path()).size()) {
                node.others.add(eager.last());
            }
            node.add(
                    orm,
                    target,
                    eager.narrowing().apply(new QuerySpec(orm.tables.of(target.javaClass()), Visibility.LIVE)).eager);
        }
    }

    private Map<String, @Nullable Object> map(Model model) {
        ModelType type = ModelState.typeOf(model);
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        columns.forEach(name -> map.put(name, ModelState.valueOf(model, type.attribute(name))));
        for (Attribute attribute : columns.isEmpty() ? type.attributes() : List.<Attribute>of()) {
            if (Changes.isLoaded(model, attribute)) {
                map.put(type.distinctName(attribute), ModelState.valueOf(model, attribute));
            }
        }
        for (String name : others) {
            type.collection(name)
                    .ifPresent(
                            values -> map.put(name, values.copy(values.holder().get(model))));
            EagerPath.counted(type, name)
                    .ifPresent(relation -> map.put(Counts.nameOf(relation), Counts.of(model, relation)));
        }
        related.forEach((name, inner) -> {
            Relation relation = type.requireRelation(name);
            List<Map<String, @Nullable Object>> held = RelationContents.held(model, relation).stream()
                    .map(inner::map)
                    .toList();
            map.put(name, relation.isToMany() ? held : held.isEmpty() ? null : held.get(0));
        });
        return map;
    }
}
