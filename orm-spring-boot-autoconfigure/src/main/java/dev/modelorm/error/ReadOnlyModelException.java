package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A read-only model was asked to change. */
public final class ReadOnlyModelException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    /** Reports the fault and its remedy. */
    public ReadOnlyModelException(String message) {
        super(message);
    }
}
