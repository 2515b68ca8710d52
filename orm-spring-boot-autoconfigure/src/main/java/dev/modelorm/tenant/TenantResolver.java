package dev.modelorm.tenant;

import java.util.Optional;

/**
 * Tells the library who the current thread's tenant is. Declare it as a bean. It is asked for each statement, from any
 * thread, so it must be quick.
 *
 * <pre>{@code
 * ThreadLocal<Long> company = new ThreadLocal<>(); // set by the application's own filter
 * TenantResolver resolver = () -> Optional.ofNullable(company.get()).map(id -> Tenant.of("companyId", id));
 * }</pre>
 */
@FunctionalInterface
public interface TenantResolver {

    /**
     * Returns the current tenant, or an empty result if there is none. Within {@code ModelManager.asTenant}, the tenant
     * given there is used instead.
     */
    Optional<Tenant> current();
}
