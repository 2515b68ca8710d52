package dev.modelorm.validation;

import org.springframework.dao.DataIntegrityViolationException;

/** A model or its input is invalid, and nothing was written. */
public final class ModelValidationException extends DataIntegrityViolationException {

    private static final long serialVersionUID = 1L;

    private final ValidationErrors errors;

    /** Reports the errors of the named model. */
    public ModelValidationException(String model, ValidationErrors errors) {
        super(model + " is invalid: " + errors);
        this.errors = errors;
    }

    /** All errors, by path. */
    public ValidationErrors errors() {
        return errors;
    }
}
