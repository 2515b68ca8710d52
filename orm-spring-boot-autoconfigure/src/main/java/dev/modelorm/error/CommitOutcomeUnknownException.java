package dev.modelorm.error;

import org.springframework.dao.NonTransientDataAccessException;

/**
 * The database did not answer a commit, so the transaction may or may not be stored. It is never retried. Its models
 * look unsaved; read the rows before doing the work again.
 */
public final class CommitOutcomeUnknownException extends NonTransientDataAccessException {

    private static final long serialVersionUID = 1L;

    /** Reports the fault, its remedy and its cause. */
    public CommitOutcomeUnknownException(String message, Throwable cause) {
        super(message, cause);
    }
}
