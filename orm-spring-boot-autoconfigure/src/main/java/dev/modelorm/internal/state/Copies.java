package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.model.Model;
import java.util.List;

/** Makes a field-by-field copy of a model, such as a clone, a fresh model that shares nothing with the original. */
public final class Copies {

    private Copies() {}

    public static ModelState separate(Model copy, Model original) {
        ModelState theirs = ModelState.of(original);
        ModelType type = ModelState.typeOf(original);
        ModelState state = ModelState.reset(copy);
        state.home = theirs.home;
        state.setNotes(theirs.notes());

        for (Relation relation : type.relations()) {
            if (relation.isToMany()) {
                ToMany.lend(original, copy, relation);
            } else {
                ToOne.copy(original, copy, relation);
            }
        }
        // The hook has already had its say on the stored values, and would hash a password again.
        for (Attribute attribute : type.watchesChanges() ? type.attributes() : List.<Attribute>of()) {
            if (theirs.stored != null && attribute.holds(copy, theirs.stored[attribute.index()])) {
                Changes.markSeen(state, attribute, attribute.get(copy));
            }
        }
        return state;
    }
}
