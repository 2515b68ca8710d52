package dev.modelorm.form;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An application's rule for one field. A form may call it from several threads at once.
 *
 * @param <T> the type of the field's value
 */
@FunctionalInterface
public interface FieldValidator<T> {

    /**
     * Checks a value that has passed the field's built-in checks.
     *
     * @param value null if the field has no value
     * @param data the whole form's declared values, less any of the wrong type, so that typed reads are safe
     * @return the messages, or an empty list for a valid value
     */
    List<String> validate(@Nullable T value, FormData data);
}
