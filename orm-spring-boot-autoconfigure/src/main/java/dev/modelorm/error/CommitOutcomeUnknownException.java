package dev.modelorm.error;

import org.springframework.dao.NonTransientDataAccessException;

/**
 * Thrown when the database did not answer a commit, so that the transaction may or may not be stored. It is never
 * retried. Its models look unsaved; read the rows before you do the work again.
 */
public final class CommitOutcomeUnknownException extends NonTransientDataAccessException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception with its cause, and a message that states the fault and its remedy. */
    public CommitOutcomeUnknownException(String message, Throwable cause) {
        super(message, cause);
    }
}
