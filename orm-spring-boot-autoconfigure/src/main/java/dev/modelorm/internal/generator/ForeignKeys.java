package dev.modelorm.internal.generator;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.schema.StoredSchema;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides which foreign keys a {@code Ref} can stand for. The columns of the others stay plain fields. */
final class ForeignKeys {

    private ForeignKeys() {}

    static void link(Map<TableName, ModelDraft> drafts, StoredSchema schema, Consumer<String> leftOut) {
        for (ModelDraft model : drafts.values()) {
            for (StoredTable.ForeignKey key : model.stored.foreignKeys()) {
                Optional<StoredTable> table = schema.find(key.target());
                // PostgreSQL repeats a foreign key for each partition of its target.
                if (table.filter(found -> found.kind() == StoredTable.Kind.PARTITION)
                        .isPresent()) {
                    continue;
                }
                ModelDraft target = table.map(found -> drafts.get(found.name())).orElse(null);
                ModelDraft.Link link =
                        target == null ? null : linkOf(model, key, target, schema.targetColumns(key, target.stored));
                Optional<String> objection =
                        link == null ? Optional.of("its target has no model with a key") : objection(link);
                if (objection.isPresent()) {
                    leftOut.accept("The foreign key of " + model.tableName + " on " + key.columns() + " has no Ref: "
                            + objection.get() + ".");
                } else if (!model.links.contains(link)) {
                    model.links.add(link);
                }
            }
        }
    }

    private static ModelDraft.@Nullable Link linkOf(
            ModelDraft model, StoredTable.ForeignKey key, ModelDraft target, List<String> theirs) {
        if (target.isReadOnly() || theirs.size() != key.columns().size()) {
            return null;
        }
        List<String> ordered = Set.copyOf(theirs).equals(Set.copyOf(target.key())) ? target.key() : theirs;
        List<String> own = ordered.stream()
                .map(name -> key.columns().get(theirs.indexOf(name)))
                .map(name -> model.info.column(name).map(ColumnInfo::name).orElse(name))
                .toList();
        return new ModelDraft.Link(model, own, target, ordered);
    }

    private static Optional<String> objection(ModelDraft.Link link) {
        ModelDraft owner = link.owner();
        ModelDraft target = link.target();
        if (!owner.columns.keySet().containsAll(link.columns())
                || !target.columns.keySet().containsAll(link.targetColumns())
                || (link.columns().size() > 1
                        && link.columns().stream()
                                .anyMatch(name -> name.contains(",") || !name.equals(name.strip())))) {
            return Optional.of("one of its columns cannot be named");
        }
        if (!link.pointsAtKey()
                && (link.columns().size() > 1
                        || !target.isUnique(link.targetColumns())
                        || target.stored.foreignKeys().stream()
                                .anyMatch(key -> key.columns().containsAll(link.targetColumns())))) {
            return Optional.of("it refers to neither a key nor one plain, unique column");
        }
        for (int i = 0; i < link.columns().size(); i++) {
            ColumnKind own = owner.column(link.columns().get(i)).kind();
            ColumnKind theirs = target.column(link.targetColumns().get(i)).kind();
            if (own != theirs
                    && !(own.isText() && theirs.isText())
                    && !(own == ColumnKind.DECIMAL && theirs == ColumnKind.INTEGER)) {
                return Optional.of("its columns are of another type than those it refers to");
            }
        }
        return owner.key().containsAll(link.columns()) && keyLeadsTo(target, owner)
                ? Optional.of("the keys would refer to each other")
                : Optional.empty();
    }

    private static boolean keyLeadsTo(ModelDraft from, ModelDraft to) {
        return from.equals(to)
                || from.links.stream()
                        .anyMatch(link -> from.key().containsAll(link.columns()) && keyLeadsTo(link.target(), to));
    }
}
