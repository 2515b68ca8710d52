package dev.modelorm.error;

import org.springframework.dao.TypeMismatchDataAccessException;

/** Thrown when a value, given or stored, does not fit its property's type or its column. */
public final class InvalidValueException extends TypeMismatchDataAccessException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that states the fault and its remedy. */
    public InvalidValueException(String message) {
        super(message);
    }
}
