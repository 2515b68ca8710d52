package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One model's unsaved edits at one moment, of columns and of relations, to compare with and to go back to. */
final class UnsavedEdits {

    private final Model model;
    private final ModelType type;
    private final Map<Attribute, @Nullable Object> values = new HashMap<>();
    private final Notes notes;
    private final Map<ValueCollection, List<ValueCollection.Entry>> collections;
    private final List<List<Object>> held = new ArrayList<>();
    private final List<Runnable> relations = new ArrayList<>();

    /** Throws if a value fits no column. */
    UnsavedEdits(Model model) {
        this.model = model;
        this.type = ModelState.typeOf(model);
        this.notes = ModelState.of(model).notes();
        this.collections = ValueContents.edits(model, type);
        for (Attribute attribute : edited()) {
            values.put(attribute, attribute.snapshot(attribute.get(model)));
        }
        for (Relation relation : type.relations()) {
            held.add(RelationContents.edits(model, relation));
            relations.add(RelationContents.remember(model, relation));
        }
    }

    /** Runs for every model of a scope, so it allocates nothing for a clean one. A value that fits no column is an edit. */
    static boolean exist(Model model) {
        ModelState state = ModelState.of(model);
        if (state.isFresh()) {
            return true;
        }
        ModelType type = ModelState.typeOf(model);
        try {
            for (int i = 0; i < type.attributes().size(); i++) {
                if (Changes.isChanged(model, state, type.attributes().get(i))) {
                    return true;
                }
            }
            if (!ValueContents.edited(model, type).isEmpty()) {
                return true;
            }
        } catch (RuntimeException unfit) {
            return true;
        }
        for (int i = 0; i < type.relations().size(); i++) {
            if (RelationContents.hasEdits(model, type.relations().get(i))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the model has edits, or any that its save would reach has. */
    static boolean existInGraphOf(Model root) {
        Set<Model> seen = Lists.identitySet(List.of(root));
        for (Deque<Model> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
            Model model = open.poll();
            if (exist(model)) {
                return true;
            }
            for (Relation relation : ModelState.typeOf(model).relations()) {
                RelationContents.savedWith(model, relation).stream()
                        .filter(seen::add)
                        .forEach(open::add);
            }
        }
        return false;
    }

    boolean areTheSameNow() {
        try {
            if (ModelState.of(model).notes() != notes
                    || !Set.copyOf(ValueContents.edited(model, type)).equals(collections.keySet())
                    || !collections.entrySet().stream()
                            .allMatch(edit ->
                                    edit.getKey().isSame(edit.getValue(), ValueContents.entries(model, edit.getKey())))
                    || !Set.copyOf(edited()).equals(values.keySet())
                    || !values.keySet().stream().allMatch(attribute -> attribute.holds(model, values.get(attribute)))) {
                return false;
            }
        } catch (RuntimeException unfit) {
            return false;
        }
        return IntStream.range(0, held.size())
                .allMatch(i -> held.get(i)
                        .equals(RelationContents.edits(model, type.relations().get(i))));
    }

    /** Restores these edits. Call it after a rollback has restored the stored values. */
    void restore() {
        Changes.undo(model, type, type.attributes(), List.of());
        type.editReplacing(
                model,
                () -> values.forEach((attribute, snapshot) -> attribute.set(model, attribute.restore(snapshot))));
        relations.forEach(Runnable::run);
        ValueContents.restore(model, type, collections);
        ModelState.of(model).setNotes(notes);
    }

    /** All attributes count for a new model, since even a blank field may be an edit of its constructor's value. */
    private List<Attribute> edited() {
        return ModelState.of(model).isFresh() ? type.attributes() : Changes.changed(model, type);
    }
}
