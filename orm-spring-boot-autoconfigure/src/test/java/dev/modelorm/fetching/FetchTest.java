package dev.modelorm.fetching;

import static dev.modelorm.fetching.Catalogue.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.fetching.Catalogue.Band;
import dev.modelorm.fetching.Catalogue.Bio;
import dev.modelorm.fetching.Catalogue.Disc;
import dev.modelorm.fetching.Catalogue.Mood;
import dev.modelorm.fetching.Catalogue.Review;
import dev.modelorm.fetching.Catalogue.Song;
import dev.modelorm.fetching.Catalogue.Town;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.query.Condition;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.query.Query;
import dev.modelorm.test.Statements;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;

class FetchTest extends EngineTest {

    private Query<Band> bands;
    private Query<Disc> discs;
    private Query<Song> songs;

    @BeforeEach
    void createCatalogue() {
        tables(Catalogue.TABLES);
        sql("insert into label values ('emi', 'Emi')");
        sql(
                "insert into band (id, name, home_city, mentor_id, label_id) values (101, 'Ada', 'Oslo', null, 'emi'), (102, 'Ben', null, 101, 'emi'), (103, 'Cleo', null, 102, null)");
        sql("insert into bio (id, name, band_id) values (101, 'Life', 101)");
        sql(
                "insert into disc (series, part, name, band_id) values ('s', 1, 'Alpha', 101), ('s', 2, 'Beta', 101), ('t', 1, 'Gamma', 102)");
        sql(
                "insert into song (id, name, seconds, disc_series, disc_part, writer_id) values (102, 'a2', 1, 's', 1, 102), (101, 'a1', 1, 's', 1, 101), (103, 'g1', 1, 't', 1, null)");
        sql(
                "insert into review values ('acme', 1, 'good', 101, null), ('acme', 2, 'no', 101, 1), ('ACME', 3, 'secret', 101, 1)");
        startQueries();
    }

    private void startQueries() {
        bands = models.query(Band.class).orderBy("name");
        discs = models.query(Disc.class).orderBy("name");
        songs = models.query(Song.class).orderBy("name");
    }

    private <R> R inStatements(int expected, Supplier<R> work) {
        List<R> result = new ArrayList<>();
        assertThat(statements(() -> result.add(work.get()))).hasSize(expected);
        return result.get(0);
    }

    private Disc alpha() {
        return discs.where("name").is("Alpha").fetch("band", "songs").one().orElseThrow();
    }

    private static List<String> discsOf(Iterable<Band> bands) {
        List<String> shown = new ArrayList<>();
        bands.forEach(band -> shown.add(band.name + names(band.discs)));
        return shown;
    }

    @Test
    void toOnesAndOneToManyComeInOneStatement() {
        inStatements(1, () -> {
            Disc disc = discs.fetch("band.label", "band.bio", "songs.writer.mentor")
                    .list()
                    .get(0);

            assertThat(disc.band.get().home).isEqualTo(new Town("Oslo", null));
            assertThat(disc.band.get().label.get().name).isEqualTo("Emi");
            assertThat(disc.band.get().bio.get().name).isEqualTo("Life");
            assertThat(names(disc.songs)).containsExactly("a1", "a2");
            assertThat(disc.songs.get(1).writer.get().mentor.get()).isSameAs(disc.band.get());
            assertThat(disc.band.get().bio.get().band.get()).isSameAs(disc.band.get());
            return disc;
        });
    }

    @Test
    void withKeepsAStatementForEachLevel() {
        inStatements(4, () -> discs.with("band.label", "songs").list());
    }

    @Test
    void aFurtherToManyTakesOneStatementWithItsToOnes() {
        List<Band> found =
                inStatements(2, () -> bands.fetch("pupils", "discs.band.label").list());
        Band ada = inStatements(
                2, () -> bands.fetch("discs.songs.writer.label").first().orElseThrow());

        assertThat(inStatements(0, () -> discsOf(found))).containsExactly("Ada[Beta, Alpha]", "Ben[Gamma]", "Cleo[]");
        assertThat(inStatements(
                        0,
                        () -> ada.discs.get(1).songs.get(1).writer.get().label.get().name))
                .isEqualTo("Emi");
    }

    @Test
    void childrenThatManyRowsCouldShareTakeTheirOwnStatement() {
        inStatements(2, () -> songs.fetch("disc.songs").list());
        Song song = inStatements(1, () -> songs.fetch("disc.songs").first().orElseThrow());

        assertThat(inStatements(0, () -> names(song.disc.get().songs))).containsExactly("a1", "a2");
    }

