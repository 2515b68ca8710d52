package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A model that belongs to a tenant was used while there is none; no SQL ran. */
public final class MissingTenantException extends InvalidDataAccessApiUsageException {
    private static final long serialVersionUID = 1L;

    /** Reports the fault and its remedy. */
    public MissingTenantException(String message) {
        super(message);
    }
}
