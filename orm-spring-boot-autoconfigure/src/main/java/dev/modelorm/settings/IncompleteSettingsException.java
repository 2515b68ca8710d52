package dev.modelorm.settings;

import dev.modelorm.validation.ValidationErrors;

/**
 * Thrown when the tenant's settings were never saved, or do not pass their form. Over HTTP this is a 424. It is not
 * thread-safe.
 */
public final class IncompleteSettingsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ValidationErrors errors;

    /** Reports what is wrong with the settings. */
    public IncompleteSettingsException(ValidationErrors errors) {
        super("The settings are empty or incomplete: " + errors);
        this.errors = errors;
    }

    /** Returns the messages by field path; under the empty path if nothing was ever saved. */
    public ValidationErrors errors() {
        return errors;
    }
}