    @Test
    void aManyToManyIsJoinedInItsDeclaredOrder() {
        Song song = models.get(Song.class, 101);
        for (String name : List.of("sad", "calm", "wild")) {
            Mood mood = new Mood();
            mood.name = name;
            song.moods.add(mood);
        }
        song.save();

        assertThat(inStatements(
                        1,
                        () -> songs.fetch("moods", "disc").list().stream()
                                .map(one -> names(one.moods))
                                .toList()))
                .containsExactly(List.of("calm", "sad", "wild"), List.of(), List.of());
        assertThat(inStatements(
                        1,
                        () -> names(
                                models.query(Mood.class).fetch("songs").first().orElseThrow().songs)))
                .containsExactly("a1");
    }

    @Test
    void limitsPagesAndKeysetsCountParents() {
        Query<Band> query = bands.fetch("discs");
        Window<Band> first = inStatements(1, () -> query.limit(1).scroll(ScrollPosition.keyset()));

        assertThat(inStatements(1, () -> discsOf(query.limit(2).list())))
                .containsExactly("Ada[Beta, Alpha]", "Ben[Gamma]");
        assertThat(inStatements(2, () -> discsOf(query.page(PageRequest.of(1, 1)))))
                .containsExactly("Ben[Gamma]");
        assertThat(discsOf(first)).containsExactly("Ada[Beta, Alpha]");
        assertThat(inStatements(1, () -> discsOf(query.limit(1).scroll(first.positionAt(0)))))
                .containsExactly("Ben[Gamma]");
        assertThat(query.count()).isEqualTo(3);
    }

    @Test
    void theDatabaseAppliesTheLimit() {
        Query<Band> query = bands.fetch("discs").limit(1);

        assertThat(Statements.of(models, query::list).sql()).containsExactly(query.toSql());
        assertThat(query.toSql()).containsPattern("\\(SELECT .* (LIMIT|FETCH) .*\\) .*LEFT JOIN");
        assertThat(query.explain()).isNotBlank();
    }

    @Test
    void aQueryForOneKeyNeedsNoSubquery() {
        Query<Band> query = models.query(Band.class).where("id").is(101).fetch("label", "pupils");

        assertThat(statements(() ->
                        assertThat(names(query.one().orElseThrow().pupils)).containsExactly("Ben")))
                .singleElement()
                .asString()
                .contains("left join")
                .doesNotContain("(select", "order by");
        assertThat(query.offset(1).list()).isEmpty();
        assertThat(query.limit(0).list()).isEmpty();
    }

    @Test
    void oneStillRefusesSeveralParents() {
        assertThatThrownBy(() -> bands.fetch("discs").one()).isInstanceOf(IncorrectResultSizeDataAccessException.class);
    }

    @Test
    void parentsWithoutAnOrderAreNotSortedByTheirChildren() {
        assertThat(names(models.query(Band.class).fetch("discs").list())).containsExactly("Ada", "Ben", "Cleo");
    }

    @Test
    void fetchedModelsAreSiblings() {
        List<Band> found = bands.fetch("discs").list();

        assertThat(inStatements(
                        1,
                        () -> found.stream()
                                .flatMap(band -> band.discs.stream())
                                .map(disc -> disc.songs.size())
                                .toList()))
                .containsExactly(0, 2, 1);
    }

    @Test
    void fetchedModelsAreTheScopesOwn() {
        models.inScope(() -> {
            Song held = models.get(Song.class, 101);
            held.name = "edited";
            Disc disc = alpha();

            assertThat(disc.songs.get(0)).isSameAs(held);
            assertThat(names(disc.songs)).containsExactly("edited", "a2");
            assertThat(inStatements(0, () -> models.get(Band.class, 101))).isSameAs(disc.band.get());
            assertThat(List.of(disc.loads, held.loads, disc.band.get().loads)).containsOnly(1);
        });
    }

    @Test
    void anEditedReferenceLoadsItsNewTarget() {
        models.inScope(() -> {
            alpha().band.setKey(103L);

            assertThat(inStatements(2, () -> alpha().band.get().name)).isEqualTo("Cleo");
        });
    }

    @Test
    void aSaveWritesOnlyWhatChanged() {
        Disc disc = alpha();
        assertThat(statements(disc::save)).isEmpty();
        Song added = new Song();
        added.name = "a3";
        disc.songs.get(0).name = "a0";
        disc.songs.remove(1);
        disc.songs.add(added);
        disc.save();

        assertThat(stored("select name, disc_series from song order by name"))
                .containsExactly("a0 s", "a2 null", "a3 s", "g1 t");
    }

    @Test
    void whatARolledBackTransactionFetchedLoadsAgain() {
        models.inScope(() -> {
            List<Disc> fetched = new ArrayList<>();
            rolledBack(() -> {
                models.get(Song.class, 102).delete();
                fetched.add(alpha());
                assertThat(names(fetched.get(0).songs)).containsExactly("a1");
            });

            assertThat(names(fetched.get(0).songs)).containsExactly("a1", "a2");
            assertThat(names(alpha().songs)).containsExactly("a1", "a2");
        });
    }

