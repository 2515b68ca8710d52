package dev.modelorm.tenant;

import java.util.Optional;

/** A bean that knows the current thread's tenant. It is asked for each statement, from any thread, so it must be quick. */
@FunctionalInterface
public interface TenantResolver {

    /** The tenant, unless {@code ModelManager.asTenant} names another. */
    Optional<Tenant> current();
}
