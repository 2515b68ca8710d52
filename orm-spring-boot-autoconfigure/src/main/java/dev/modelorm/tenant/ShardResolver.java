package dev.modelorm.tenant;

import java.util.Set;

/**
 * A bean that spreads tenants over databases. Models with a {@code @TenantColumn} follow it, unless their
 * {@code @Table} names a database. It is asked for each operation, from any thread.
 */
public interface ShardResolver {

    /** The name of the tenant's database, which is one of {@link #databases()}. */
    String databaseOf(Tenant tenant);

    /** The names under {@code orm.databases} that hold tenants. Tables are created, checked and cleaned in each. */
    Set<String> databases();
}