    @Test
    void threadsShareOneQuery() {
        Query<Band> query = bands.fetch("discs", "mentor").limit(2);

        inParallel(4, thread -> {
            for (int i = 0; i < 20; i++) {
                assertThat(discsOf(query.list())).containsExactly("Ada[Beta, Alpha]", "Ben[Gamma]");
            }
        });
    }

    @Test
    void deletedChildrenAreHiddenAndADeletedTargetIsNot() {
        models.get(Song.class, 101).delete();
        models.get(Band.class, 101).delete();
        models.get(Bio.class, 101).delete();
        Disc disc = inStatements(
                1, () -> discs.withDeleted().fetch("band.bio", "songs").first().orElseThrow());

        assertThat(names(disc.songs)).containsExactly("a2");
        assertThat(disc.band.get().isDeleted()).isTrue();
        assertThat(disc.band.get().bio.get()).isNull();
    }

    @Test
    void eachTenantJoinsOnlyItsOwnRows() {
        Query<Band> query = bands.fetch("reviews.answers").limit(1);

        models.asTenant(Catalogue.A, () -> {
            List<Review> reviews = inStatements(1, () -> query.list().get(0).reviews);
            assertThat(names(reviews)).containsExactly("good", "no");
            assertThat(reviews.get(1).answers.get()).isSameAs(reviews.get(0));
        });
        models.asTenant(Catalogue.B, () -> {
            List<Review> reviews = inStatements(1, () -> query.list().get(0).reviews);
            assertThat(names(reviews)).containsExactly("secret");
            assertThat(reviews.get(0).answers.get()).isNull();
        });
    }

    @Test
    void acrossTenantsAReferenceStaysWithinItsOwn() {
        models.acrossTenants(() -> assertThat(models.query(Review.class)
                        .orderBy("id")
                        .fetch("answers")
                        .list())
                .extracting(review -> review.answers.get() == null ? "-" : review.answers.get().name)
                .containsExactly("-", "good", "-"));
    }

    @Test
    void aMissingTenantCountsOnlyIfThereAreOwners() {
        assertThatThrownBy(() -> bands.fetch("reviews").list()).isInstanceOf(MissingTenantException.class);
        assertThat(bands.where("name").is("nobody").fetch("reviews").list()).isEmpty();
    }

    @Test
    void aHasOneWithTwoRowsIsRefused() {
        sql("insert into bio (id, name, band_id) values (102, 'Other life', 101)");

        assertThatThrownBy(() -> bands.fetch("bio", "discs").first())
                .isInstanceOf(IncorrectResultSizeDataAccessException.class)
                .hasMessageContaining("Band.bio matches several rows");
        assertThat(discsOf(bands.fetch("bio", "discs").offset(1).list())).containsExactly("Ben[Gamma]", "Cleo[]");
    }

    @Test
    void locksRawSqlJoinsAndStreamsLoadAsWithDoes() {
        Query<Band> query = bands.fetch("discs").limit(1);
        List<Supplier<List<Band>>> ways = List.of(
                () -> database.transaction(() -> query.forUpdate().list()),
                () -> query.whereRaw("name = ?", "Ada").list(),
                () -> query.orderByRaw("lower(name)").list(),
                () -> query.join("label").list(),
                () -> query.stream().toList());

        for (Supplier<List<Band>> way : ways) {
            Statements.of(models, () -> assertThat(discsOf(way.get())).containsExactly("Ada[Beta, Alpha]"))
                    .assertCount("select", 2);
        }
    }

    @Test
    void aNarrowedRelationKeepsItsNarrowing() {
        assertThat(inStatements(
                        2,
                        () -> discsOf(bands.fetch("label", "discs")
                                .with("discs", some -> some.limit(1))
                                .list())))
                .containsExactly("Ada[Beta]", "Ben[Gamma]", "Cleo[]");
    }

    @Test
    void theCacheAnswersForTheParentsAlone() {
        Query<Band> query = bands.cached().fetch("discs").limit(1);
        models.inScope(() -> {
            assertThat(inStatements(1, () -> discsOf(query.list()))).containsExactly("Ada[Beta, Alpha]");
            sql("update disc set name = 'Zeta' where name = 'Alpha'");

            assertThat(inStatements(1, () -> discsOf(query.list()))).containsExactly("Ada[Zeta, Beta]");
        });
    }

    static class RawScope implements GlobalScope<Song> {
        @Override
        public Condition<Song> condition() {
            return Condition.raw("name <> ?", "a1");
        }
    }

    @Test
    void aGlobalScopeInSqlTakesItsOwnStatement() {
        restart(List.of(RawScope.class));
        startQueries();

        assertThat(inStatements(2, () -> names(alpha().songs))).containsExactly("a2");
    }

    @Test
    void aWrongPathIsRefusedWhereItIsWritten() {
        assertThatThrownBy(() -> bands.fetch("discs.sogns"))
                .isInstanceOf(UnknownPropertyException.class)
                .hasMessageContaining("songs");
        assertThatThrownBy(() -> database.table("band").fetch("discs"))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("fetch() needs a model");
    }
}
