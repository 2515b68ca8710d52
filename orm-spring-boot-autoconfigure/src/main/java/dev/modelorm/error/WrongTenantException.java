package dev.modelorm.error;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A model of one tenant was used as another, or asked to change its tenant; nothing was written. */
public final class WrongTenantException extends InvalidDataAccessApiUsageException {
    private static final long serialVersionUID = 1L;

    /** Reports the fault and its remedy. */
    public WrongTenantException(String message) {
        super(message);
    }
}
