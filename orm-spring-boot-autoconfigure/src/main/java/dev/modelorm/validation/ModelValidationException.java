package dev.modelorm.validation;

import org.springframework.dao.DataIntegrityViolationException;

/** Thrown when a model or its input is invalid. Nothing was written, and {@link #errors()} holds the messages. */
public final class ModelValidationException extends DataIntegrityViolationException {

    private static final long serialVersionUID = 1L;

    private final ValidationErrors errors;

    /** Reports the errors of the named model. */
    public ModelValidationException(String model, ValidationErrors errors) {
        super(model + " is invalid: " + errors);
        this.errors = errors;
    }

    /** Returns all errors, by path. */
    public ValidationErrors errors() {
        return errors;
    }
}
