package dev.modelorm.form;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The checks on a field's value, which keep its Java type out of {@link Field}'s signature. */
record ValueRules<T>(ValueKind<T> kind, boolean required, List<FieldValidator<? super T>> validators) {

    Optional<String> checkTypeAndPresence(@Nullable Object value) {
        if (!kind.accepts(value)) {
            return Optional.of("must be " + kind.expected());
        }
        return required && isEmpty(value) ? Optional.of("is required") : Optional.empty();
    }

    List<String> runValidators(@Nullable Object value, FormData data) {
        List<String> messages = new ArrayList<>();
        for (FieldValidator<? super T> validator : validators) {
            messages.addAll(requireNonNull(
                    validator.validate(kind.read(value), data),
                    "A field validator returned null; return an empty list for a valid value"));
        }
        return messages;
    }

    private static boolean isEmpty(@Nullable Object value) {
        return value == null
                || (value instanceof String text && text.isBlank())
                || (value instanceof List<?> items && items.isEmpty());
    }
}
