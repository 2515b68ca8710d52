package dev.modelorm.error;

import org.springframework.dao.TypeMismatchDataAccessException;

/** A value, given or stored, does not fit its property's type or its column. */
public final class InvalidValueException extends TypeMismatchDataAccessException {

    private static final long serialVersionUID = 1L;

    /** Reports the fault and its remedy. */
    public InvalidValueException(String message) {
        super(message);
    }
}
