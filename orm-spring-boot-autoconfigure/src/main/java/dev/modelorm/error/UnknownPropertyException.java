package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Thrown when a name is neither a property nor a column of the model. */
public final class UnknownPropertyException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that states the fault and its remedy. */
    public UnknownPropertyException(String message) {
        super(message);
    }
}
