package dev.modelorm.tenants;

import static dev.modelorm.tenants.Shop.make;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.OnEveryEngine;
import dev.modelorm.harness.TestClock;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.query.Query;
import dev.modelorm.schema.CleanUp;
import dev.modelorm.schema.Schemas;
import dev.modelorm.tenant.ShardResolver;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenants.Shop.Client;
import dev.modelorm.tenants.Shop.Region;
import dev.modelorm.tenants.Shop.Remark;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;

@OnEveryEngine
class ShardsTest {

    static class ByName implements ShardResolver {
        @Override
        public String databaseOf(Tenant tenant) {
            return tenant.values().get("tenant").toString().substring(0, 4);
        }

        @Override
        public Set<String> databases() {
            return Set.of("east", "west");
        }
    }

    private static final Tenant EAST = Tenant.of("tenant", "east-1");
    private static final Tenant WEST = Tenant.of("tenant", "west-1");

    private final ConfigurableApplicationContext context;
    private final ModelManager models;

    ShardsTest(TestEngine engine) {
        context = Apps.start(
                List.of(ShopTest.Scan.class, ByName.class),
                "orm.schema=create",
                "orm.databases.default.url=" + TestEngine.H2.newDatabase(),
                "orm.databases.east.url=" + engine.newDatabase(),
                "orm.databases.west.url=" + engine.newDatabase());
        models = context.getBean(ModelManager.class);
    }

    @AfterEach
    void stop() {
        context.close();
    }

    private Client client(String mark) {
        Client client = make(Client::new, "c", mark);
        client.remarks.add(make(Remark::new, "r", mark));
        return client;
    }

    @Test
    void modelsFollowTheirTenant() {
        Region shared = models.save(new Region());
        Query<Client> reused = models.query(Client.class);
        models.inScope(() -> Stream.of(EAST, WEST)
                .forEach(tenant -> models.asTenant(tenant, () -> {
                    models.save(client(tenant.toString()).set("region", shared));
                    assertThat(reused.one()
                                    .orElseThrow()
                                    .region
                                    .get()
                                    .clients
                                    .get(0)
                                    .remarks
                                    .get(0)
                                    .mark)
                            .isEqualTo(tenant.toString());
                    reused.everyRow().delete();
                })));
        assertThat(models.database("west").table("remark").pluck("tenant")).containsExactly("west-1");
        assertThatThrownBy(() -> models.acrossTenants(reused::count)).hasMessageContaining("cannot span shards");
        assertThatThrownBy(() -> models.asTenant(Tenant.of("tenant", "north"), reused::count))
                .hasMessageContaining("not among its databases");

        context.getBean(TestClock.class).advance(Duration.ofDays(1));
        assertThat(models.acrossTenants(() ->
                        context.getBean(Schemas.class).clean(CleanUp.ofDeleted(Client.class, Duration.ofHours(1)))))
                .isEqualTo(2);
    }

    @Test
    void aTransactionNeverSwitchesShardsUnnoticed() {
        models.asTenant(EAST, () -> {
            assertThatThrownBy(() -> models.database().transaction(() -> models.save(client("x"))))
                    .hasMessageContaining("database(\"east\")");
            assertThatThrownBy(() -> models.databaseOf(Client.class).transaction(() -> {
                        models.save(client("x"));
                        models.asTenant(WEST, () -> models.query(Client.class).count());
                    }))
                    .hasMessageContaining("the open transaction is on 'east'");
            assertThat(models.query(Client.class).exists()).isFalse();
        });
    }
}
