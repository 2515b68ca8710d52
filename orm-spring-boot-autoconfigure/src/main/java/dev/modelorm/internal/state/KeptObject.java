package dev.modelorm.internal.state;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.EditableField;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The object that a model's field held before a transaction. The work may refer to it, so a retry must give it back. */
record KeptObject(
        Model model, EditableField field, Object value, ObjectMemento memento, List<OutdatedObjects.Watch> watches) {

    static void addAll(Model model, List<KeptObject> kept) {
        List<EditableField> fields = ModelState.typeOf(model).editableFields();
        for (int i = 0; i < fields.size(); i++) {
            Object value = fields.get(i).get(model);
            if (value != null) {
                kept.add(new KeptObject(
                        model,
                        fields.get(i),
                        value,
                        new ObjectMemento(value),
                        ModelState.of(model).watches()));
            }
        }
    }

    /** Call it once the field has its former value, which may be in a new object. */
    @SuppressWarnings("ReferenceEquality")
    void putBack() {
        OutdatedObjects.resume(ModelState.of(model), field, watches);
        if (field.get(model) == value) {
            return;
        }
        if (!fits()) {
            memento.restore();
        }
        if (fits()) {
            field.set(model, value);
        } else {
            OutdatedObjects.note(model, field, value);
        }
    }

    private boolean fits() {
        try {
            @Nullable Object[] parts = field.split(value);
            return IntStream.range(0, parts.length).allMatch(i -> {
                Attribute attribute = field.attributes().get(i);
                return attribute.holds(model, attribute.snapshot(parts[i]));
            });
        } catch (InvalidValueException unfit) {
            return false;
        }
    }
}
