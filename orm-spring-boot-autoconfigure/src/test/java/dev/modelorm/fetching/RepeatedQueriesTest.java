package dev.modelorm.fetching;

import static dev.modelorm.fetching.Catalogue.names;
import static dev.modelorm.query.Condition.that;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.fetching.Catalogue.Band;
import dev.modelorm.fetching.Catalogue.Disc;
import dev.modelorm.fetching.Catalogue.Review;
import dev.modelorm.fetching.Catalogue.Song;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.query.Condition;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.query.Query;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.test.Statements;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A query is compiled once for its shape. Nothing of one run may show in the next. */
class RepeatedQueriesTest extends EngineTest {

    static class ChosenSongs implements GlobalScope<Song> {
        volatile Condition<Song> chosen = Condition.<Song>that("seconds").atLeast(0);

        @Override
        public Condition<Song> condition() {
            return chosen;
        }
    }

    static class Poster extends Model {
        Long id;

        @SoftDelete
        boolean deleted;
    }

    @BeforeEach
    void createCatalogue() {
        tables(Catalogue.TABLES);
        sql(
                "insert into band (id, name, mentor_id) values (1, 'Ada', null), (2, 'Ben', 1), (3, 'Cleo', 2), (4, null, null)");
        sql("insert into disc (series, part, name, band_id) values ('live', 1, 'Live', 1)");
        sql(
                "insert into song (id, name, seconds, disc_series, disc_part) values (1, 'short', 10, 'live', 1), (2, 'long', 500, 'live', 1), (3, 'single', 200, null, null)");
        sql("insert into review values ('acme', 1, 'good', 1, null), ('ACME', 2, 'secret', 1, null)");
    }

    private Query<Band> bands() {
        return models.query(Band.class).orderBy("id");
    }

    private List<String> songs() {
        return names(models.query(Song.class).orderBy("id").list());
    }

    private List<String> fetchedSongs() {
        return names(models.query(Disc.class).fetch("songs").one().orElseThrow().songs);
    }

    private Band adaWithReviews() {
        return bands().where("id").is(1).fetch("reviews").one().orElseThrow();
    }

    private ChosenSongs restartWithGlobalScope() {
        restart(List.of(ChosenSongs.class));
        return context.getBean(ChosenSongs.class);
    }

    @Test
    void aSecondRunIsNotRenderedAgain() {
        List<String> sent = Statements.of(models, () -> {
                    bands().where("name").is("Ada").fetch("pupils").list();
                    bands().where("name").is("Ben").fetch("pupils").list();
                })
                .sql();
        assertThat(sent).hasSize(2);
        assertThat(sent.get(1)).isSameAs(sent.get(0));
    }

    @Test
    void eachRunHasItsOwnValues() {
        assertThat(names(bands().where("mentor.name").is("Ada").list())).containsExactly("Ben");
        assertThat(names(bands().where("mentor.name").is("Ben").list())).containsExactly("Cleo");
    }

    @Test
    void listsMayChangeTheirLengthAndHoldNull() {
        assertThat(names(bands().where("name")
                        .in(List.of("Ada"))
                        .where("id")
                        .atLeast(0)
                        .list()))
                .containsExactly("Ada");
        assertThat(names(bands().where("name")
                        .in(List.of("Ada", "Cleo"))
                        .where("id")
                        .atLeast(2)
                        .list()))
                .containsExactly("Cleo");
        assertThat(names(bands().where("name")
                        .in(List.of())
                        .where("id")
                        .atLeast(0)
                        .list()))
                .isEmpty();
        // The test becomes an OR, which needs brackets beside the other condition.
        assertThat(names(bands().where("name")
                        .in(Arrays.asList("Ada", null))
                        .where("id")
                        .atLeast(2)
                        .list()))
                .containsExactly((String) null);
    }

    @Test
    void aValueMayBecomeNull() {
        assertThat(bands().where("name").is("Ada").count()).isEqualTo(1);
        assertThat(bands().where("name").is(null).one().orElseThrow().id).isEqualTo(4);
    }

    @Test
    void oneConditionInTwoPlacesMayBecomeTwo() {
        Condition<Band> ada = Condition.<Band>that("name").is("Ada");
        assertThat(names(bands().where(ada.or(ada)).list())).containsExactly("Ada");
        assertThat(names(bands().where(ada.or(that("name").is("Ben"))).list())).containsExactly("Ada", "Ben");
    }

    @Test
    void eachPageHasItsOwnLimitAndOffset() {
        assertThat(names(bands().fetch("pupils").offset(1).limit(1).list())).containsExactly("Ben");
        assertThat(names(bands().fetch("pupils").offset(2).limit(2).list())).containsExactly("Cleo", null);
        assertThat(bands().offset(1).limit(5).count()).isEqualTo(3);
        assertThat(bands().offset(3).limit(5).count()).isEqualTo(1);
    }

    @Test
    void eachRunHasItsOwnTenant() {
        sql("insert into review values ('zenith', 1, 'poor', 1, null)");
        assertThat(models.asTenant(Catalogue.A, () -> models.get(Review.class, 1)).name)
                .isEqualTo("good");
        assertThat(models.asTenant(Tenant.of("tenant", "zenith"), () -> models.get(Review.class, 1)).name)
                .isEqualTo("poor");
        assertThat(models.asTenant(Catalogue.B, () -> models.find(Review.class, 1)))
                .isEmpty();
        assertThat(models.asTenant(Catalogue.B, () -> models.get(Review.class, 2)).name)
                .isEqualTo("secret");
        assertThat(models.asTenant(Catalogue.A, () -> names(adaWithReviews().reviews)))
                .containsExactly("good");
        assertThat(models.asTenant(Catalogue.B, () -> names(adaWithReviews().reviews)))
                .containsExactly("secret");
    }

