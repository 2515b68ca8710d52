package dev.modelorm.error;

import org.springframework.dao.EmptyResultDataAccessException;

/** Thrown when no row has the key that was asked for. */
public final class ModelNotFoundException extends EmptyResultDataAccessException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that states the fault and its remedy. */
    public ModelNotFoundException(String message) {
        super(message, 1);
    }
}
