package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Thrown when a model of one tenant is used as another tenant, or is asked to change its tenant. Nothing was written.
 */
public final class WrongTenantException extends InvalidDataAccessApiUsageException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that states the fault and its remedy. */
    public WrongTenantException(String message) {
        super(message);
    }
}
