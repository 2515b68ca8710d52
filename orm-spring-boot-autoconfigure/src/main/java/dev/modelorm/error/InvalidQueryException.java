package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A query cannot be run as it is stated. */
public final class InvalidQueryException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    /** Reports the fault and its remedy. */
    public InvalidQueryException(String message) {
        super(message);
    }

    /** Reports the fault, its remedy and its cause. */
    public InvalidQueryException(String message, Throwable cause) {
        super(message, cause);
    }
}
