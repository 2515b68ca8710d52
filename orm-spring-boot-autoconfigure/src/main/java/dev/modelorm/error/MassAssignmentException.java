package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Thrown when input names a property that may not be filled. Nothing was changed. */
public final class MassAssignmentException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that states the fault and its remedy. */
    public MassAssignmentException(String message) {
        super(message);
    }
}
