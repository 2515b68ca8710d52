package dev.modelorm.music;

import static dev.modelorm.query.Condition.that;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.ReadOnlyModelException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import dev.modelorm.query.Aggregate;
import dev.modelorm.query.Condition;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.query.Join;
import dev.modelorm.query.Query;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.core.PropertyReference;
import org.springframework.data.domain.KeysetScrollPosition;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.support.WindowIterator;

class QueryLanguageTest extends MusicTest {

    record ArtistName(String name) {}

    record AlbumView(String title, ArtistName artist, String artistName) {}

    @Test
    void readsFilterMaps() {
        Map<Map<String, ?>, List<String>> cases = new LinkedHashMap<>();
        cases.put(Map.of("seconds[>]", 100, "seconds[<=]", "200"), List.of("a2", "g1"));
        cases.put(Map.of("seconds[!]", List.of(100, 200)), List.of("b1"));
        cases.put(Collections.singletonMap("seconds", null), List.of("a3"));
        cases.put(Map.of("seconds[<>]", List.of(200, 300), "name[!]", "g1"), List.of("a2", "b1"));
        cases.put(Map.of("seconds[><]", new int[] {150, 250}), List.of("a1", "b1"));
        cases.put(Map.of("name[~]", List.of("3", "g_")), List.of("a3", "g1"));
        cases.put(Map.of("name[!~]", List.of("a", "b")), List.of("g1"));
        cases.put(Map.of("name[~]", Map.of("AND", List.of("a", "2"))), List.of("a2"));
        cases.put(Map.of("name[REGEXP]", "^[bg]1$"), List.of("b1", "g1"));
        cases.put(
                Map.of(
                        "OR #either",
                        Map.of("AND #one", Map.of("name[~]", "a%", "seconds", 100), "album.title", "Beta")),
                List.of("a1", "b1"));
        cases.put(Map.of("seconds[>]price", true, "seconds[<]", 150), List.of("a1"));
        cases.forEach((filter, expected) ->
                assertThat(names(tracks.where(filter))).as("%s", filter).isEqualTo(expected));
    }

    @Test
    void aFilterKeyNeverCarriesSql() {
        Map<String, Object> circle = new HashMap<>();
        circle.put("AND", circle);
        assertThat(statements(() -> {
                    assertThatThrownBy(
                                    () -> tracks.where(Map.of("seconds[=>]", 1)).list())
                            .hasMessageContaining("Did you mean [>=]?");
                    assertThatThrownBy(
                                    () -> tracks.where(Map.of("1=1 or name", 1)).list())
                            .isInstanceOf(UnknownPropertyException.class);
                    assertThatThrownBy(() -> tracks.where(Map.of("name[=]name or 1=1", true))
                                    .list())
                            .isInstanceOf(UnknownPropertyException.class);
                    assertThatThrownBy(() -> tracks.where(circle)).hasMessageContaining("32 levels");
                }))
                .isEmpty();
    }

    @Test
    void bracketsRawFragments() {
        named(tracks, "g1").delete();
        assertThat(names(tracks.whereRaw("seconds = ? or seconds = ? -- why?", 200, 300)
                        .where("name")
                        .isNot("b1")))
                .containsExactly("a2");
        assertThat(names(tracks.whereRaw("seconds in (:some) and name <> ':no'", Map.of("some", List.of(100, 300)))))
                .containsExactly("a1", "b1");
        assertThatThrownBy(() -> tracks.whereRaw("1 = 1) or (1 = 1").list()).isInstanceOf(InvalidQueryException.class);
        assertThat(tracks.orderByRaw("case when name = ? then 0 else 1 end", "b1")
                        .first()
                        .orElseThrow()
                        .name)
                .isEqualTo("b1");
    }

