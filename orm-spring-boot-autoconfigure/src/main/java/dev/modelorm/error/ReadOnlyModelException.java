package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Thrown when a read-only model is asked to change: one marked {@code @Table(readOnly = true)}, one from a query with a
 * join, or a row that belongs to no single table.
 */
public final class ReadOnlyModelException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that states the fault and its remedy. */
    public ReadOnlyModelException(String message) {
        super(message);
    }
}
