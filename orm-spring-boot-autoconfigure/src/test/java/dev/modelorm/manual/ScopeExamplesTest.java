package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.Database;
import dev.modelorm.ModelManager;
import dev.modelorm.TransactionOptions;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.query.Query;
import dev.modelorm.schema.Schemas;
import dev.modelorm.tenant.ShardResolver;
import dev.modelorm.tenant.Tenant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Runs the examples on scopes, transactions, tenants and shards. */
class ScopeExamplesTest extends Examples {

    @Test
    @SuppressWarnings("ReferenceEquality")
    void oneRowIsOneInstance() {
        boolean same = models.inScope(() -> {
            Album first = models.get(Album.class, albumId);
            Album second = models.get(Album.class, albumId); // runs no SQL
            return first == second; // true
        });

        assertThat(same).isTrue();
    }

    @Test
    void retries() {
        UUID productId = models.create(Product.class, Map.of("stock", 3)).id;

        TransactionOptions options =
                TransactionOptions.defaults().isolation(Isolation.SERIALIZABLE).retries(5);
        models.database().transaction(options, () -> {
            Product product = models.get(Product.class, productId); // load inside the work
            product.stock -= 1;
            product.save();
        });

        assertThat(models.get(Product.class, productId).stock).isEqualTo(2);
    }

    @Test
    void nestsTwoDatabases() {
        models.database("archive").execute("create table old_album(title varchar(99) primary key)");

        Database archive = models.database("archive");
        models.database()
                .transaction(() -> archive.transaction(() -> {
                    Album album = models.get(Album.class, albumId);
                    archive.newRow("old_album").set("title", album.title).save();
                    album.forceDelete();
                }));

        assertThat(archive.table("old_album").pluck("title")).containsExactly("Arrival");
        assertThatThrownBy(() -> models.database().transaction(() -> archive.execute("delete from old_album")))
                .hasMessageContaining("Nest the transactions");
    }

    @Test
    void confinesTenants() {
        Tenant acme = Tenant.of("company", "acme");
        models.asTenant(acme, () -> models.save(new Invoice())); // sets its company

        Query<Invoice> invoices = models.query(Invoice.class);
        long others = models.asTenant(Tenant.of("company", "globex"), invoices::count); // 0
        long all = models.acrossTenants(invoices::count); // 1

        assertThat(List.of(others, all)).containsExactly(0L, 1L);
        assertThatThrownBy(invoices::count).isInstanceOf(MissingTenantException.class);
    }

    @Test
    void resolvesTheTenantOfARequest() {
        assertThat(inRequestOf("acme", new CompanyResolver()::current)).contains(Tenant.of("company", "acme"));
        assertThat(new CompanyResolver().current()).isEmpty();
    }

    /** Nothing imports the resolver: the slice must find it by scanning, as docs/testing.md says. */
    @Test
    void theSliceScansTheResolver() {
        assertThat(inRequestOf("acme", models::currentTenant)).contains(Tenant.of("company", "acme"));
    }

    private static <R> R inRequestOf(String company, Supplier<R> work) {
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.setAttribute("company", company);
        RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(request));
        try {
            return work.get();
        } finally {
            RequestContextHolder.resetRequestAttributes();
        }
    }

    static class ByCompany implements ShardResolver {
        @Override
        public String databaseOf(Tenant tenant) {
            return tenant.values().get("company").toString().startsWith("eu-") ? "europe" : "world";
        }

        @Override
        public Set<String> databases() {
            return Set.of("europe", "world");
        }
    }

    @Test
    void followsTheShard() {
        try (ConfigurableApplicationContext context = Apps.start(
                List.of(ByCompany.class),
                "orm.databases.default.url=" + TestEngine.H2.newDatabase(),
                "orm.databases.europe.url=" + TestEngine.H2.newDatabase(),
                "orm.databases.world.url=" + TestEngine.H2.newDatabase())) {
            ModelManager models = context.getBean(ModelManager.class);
            Query<Invoice> invoices = models.query(Invoice.class);
            context.getBean(Schemas.class).createTables();
            Tenant tenant = Tenant.of("company", "eu-acme");

            models.asTenant(
                    tenant, () -> models.databaseOf(Invoice.class).transaction(() -> models.save(new Invoice())));

            assertThat(models.asTenant(tenant, invoices::count)).isOne();
            assertThat(models.database("europe").table("invoice").count()).isOne();
            assertThat(models.database("world").table("invoice").count()).isZero();
        }
    }
}