    @Test
    void takesSubqueries() {
        sql("update track set album_id = null where name = 'b1'");
        assertThat(albums.where("id")
                        .notIn(tracks.select("album"))
                        .orderBy("title")
                        .pluck(Album::getTitle))
                .containsExactly("Beta", "Empty");
        assertThat(names(tracks.where("album").in(albums.orderByDesc("title").limit(1))))
                .containsExactly("g1");
        assertThat(names(tracks.where(Track::getSeconds).comparedWith(">", tracks.select("avg(seconds)"))))
                .containsExactly("b1");
        assertThat(names(tracks.as("t")
                        .where(Condition.exists(tracks.where("seconds")
                                .comparedWith("=", "t.seconds")
                                .where("id")
                                .comparedWith("!=", "t.id")))))
                .containsExactly("a2", "g1");
    }

    @Test
    void joinsModelsAndBareTables() {
        Query<Album> joined = albums.join(
                Join.to(Track.class).on("id", "album").where(that("seconds").atLeast(100)));
        assertThat(List.of(
                        joined.count(),
                        joined.distinct().count(),
                        joined.page(PageRequest.of(0, 3)).getTotalElements()))
                .containsExactly(4L, 3L, 4L);
        assertThatThrownBy(() -> joined.first().orElseThrow().set("title", "x"))
                .isInstanceOf(ReadOnlyModelException.class);
        assertThat(tracks.join(Join.to("playlist_track")
                                .as("Link")
                                .on("id", "track_id")
                                .where(Condition.raw("Link.playlist_id > ?", 0)))
                        .distinct()
                        .orderBy("name")
                        .pluck(Track::getName))
                .containsExactly("a1", "b1");
        assertThat(tracks.join(Join.to(Track.class).as("other").using("seconds"))
                        .where("other.name")
                        .is("g1")
                        .orderBy("name")
                        .pluck("name"))
                .containsExactly("a2", "g1");
        assertThatThrownBy(() -> tracks.join(Join.to(Track.class).using("id")).list())
                .hasMessageContaining("as(...)");
        assertThatThrownBy(() -> Join.to("track").as("x; drop")).isInstanceOf(InvalidQueryException.class);
    }

    @Test
    void outerJoinsHideDeletedRowsAndKeepTheirPartners() {
        sql("update album set deleted_at = current_timestamp where title = 'Gamma'");
        sql("update track set deleted_at = current_timestamp where name like 'a%'");
        Join toAlbum = Join.to(Album.class).on("album", "id");
        Function<Query<Track>, Stream<String>> pairs = query -> query.select("name", "album.title").maps().stream()
                .map(row -> row.values().toString());
        assertThat(pairs.apply(tracks.leftJoin(toAlbum))).containsExactlyInAnyOrder("[b1, Beta]", "[g1, null]");
        assertThat(pairs.apply(tracks.rightJoin(toAlbum)))
                .containsExactlyInAnyOrder("[b1, Beta]", "[null, Alpha]", "[null, Empty]");
        assertThatThrownBy(() -> tracks.rightJoin(toAlbum).list()).hasMessageContaining("no Track");
        if (engine.hasFullJoin()) {
            assertThat(pairs.apply(tracks.fullJoin(toAlbum))).hasSize(4).contains("[g1, null]", "[null, Alpha]");
        } else {
            assertThatThrownBy(() -> tracks.fullJoin(toAlbum).count()).hasMessageContaining("has no FULL JOIN");
        }
    }

    @Test
    void groupsAndAggregates() {
        Query<Track> byAlbum = tracks.select(
                        "album.title as title", "count(seconds) as timed", Aggregate.sum(Track::getPrice))
                .groupBy("title");
        assertThat(byAlbum.having("timed").atLeast(2).maps())
                .containsExactly(Map.of("title", "Alpha", "timed", 2L, "sum(price)", new BigDecimal("0.30")));
        assertThat(byAlbum.having(Condition.matching(Map.of("max(seconds)[>]", 250)))
                        .pluck("title"))
                .containsExactly("Beta");
        assertThat(List.of(
                        byAlbum.count(),
                        byAlbum.havingRaw("count(*) = ?", 1).count(),
                        tracks.select("seconds").distinct().count()))
                .containsExactly(3L, 2L, 4L);
        assertThat(tracks.selectRaw("long", "case when seconds > ? then 1 else 0 end", 150)
                        .select("count(*) as n")
                        .groupBy("long")
                        .orderBy("long")
                        .rows())
                .extracting(row -> row.get("n", int.class))
                .containsExactly(2, 3);
        assertThatThrownBy(() -> byAlbum.select("name").maps()).hasMessageContaining("neither grouped");

        assertThat(tracks.avg(Track::getSeconds).orElseThrow()).isEqualByComparingTo("200");
        assertThat(tracks.orderBy("name").limit(2).sum(Track::getSeconds)).isEqualTo("300");
        assertThat(List.of(
                        tracks.min(Track::getName),
                        tracks.max(Track::getPrice),
                        tracks.orderByDesc("name").value(Track::getSeconds)))
                .containsExactly(Optional.of("a1"), Optional.of(new BigDecimal("0.10")), Optional.of(200));
        assertThat(tracks.where("id").is(-1).sum("price")).isZero();
    }

