package dev.modelorm.internal.state;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.model.Model;
import java.util.List;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Makes copies of models that count as new and share nothing with their originals. */
public final class Copies {

    private Copies() {}

    /** Gives a field-by-field copy, such as a clone, a state of its own. */
    public static ModelState separate(Model copy, Model original) {
        ModelState theirs = ModelState.of(original);
        ModelType type = ModelState.typeOf(original);
        ModelState state = ModelState.reset(copy);
        state.attachment = theirs.attachment;
        state.setNotes(theirs.notes());

        for (Relation relation : type.relations()) {
            if (relation.isToMany()) {
                ToMany.lend(original, copy, relation);
            } else {
                ToOne.copy(original, copy, relation);
            }
        }
        type.collections()
                .forEach(values ->
                        values.holder().set(copy, values.copy(values.holder().get(copy))));
        // Stored values have been through onColumnChange. A second pass would hash a password twice.
        for (Attribute attribute : type.overridesOnColumnChange() ? type.attributes() : List.<Attribute>of()) {
            if (theirs.stored != null && attribute.holds(copy, theirs.stored[attribute.index()])) {
                Changes.markSeen(state, attribute, attribute.get(copy));
            }
        }
        return state;
    }

    /** A new model with the original's own values and references, and nothing that belongs to its row. */
    public static Model newCopy(Model original, ModelTable table) {
        ModelType type = table.type();
        Model copy = Attacher.newModel(table);
        List<Attribute> copied = type.attributes().stream()
                .filter(attribute -> !attribute.is(Role.KEY)
                        && !attribute.is(Role.TENANT)
                        && !attribute.is(Role.VERSION)
                        && !attribute.is(Role.SOFT_DELETE)
                        && !attribute.isStamp())
                .filter(attribute -> table.mapping().column(attribute).info().filled() != ColumnInfo.Filled.COMPUTED)
                .toList();
        if (!copied.stream().allMatch(attribute -> Changes.isLoaded(original, attribute))) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot copy this " + type + ", which was loaded only in part. Call reload() first.");
        }
        type.editReplacing(
                copy,
                () -> copied.forEach(attribute ->
                        attribute.set(copy, attribute.restore(attribute.snapshot(attribute.get(original))))));
        for (Attribute attribute : copied) {
            Relation relation = attribute.relation();
            if (relation != null && attribute.awaitsTarget(original)) {
                relation.ref(copy).set(Refs.assigned(relation.ref(original)));
            }
            // This value has been through onColumnChange. A second pass would hash a password twice.
            ModelState theirs = ModelState.of(original);
            if (type.overridesOnColumnChange()
                    && (!Changes.isChanged(original, theirs, attribute)
                            || theirs.notes().hasSeen(attribute, attribute.get(original)))) {
                Changes.markSeen(ModelState.of(copy), attribute, attribute.get(copy));
            }
        }
        type.collections()
                .forEach(values ->
                        values.holder().set(copy, values.copy(values.holder().get(original))));
        return copy;
    }
}