    @Test
    void aRunAcrossTenantsLeavesTheNextConfined() {
        Query<Review> reviews = models.query(Review.class).orderBy("name").limit(5);
        for (int round = 0; round < 2; round++) {
            assertThat(models.acrossTenants(() -> names(reviews.list()))).containsExactly("good", "secret");
            assertThat(models.asTenant(Catalogue.B, () -> names(reviews.list())))
                    .containsExactly("secret");
        }
    }

    @Test
    void aRunWithoutATenantIsStillRefused() {
        Query<Band> reviewed = bands().hasAny("reviews", that("name").is("good"));
        assertThat(models.asTenant(Catalogue.A, reviewed::count)).isEqualTo(1);
        assertThat(models.asTenant(Catalogue.B, reviewed::count)).isZero();
        models.asTenant(Catalogue.A, this::adaWithReviews);
        assertThatThrownBy(reviewed::count).isInstanceOf(MissingTenantException.class);
        assertThatThrownBy(this::adaWithReviews).isInstanceOf(MissingTenantException.class);
    }

    @Test
    void aRelationThatWasNotJoinedNeedsNoTenantWithoutOwners() {
        // Without a primary key, repeated bands could not be told apart, so the reviews get a statement of their own.
        database.execute("drop table band");
        database.execute(engine.spell(Catalogue.TABLES[1].replace("band(id {id}", "create table band(id bigint")));
        Query<Band> none = bands().fetch("reviews");
        assertThat(models.asTenant(Catalogue.A, none::list)).isEmpty();
        assertThat(none.list()).isEmpty();
    }

    @Test
    void threadsKeepTheirOwnTenants() {
        inParallel(4, thread -> {
            for (int round = 0; round < 50; round++) {
                boolean first = (thread + round) % 2 == 0;
                assertThat(models.asTenant(first ? Catalogue.A : Catalogue.B, () -> names(adaWithReviews().reviews)))
                        .containsExactly(first ? "good" : "secret");
            }
        });
    }

    @Test
    void aGlobalScopeMayChangeItsValuesAndItsForm() {
        ChosenSongs scope = restartWithGlobalScope();
        Map<Condition<Song>, List<String>> visible = new LinkedHashMap<>();
        visible.put(Condition.<Song>that("seconds").atLeast(0), List.of("short", "long", "single"));
        visible.put(Condition.<Song>that("seconds").atLeast(100), List.of("long", "single"));
        visible.put(Condition.<Song>that("name").is("short").or(that("name").is("single")), List.of("short", "single"));
        visible.put(Condition.<Song>that("disc.band.name").is("Ada"), List.of("short", "long"));
        visible.put(Condition.raw("seconds < ?", 100), List.of("short"));
        visible.put(Condition.matching(Map.of()), List.of("short", "long", "single"));
        visible.put(Condition.<Song>that("seconds").atLeast(300), List.of("long"));
        visible.forEach((condition, expected) -> {
            scope.chosen = condition;
            assertThat(songs()).isEqualTo(expected);
            assertThat(fetchedSongs())
                    .isEqualTo(expected.stream()
                            .filter(name -> !name.equals("single"))
                            .toList());
        });
    }

    @Test
    void aGlobalScopeThatSaidNothingAtFirstIsObeyedLater() {
        ChosenSongs scope = restartWithGlobalScope();
        scope.chosen = Condition.matching(Map.of());
        assertThat(songs()).hasSize(3);
        scope.chosen = Condition.<Song>that("seconds").atLeast(300);
        assertThat(songs()).containsExactly("long");
    }

    @Test
    void aChangedTableIsReadAsItIsNow() {

        Query<Song> byLength =
                models.query(Song.class).where("seconds").atLeast(100).orderBy("seconds");
        assertThat(names(byLength.list())).containsExactly("single", "long");
        database.execute("drop table song");
        database.execute(
                engine.spell(
                        "create table song(id {id}, name varchar(20), seconds varchar(9), disc_series varchar(10), disc_part int, writer_id bigint, deleted_at {time})"));
        sql("insert into song (id, name, seconds) values (1, 'epic', '1000'), (2, 'plain', '200'), (3, 'jingle', '9')");
        assertThat(names(byLength.list())).containsExactly("plain", "epic");
    }

    @Test
    void aFindKnowsAFormOfTheDeletionFlagThatWasMetLater() {
        tables("poster(id bigint primary key, deleted varchar(5))");
        sql("insert into poster values (1, '0'), (2, '1')");
        assertThat(models.find(Poster.class, 1)).isPresent();
        sql("insert into poster values (3, 'N')");
        assertThatThrownBy(models.query(Poster.class).withDeleted()::list).isInstanceOf(InvalidValueException.class);
        assertThatThrownBy(() -> models.find(Poster.class, 3))
                .isInstanceOf(InvalidValueException.class)
                .hasMessageContaining("@Convert");
    }
}
