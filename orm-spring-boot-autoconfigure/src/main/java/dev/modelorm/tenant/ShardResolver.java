package dev.modelorm.tenant;

import java.util.Set;

/**
 * Spreads tenants over databases. Declare it as a bean. Models with a {@code @TenantColumn} follow it, unless their
 * {@code @Table} names a database. It is asked for each operation, from any thread.
 */
public interface ShardResolver {

    /** Returns the name of the tenant's database, which is one of {@link #databases()}. */
    String databaseOf(Tenant tenant);

    /**
     * Returns the names under {@code orm.databases} that hold tenants. Tables are created, checked and cleaned in each.
     */
    Set<String> databases();
}
