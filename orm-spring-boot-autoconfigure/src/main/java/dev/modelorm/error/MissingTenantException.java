package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Thrown when a model that belongs to a tenant is used while there is no current tenant. No SQL ran. */
public final class MissingTenantException extends InvalidDataAccessApiUsageException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that states the fault and its remedy. */
    public MissingTenantException(String message) {
        super(message);
    }
}
