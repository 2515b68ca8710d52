package dev.modelorm.internal.scope;

import dev.modelorm.error.MissingTenantException;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Placement;
import dev.modelorm.internal.support.Names;
import dev.modelorm.tenant.ShardResolver;
import dev.modelorm.tenant.Tenant;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Sends a tenant's models to the database that the application's {@link ShardResolver} names. Thread-safe. */
public final class Shards implements Tables.Router {

    private final Supplier<Optional<ShardResolver>> resolver;
    private final Tenancy tenancy;
    private final Transactions transactions;

    public Shards(Supplier<Optional<ShardResolver>> resolver, Tenancy tenancy, Transactions transactions) {
        this.resolver = resolver;
        this.tenancy = tenancy;
        this.transactions = transactions;
    }

    @Override
    public boolean routes(ModelType type) {
        return !type.tenant().isEmpty()
                && type.placement().database().equals(Placement.DEFAULT_DATABASE)
                && resolver.get().isPresent();
    }

    @Override
    public Set<String> databases() {
        return resolver.get().orElseThrow().databases();
    }

    @Override
    public JdbcDatabase route(ModelType type, Tables tables) {
        Tenancy.View view = tenancy.view();
        JdbcDatabase visited = view.shard();
        if (visited != null && view.across()) {
            return visited;
        }
        Tenant tenant = view.tenant();
        if (tenant == null) {
            throw new MissingTenantException(
                    type
                            + " is sharded, so it needs one tenant to find its database by; acrossTenants cannot span shards. Use asTenant.");
        }
        String name = resolver.get().orElseThrow().databaseOf(tenant);
        Set<String> shards = databases();
        if (name == null || !shards.contains(name)) {
            throw new InvalidDataAccessApiUsageException("The ShardResolver gave " + Names.quoted(String.valueOf(name))
                    + ", which is not among its databases " + shards + ".");
        }
        JdbcDatabase database = tables.database(name);
        if (transactions.current(database) == null && transactions.leftover(database) == null) {
            for (String shard : shards) {
                Transaction open = transactions.current(tables.database(shard));
                if (open != null && !open.isImplicit()) {
                    throw new InvalidDataAccessApiUsageException("The current tenant's " + type + " is in the shard '"
                            + name + "', but the open transaction is on '" + shard
                            + "'. Open one with models.databaseOf(" + type + ".class).transaction(...).");
                }
            }
        }
        return database;
    }
}
