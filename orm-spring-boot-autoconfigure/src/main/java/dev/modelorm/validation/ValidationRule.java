package dev.modelorm.validation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Defines a rule that {@link Rule} refers to by the name of its bean. It replaces a built-in rule of the same name. An
 * implementation must be thread-safe.
 *
 * <pre>{@code
 * ValidationRule oneOf = (value, args) -> value == null || args.contains(value.toString());
 * }</pre>
 */
@FunctionalInterface
public interface ValidationRule {

    /** Returns whether the value passes. */
    boolean test(@Nullable Object value, List<String> args);

    /** Returns the message for a value that fails. {@code {0}} stands for the first parameter. */
    default String message() {
        return "is not valid";
    }
}
