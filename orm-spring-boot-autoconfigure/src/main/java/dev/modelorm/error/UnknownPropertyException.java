package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A name is no property or column of the model. */
public final class UnknownPropertyException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    /** Reports the fault and its remedy. */
    public UnknownPropertyException(String message) {
        super(message);
    }
}
