package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Input named a property that may not be filled; nothing was changed. */
public final class MassAssignmentException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    /** Reports the fault and its remedy. */
    public MassAssignmentException(String message) {
        super(message);
    }
}