    @Test
    void shapesResults() {
        Query<Album> beta = albums.where("title").is("Beta");
        assertThat(beta.listAs(AlbumView.class)).containsExactly(new AlbumView("Beta", new ArtistName("Ada"), "Ada"));
        assertThat(beta.select("title", "artist.name", "title as meta.text").nestedMaps())
                .containsExactly(
                        Map.of("title", "Beta", "artist", Map.of("name", "Ada"), "meta", Map.of("text", "Beta")));
        assertThat(tracks.where("name").is("a1").select("seconds").listAs(String.class))
                .containsExactly("100");
        assertThat(tracks.indexBy(Track::getName).get("b1").seconds).isEqualTo(300);
        assertThat(tracks.select("name", "seconds").mapsBy("name").get("a2")).containsEntry("seconds", 200);
        assertThatThrownBy(() -> tracks.indexBy("seconds")).isInstanceOf(IncorrectResultSizeDataAccessException.class);
    }

    @Test
    void aPartlyLoadedModelNeverOverwritesNorStandsIn() {
        models.inScope(() -> {
            Track part = named(tracks.only("name"), "a1");
            assertThat(part.toMap()).doesNotContainKeys("seconds", "price");
            part.set("name", "renamed").save();
            assertThat(models.get(Track.class, part.id)).isSameAs(part);
            assertThat(part.seconds).isEqualTo(100);
        });
    }

    @Test
    void scrollsThroughTiesAndNullsInBothDirections() {
        for (Sort sort : List.of(
                Sort.by("seconds"),
                Sort.by("seconds").descending(),
                Sort.by(Sort.Order.desc("seconds").nullsFirst()),
                Sort.by("album.title", "seconds"))) {
            Query<Track> query = tracks.orderBy(sort);
            List<Track> seen = new ArrayList<>();
            WindowIterator.of(position -> query.limit(2).scroll(position))
                    .startingAt(ScrollPosition.keyset())
                    .forEachRemaining(seen::add);
            assertThat(names(seen))
                    .as("%s", sort)
                    .isEqualTo(names(query.page(Pageable.unpaged()).getContent()));
            KeysetScrollPosition last =
                    (KeysetScrollPosition) query.scroll(ScrollPosition.keyset()).positionAt(4);
            assertThat(names(query.limit(3).scroll(last.backward()).getContent()))
                    .isEqualTo(names(seen.subList(1, 4)));
            assertThat(names(query.limit(2).scroll(ScrollPosition.offset(0)).getContent()))
                    .isEqualTo(names(seen.subList(1, 3)));
        }
    }

    @Test
    void worksOnRowsWithoutAModel() {
        Row row = database.newRow("playlist");
        row.set("NAME", "Bare").save();
        Row found = database.table("playlist")
                .where(Map.of("id", row.get("id").toString()))
                .one()
                .orElseThrow();
        assertThat(found.toMap()).containsOnlyKeys("id", "name");
        models.attach(serializedCopy(found.set("name", "Renamed"))).save();
        assertThat(named(playlists, "Renamed").id).isEqualTo(row.get("id", Long.class));
        found.delete();
        assertThat(database.table("track")
                        .join(Join.to("album").on("album_id", "id"))
                        .where("title")
                        .is("Beta")
                        .select("name", "album.title as t")
                        .list())
                .extracting(Model::toMap)
                .containsExactly(Map.of("name", "b1", "t", "Beta"));
        assertThatThrownBy(() -> database.table("trakc").list()).hasMessageMatching("(?i).*did you mean 'track'.*");
        assertThatThrownBy(() -> database.table("track").where("nmae").is(1).list())
                .isInstanceOf(UnknownPropertyException.class);
    }

