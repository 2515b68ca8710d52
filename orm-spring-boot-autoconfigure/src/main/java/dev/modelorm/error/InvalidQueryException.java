package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Thrown when a query cannot be run as it is written. The message says what to change. */
public final class InvalidQueryException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that states the fault and its remedy. */
    public InvalidQueryException(String message) {
        super(message);
    }

    /** Creates the exception with its cause, and a message that states the fault and its remedy. */
    public InvalidQueryException(String message, Throwable cause) {
        super(message, cause);
    }
}
