package dev.modelorm.validation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bean that {@link Rule} refers to by its name. It replaces a built-in rule of that name. Must be thread-safe. */
@FunctionalInterface
public interface ValidationRule {

    /** Whether the value passes. */
    boolean test(@Nullable Object value, List<String> args);

    /** The message for a value that fails. {@code {0}} stands for the first parameter. */
    default String message() {
        return "is not valid";
    }
}
