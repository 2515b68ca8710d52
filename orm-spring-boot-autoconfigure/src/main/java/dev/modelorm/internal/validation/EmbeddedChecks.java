package dev.modelorm.internal.validation;

import dev.modelorm.internal.mapping.Embedding;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import jakarta.validation.Validator;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Checks the constraints within embedded values, which Bean Validation would visit only behind {@code @Valid}. */
final class EmbeddedChecks {

    private final Validator validator;
    private final ValidationErrors errors;

    private EmbeddedChecks(Validator validator, ValidationErrors errors) {
        this.validator = validator;
        this.errors = errors;
    }

    static void addErrors(Model model, ModelType type, Validator validator, ValidationErrors errors) {
        EmbeddedChecks checks = new EmbeddedChecks(validator, errors);
        type.embedded().forEach(field -> checks.check(field.holder().get(model), field.embedding(), field.name()));
        for (ValueCollection collection : type.collections()) {
            Embedding embedding = collection.element().embedding();
            if (embedding != null && ValueContents.isEdited(model, collection)) {
                checks.checkEach(collection.holder().get(model), embedding, collection);
            }
        }
    }

    private void checkEach(@Nullable Object held, Embedding embedding, ValueCollection collection) {
        if (held instanceof Map<?, ?> map) {
            map.forEach((key, value) -> check(value, embedding, collection.name() + "[" + key + "]"));
        } else if (held instanceof Collection<?> values) {
            int position = 0;
            for (Object value : values) {
                check(
                        value,
                        embedding,
                        collection.name() + "[" + (collection.kind() == ValueCollection.Kind.LIST ? position++ : "")
                                + "]");
            }
        }
    }

    private void check(@Nullable Object value, Embedding embedding, String path) {
        if (value == null) {
            return;
        }
        validator.validate(value).stream()
                .map(violation -> Map.entry(violation.getPropertyPath().toString(), violation.getMessage()))
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                .forEach(error ->
                        addOnce(error.getKey().isEmpty() ? path : path + "." + error.getKey(), error.getValue()));
        for (Embedding.Member member : embedding.members()) {
            if (member.nested() != null) {
                check(
                        ReflectionUtils.getField(member.field(), value),
                        member.nested(),
                        path + "." + member.field().getName());
            }
        }
    }

    /** With {@code @Valid}, it has been found already. */
    private void addOnce(String path, String message) {
        if (!errors.asMap().getOrDefault(path, List.of()).contains(message)) {
            errors.add(path, message);
        }
    }
}
