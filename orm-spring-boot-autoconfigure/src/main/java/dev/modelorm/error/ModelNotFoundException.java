package dev.modelorm.error;

import org.springframework.dao.EmptyResultDataAccessException;

/** No row has the key that was asked for. */
public final class ModelNotFoundException extends EmptyResultDataAccessException {

    private static final long serialVersionUID = 1L;

    /** Reports the fault and its remedy. */
    public ModelNotFoundException(String message) {
        super(message, 1);
    }
}