    @Test
    void rawQueriesGiveRowsOrModels() {
        Row row = database.rows(
                        "select count(*) as n, max(name) as last_name from track where seconds > :least",
                        Map.of("least", 100))
                .get(0);
        assertThat(List.of(row.get("n", int.class), row.get("last_name"))).containsExactly(3, "g1");
        assertThatThrownBy(row::save).isInstanceOf(ReadOnlyModelException.class);
        models.inScope(() -> assertThat(
                        models.queryRaw(Track.class, "select t.*, 1 as extra from track t where name = ?", "b1"))
                .containsExactly(named(tracks, "b1")));
        assertThatThrownBy(() -> models.queryRaw(Track.class, "select name from track"))
                .hasMessageContaining("must select");
    }

    static class ShortTracks {
        @Bean
        GlobalScope<Track> shortTracks() {
            return () -> that(Track::getSeconds)
                    .atMost(200)
                    .and(Condition.<Track>that("album.title").isNot("Gamma"));
        }
    }

    @Test
    void aGlobalScopeAppliesEverywhereUntilLifted() {
        restart(List.of(ShortTracks.class));
        startQueries();
        models.inScope(() -> {
            Track hidden = named(tracks.unscoped(), "b1");
            assertThat(models.find(Track.class, hidden.id)).isEmpty();
            assertThat(names(tracks)).containsExactly("a1", "a2");
            assertThat(names(named(playlists, "Mix").tracks)).containsExactly("a1");
            assertThat(List.of(
                            albums.has("tracks").count(),
                            albums.join("tracks").count(),
                            tracks.everyRow().update(Map.of("price", 1))))
                    .containsExactly(1L, 2L, 2L);
            hidden.set("seconds", 1).save();
            assertThat(models.find(Track.class, hidden.id)).containsSame(hidden);
        });
    }

    @Test
    void namesMeanTheTableThatTheUserMeant() {
        assertThat(artists.join("albums")
                        .join(Join.to(Track.class).on(Album::getId, Track::getAlbum))
                        .where("track.name")
                        .is("g1")
                        .pluck("name"))
                .containsExactly("Ben");
        assertThat(albums.where(Condition.exists(tracks.where("album").comparedWith("=", "album.id")))
                        .count())
                .isEqualTo(3);
        assertThat(albums.where(Condition.exists(tracks.where("album")
                                .comparedWith("=", (PropertyReference<Album, Object>) Album::getId)))
                        .count())
                .isEqualTo(3);
    }

    @Test
    void ordersAndLimitsWorkWithEveryKindOfSelection() {
        assertThat(tracks.orderBy("seconds").limit(2).toSql()).matches("(?i).*ORDER BY .*seconds.*, .*id.*");
        assertThat(tracks.selectRaw("total", "sum(seconds)")
                        .value("total")
                        .orElseThrow()
                        .toString())
                .isEqualTo("800");
        assertThat(tracks.select("name")
                        .distinct()
                        .orderBy(Sort.by(Sort.Order.desc("name").ignoreCase()))
                        .pluck("name"))
                .startsWith("g1");
        assertThatThrownBy(() -> database.transaction(() -> tracks.forUpdate().sum("price")))
                .hasMessageContaining("cannot lock");
    }

    @Test
    void expressionsSeeTheOldValuesOrAreRefused() {
        Query<Track> swap = tracks.where("name")
                .is("a1")
                .setExpression("seconds", "seconds + 1")
                .setExpression("price", "seconds");
        if (engine.isMysqlFamily()) {
            assertThatThrownBy(() -> swap.update(Map.of())).hasMessageContaining("its new value");
        } else {
            swap.update(Map.of());
            assertThat(named(tracks, "a1").price).isEqualByComparingTo("100");
        }
    }
}
