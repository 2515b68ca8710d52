package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.WrongTenantException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.tenant.Tenant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Saves inside {@code acrossTenants}, where two tenants have a row with the same key. */
class WritesAcrossTenantsTest extends EngineTest {
    static class Shop extends Model {
        Long id;

        @TenantColumn
        String company;

        final Ref<Shop> parent = Ref.empty();

        @HasMany
        List<Shop> branches = new ArrayList<>();
    }

    static class Feature extends Model {
        Long id;

        @ManyToMany
        List<Shop> shops = new ArrayList<>();
    }

    @BeforeEach
    void giveTwoTenantsTheSameKey() {
        tables(
                "shop(company varchar(9), id bigint, parent_id bigint, primary key (company, id))",
                "feature(id {id})",
                "feature_shop(company varchar(9), feature_id bigint, shop_id bigint)");
        sql("insert into shop values ('acme', 1, null), ('globex', 1, null)");
        sql("insert into feature values (1)");
        sql("insert into feature_shop values ('globex', 1, 1)");
    }

    private Shop shopOf(String company) {
        return models.query(Shop.class).where("company").is(company).one().orElseThrow();
    }

    private List<String> linkedCompanies() {
        return stored("select company from feature_shop order by company");
    }

    @Test
    void aSharedModelGetsALinkThatAnotherTenantHasToo() {
        models.acrossTenants(() -> {
            Feature feature = models.get(Feature.class, 1);
            feature.shops.add(shopOf("acme"));
            feature.save();
        });

        assertThat(linkedCompanies()).containsExactly("acme", "globex");
    }

    @Test
    void aSharedModelLosesOnlyOneTenantsLink() {
        sql("insert into feature_shop values ('acme', 1, 1)");

        models.acrossTenants(() -> {
            Feature feature = models.get(Feature.class, 1);
            feature.shops.removeIf(shop -> shop.company.equals("acme"));
            feature.save();
        });

        assertThat(linkedCompanies()).containsExactly("globex");
    }

    @Test
    void aReferenceToANewModelOfAnotherTenantIsRefused() {
        models.acrossTenants(() -> {
            Shop theirs = new Shop();
            theirs.id = 2L;
            theirs.company = "globex";
            Shop own = shopOf("acme");
            own.parent.set(theirs);

            assertThatThrownBy(own::save).isInstanceOf(WrongTenantException.class);
        });
    }

    @Test
    void aReferenceToANewModelOfTheSameTenantIsStored() {
        models.acrossTenants(() -> {
            Shop parent = new Shop();
            parent.id = 2L;
            parent.company = "acme";
            Shop own = shopOf("acme");
            own.parent.set(parent);
            own.save();
        });

        assertThat(models.asTenant(
                        Tenant.of("company", "acme"),
                        () -> models.get(Shop.class, 1).parent.get().id))
                .isEqualTo(2);
    }

    @Test
    void anotherTenantsChildIsRefusedThoughItHasTheParentsKey() {
        sql("insert into shop values ('globex', 2, 1)");
        models.acrossTenants(() -> {
            Shop own = shopOf("acme");
            own.branches.add(models.query(Shop.class).where("id").is(2).one().orElseThrow());

            assertThatThrownBy(own::save).isInstanceOf(WrongTenantException.class);
        });
    }
}
