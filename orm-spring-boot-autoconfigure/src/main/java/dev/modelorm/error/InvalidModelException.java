package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A model class cannot be mapped as it is declared, or does not match its table. */
public final class InvalidModelException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    /** Reports the fault and its remedy. */
    public InvalidModelException(String message) {
        super(message);
    }

    /** Reports the fault, its remedy and its cause. */
    public InvalidModelException(String message, Throwable cause) {
        super(message, cause);
    }
}
