package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.tenant.Tenant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One shard is the default database, which also holds the shared models, and the other is not. */
class ShardedProjectionsTest extends EngineTest {

    static class Country extends Model {
        Long id;
        String name;
    }

    static class Parcel extends Model {
        Long id;

        @TenantColumn
        String shard;

        final Ref<Country> country = Ref.empty();
    }

    record Label(String shard, String countryName) {}

    @Test
    void aProjectionReachesASharedModelFromEachShard() {
        tables("country(id {id}, name varchar(9))", "parcel(id {id}, shard varchar(9), country_id bigint)");
        otherTable("parcel(id {id}, shard varchar(9), country_id bigint)");
        restart(List.of(ShardedRelationsTest.ByName.class));
        Country norway = models.create(Country.class, Map.of("name", "Norway"));

        for (String shard : List.of("default", "other")) {
            models.asTenant(Tenant.of("shard", shard), () -> {
                Parcel parcel = new Parcel();
                parcel.country.set(norway);
                models.save(parcel);

                assertThat(models.query(Parcel.class).listAs(Label.class)).containsExactly(new Label(shard, "Norway"));
            });
        }
    }
}
