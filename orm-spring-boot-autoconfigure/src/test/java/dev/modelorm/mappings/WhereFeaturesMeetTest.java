package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.OnePerTenant;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Table;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Values;
import dev.modelorm.query.Query;
import dev.modelorm.schema.CleanUp;
import dev.modelorm.schema.Schemas;
import dev.modelorm.tenant.Tenant;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.TransactionDefinition;

/** Values, orphans and counts beside cascades, the cleaner, the query cache, tenants and a second database. */
class WhereFeaturesMeetTest extends MappingTest {

    static class Shelf extends Model {
        Long id;

        @HasMany(deleteOrphans = true)
        List<Jar> jars = new ArrayList<>();

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;
    }

    static class Jar extends Model {
        Long id;
        final Ref<Shelf> shelf = Ref.empty();

        @Values
        Set<String> spices = new LinkedHashSet<>();

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;
    }

    @OnePerTenant
    static class Pantry extends Model {
        @TenantColumn
        String house;

        @Values
        List<String> wishes = new ArrayList<>();
    }

    private Shelf shelf;

    private static Jar jar(String... spices) {
        Jar jar = new Jar();
        jar.spices.addAll(Arrays.asList(spices));
        return jar;
    }

    @BeforeEach
    void fillAShelf() {
        createTablesOf(List.of(Shelf.class, Pantry.class));
        shelf = new Shelf();
        shelf.jars.addAll(List.of(jar("salt"), jar("mace", "dill")));
        models.save(shelf);
    }

    private List<String> spices() {
        return stored("select spices from jar_spices order by spices");
    }

    @Test
    void anOrphanStaysDeletedWhenItsParentIsRestored() {
        shelf.jars.remove(0);
        shelf.save();
        shelf.delete();

        shelf.undelete();

        assertThat(models.query(Jar.class).pluck("id")).containsExactly(2L);
    }

    @Test
    void aCascadeTakesTheValuesOfChildren() {
        models.query(Shelf.class).everyRow().forceDelete();

        assertThat(spices()).isEmpty();
    }

    @Test
    void theCleanerTakesTheValuesOfWhatItRemoves() {
        models.get(Jar.class, 2).delete();
        clock.advance(Duration.ofDays(2));

        context.getBean(Schemas.class).clean(CleanUp.ofDeleted(Jar.class, Duration.ofDays(1)));

        assertThat(spices()).containsExactly("salt");
    }

    @Test
    void aParentsSaveWritesTheValuesOfItsChildren() {
        Shelf loaded = models.get(Shelf.class, 1);
        loaded.jars.get(0).spices.add("sage");

        loaded.save();

        assertThat(spices()).containsExactly("dill", "mace", "sage", "salt");
    }

    @Test
    void aChangeOfValuesEmptiesTheQueryCache() {
        models.inScope(() -> {
            Query<Jar> withSage =
                    models.query(Jar.class).where("spices").is("sage").cached();
            assertThat(withSage.list()).isEmpty();
            Jar jar = models.get(Jar.class, 1);
            jar.spices.add("sage");

            jar.save();

            assertThat(withSage.list()).containsExactly(jar);
        });
    }

    @Test
    void aDeletedChildsValuesMatchNoConditionOfItsParent() {
        models.get(Jar.class, 1).delete();

        assertThat(models.query(Shelf.class).where("jars.spices").is("salt").count())
                .isZero();
        assertThat(models.query(Shelf.class).where("count(jars.spices)").is(2).count())
                .isOne();
    }

    @Test
    void aNullValueIsRefusedAndNothingIsStored() {
        assertThatThrownBy(() -> models.save(jar("mint", null)))
                .message()
                .containsPattern("(?i)a value is required for (jar_spices.)?spices");

        assertThat(models.query(Jar.class).count()).isEqualTo(2);
    }

    @Test
    void aSeparateTransactionSeesNoUnsavedValuesAndKeepsItsOwn() {
        assumeTrue(engine.locksRows());
        models.inScope(() -> rolledBack(() -> {
            models.get(Jar.class, 1).spices.add("outer");
            transaction(TransactionDefinition.PROPAGATION_REQUIRES_NEW).executeWithoutResult(status -> {
                Jar inner = models.get(Jar.class, 1);
                inner.spices.add("inner");
                inner.save();
            });
        }));

        assertThat(spices()).containsExactly("dill", "inner", "mace", "salt");
    }

    @Test
    void aModelThatATenantHasOneOfKeepsItsOwnValues() {
        Stream.of("a", "b", "a")
                .forEach(house -> models.asTenant(Tenant.of("house", house), () -> {
                    Pantry pantry = models.single(Pantry.class);
                    pantry.wishes.add(house + pantry.wishes.size());
                    models.save(pantry);
                }));

        assertThat(stored("select house, wishes from pantry_wishes order by wishes"))
                .containsExactly("a a0", "a a1", "b b0");
    }

    static class Cook extends Model {
        Long id;

        @HasMany
        List<Review> reviews = new ArrayList<>();
    }

    @Table(database = "other")
    static class Review extends Model {
        Long id;
        final Ref<Cook> cook = Ref.empty();
    }

    @Test
    void childrenInAnotherDatabaseAreCountedButNotInACondition() {
        tables("cook(id {id})");
        otherTable("review(id {id}, cook_id bigint)");
        Cook cook = new Cook();
        cook.reviews.addAll(List.of(new Review(), new Review()));
        models.save(cook);

        assertThat(models.query(Cook.class).withCount("reviews").list().get(0).countOf("reviews"))
                .isEqualTo(2);
        assertThatThrownBy(() ->
                        models.query(Cook.class).where("count(reviews)").is(2).list())
                .hasMessageContaining("database");
    }
}
