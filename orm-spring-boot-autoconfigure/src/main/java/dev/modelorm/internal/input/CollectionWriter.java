package dev.modelorm.internal.input;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.internal.state.ValueEdits;
import dev.modelorm.internal.validation.ModelValidator;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import java.util.Collection;
import java.util.List;

/** Sets value collections in a way that can be checked and taken back. */
final class CollectionWriter {

    private CollectionWriter() {}

    /** Returns an action that restores the collection, even if a setter edits it in place. Loads nothing. */
    static Runnable remember(Model model, ModelType type, ValueCollection collection) {
        Object held = collection.holder().get(model);
        if (!model.isFresh() && !ValueContents.isEdited(model, collection)) {
            return () -> {
                collection.holder().set(model, held);
                ValueContents.undo(model, type, List.of(collection));
            };
        }
        List<Entry> before = collection.entries(held);
        return () -> {
            collection.holder().set(model, held);
            if (held != null && !collection.isSame(collection.entries(held), before)) {
                ValueEdits.overwrite(held, collection.collect(before));
            }
        };
    }

    /** Adds the model's errors that are about these collections. */
    static void addErrors(Model model, Collection<ValueCollection> collections, ValidationErrors errors) {
        if (collections.isEmpty()) {
            return;
        }
        ModelValidator.validateAlone(model, attribute -> false, /* withModelErrors= */ true)
                .asMap()
                .forEach((path, messages) -> {
                    String name = path.split("[.\\[]", 2)[0];
                    if (collections.stream()
                            .anyMatch(collection -> collection.name().equals(name))) {
                        messages.forEach(message -> errors.add(path, message));
                    }
                });
    }
}
