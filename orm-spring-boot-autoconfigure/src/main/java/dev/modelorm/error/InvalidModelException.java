package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Thrown when a model class cannot be mapped as it is declared, or does not match its table. */
public final class InvalidModelException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that states the fault and its remedy. */
    public InvalidModelException(String message) {
        super(message);
    }

    /** Creates the exception with its cause, and a message that states the fault and its remedy. */
    public InvalidModelException(String message, Throwable cause) {
        super(message, cause);
    }
}
