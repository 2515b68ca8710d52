package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.model.Model;
import java.util.Collection;
import java.util.List;

/**
 * What the application did to a has-one or a to-many since it was loaded or saved.
 *
 * @param putBack stored children that it added once more, which may have moved away in between
 * @param takenAgain children that it added and took out again, which may have been stored in between
 */
public record Difference(
        List<Model> held, List<Model> added, List<Model> removed, List<Model> putBack, List<Model> takenAgain) {

    /** For a collection or a target that takes the place of whatever is stored. */
    public static Difference between(List<Model> stored, Collection<Model> held, ModelType type) {
        return new Contents(stored, Items.copyOf(held), Validity.UNREAD).difference(type);
    }

    public boolean isEmpty() {
        return added.isEmpty() && removed.isEmpty() && putBack.isEmpty() && takenAgain.isEmpty();
    }
}
