package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Values;
import dev.modelorm.query.Query;
import dev.modelorm.tenant.ShardResolver;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.test.Statements;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One shard is the default database, which also holds the shared models, and the other is not. */
class ShardedRelationsTest extends EngineTest {

    static class Country extends Model {
        Long id;
        String name;

        @HasMany
        List<Parcel> parcels = new ArrayList<>();
    }

    @Table(database = "other")
    static class Sender extends Model {
        Long id;

        @TenantColumn
        String shard;

        @HasMany
        List<Parcel> parcels = new ArrayList<>();
    }

    static class Parcel extends Model {
        Long id;

        @TenantColumn
        String shard;

        final Ref<Country> country = Ref.empty();
        final Ref<Sender> sender = Ref.empty();

        @Values
        Set<String> labels = new HashSet<>();

        @HasMany
        List<Scan> scans = new ArrayList<>();
    }

    static class Scan extends Model {
        Long id;

        @TenantColumn
        String shard;

        final Ref<Parcel> parcel = Ref.empty();
    }

    static class ByName implements ShardResolver {
        @Override
        public String databaseOf(Tenant tenant) {
            return tenant.values().get("shard").toString();
        }

        @Override
        public Set<String> databases() {
            return Set.of("default", "other");
        }
    }

    private static final Tenant NEAR = Tenant.of("shard", "default");
    private static final Tenant FAR = Tenant.of("shard", "other");

    @BeforeEach
    void sendAParcelInEachShard() {
        tables("country(id {id}, name varchar(9))");
        otherTable("sender(id {id}, shard varchar(9))");
        for (String table : List.of(
                "parcel(id {id}, shard varchar(9), country_id bigint, sender_id bigint)",
                "scan(id {id}, shard varchar(9), parcel_id bigint)",
                "parcel_labels(parcel_id bigint, labels varchar(9))")) {
            tables(table);
            otherTable(table);
        }
        restart(List.of(ByName.class));
        Country norway = models.create(Country.class, Map.of("name", "Norway"));
        Map.of(NEAR, "near", FAR, "far")
                .forEach((tenant, label) -> models.asTenant(tenant, () -> {
                    Parcel parcel = new Parcel();
                    parcel.country.set(norway);
                    parcel.sender.set(models.save(new Sender()));
                    parcel.labels.add(label);
                    label.chars().forEach(letter -> parcel.scans.add(new Scan()));
                    models.save(parcel);
                }));
    }

    @Test
    void oneFetchJoinsOnlyForTheTenantWhoseShardHoldsBothSides() {
        Query<Country> countries = models.query(Country.class).fetch("parcels");
        for (Tenant tenant : List.of(NEAR, FAR, NEAR)) {
            Statements.of(
                            models,
                            () -> models.asTenant(tenant, () -> {
                                assertThat(countries.one().orElseThrow().parcels)
                                        .extracting(parcel -> Tenant.of("shard", parcel.shard))
                                        .containsExactly(tenant);
                            }))
                    .assertCount(tenant.equals(NEAR) ? 1 : 2);
        }
    }

    @Test
    void aSharedModelCountsEachTenantsOwnChildren() {
        models.inScope(() -> {
            Country norway = models.query(Country.class).one().orElseThrow();
            models.asTenant(
                    NEAR,
                    () -> models.query(Parcel.class).where("labels").is("near").delete());

            assertThat(models.asTenant(FAR, () -> norway.countOf("parcels"))).isEqualTo(1);
            assertThat(models.asTenant(NEAR, () -> norway.countOf("parcels"))).isZero();
        });
    }

    @Test
    void childrenThatLoadedTogetherTakeTheirValuesFromTheirOwnShards() {
        assertThat(labelsOfAll(models.query(Sender.class))).containsExactly(Set.of("near"), Set.of("far"));
    }

    @Test
    void valuesThatLoadAheadComeFromTheirOwnShards() {
        assertThat(labelsOfAll(models.query(Sender.class).with("parcels.labels")))
                .containsExactly(Set.of("near"), Set.of("far"));
    }

    @Test
    void childrenThatLoadedTogetherAreCountedInTheirOwnShards() {
        assertThat(scansOfAll(models.query(Sender.class))).containsExactly(4L, 3L);
    }

    @Test
    void countsThatLoadAheadComeFromTheirOwnShards() {
        assertThat(scansOfAll(models.query(Sender.class).with("parcels", parcels -> parcels.withCount("scans"))))
                .containsExactly(4L, 3L);
    }

    private List<Long> scansOfAll(Query<Sender> senders) {
        return models.acrossTenants(() -> senders.orderBy("shard").list().stream()
                .map(sender -> sender.parcels.get(0).countOf("scans"))
                .toList());
    }

    private List<Set<String>> labelsOfAll(Query<Sender> senders) {
        return models.acrossTenants(() -> senders.orderBy("shard").list().stream()
                .map(sender -> Set.copyOf(sender.parcels.get(0).labels))
                .toList());
    }
}
