package dev.modelorm.music;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.TestEngine;
import dev.modelorm.query.Query;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Enough owners that an engine may take their keys as a table. An album's artist is indexed, and a track's album is not. */
class ManyOwnersTest extends MusicTest {

    private static final int OWNERS = 50;

    private Query<Artist> many;

    @BeforeEach
    void addArtists() {
        models.saveAll(IntStream.range(0, OWNERS)
                .mapToObj(i -> new Artist(
                        "many" + i, new Album(i + "a", new Track(i + "t", 1)), new Album(i + "b"), new Album(i + "c")))
                .toList());
        albums.where("title").endsWith("b").delete();
        many = artists.where("name").startsWith("many").orderBy("id");
    }

    @Test
    void eachOwnerGetsItsOwnLiveChildren() {
        List<String> sent = statements(() -> {
            assertTitles(many.with("albums.tracks").list(), "a", "c");
        });
        assertThat(sent).hasSize(3);
        assertThat(sent.get(1).contains("unnest")).isEqualTo(engine == TestEngine.H2);
        assertThat(sent.get(2)).as("without an index").doesNotContain("unnest");
        List<Artist> lazy = many.list();
        assertTitles(lazy, "a", "c");
        assertThat(lazy)
                .allSatisfy(artist ->
                        assertThat(names(artist.albums.get(0).tracks)).containsExactly(artist.name.substring(4) + "t"));
    }

    @Test
    void narrowingStillHolds() {
        assertTitles(
                many.with("albums", q -> q.withDeleted().orderByDesc("title").limit(2))
                        .list(),
                "c",
                "b");
        assertTitles(many.with("albums", q -> q.has("tracks")).list(), "a");
        assertTitles(
                many.with("albums", q -> q.whereRaw("title like ? or title like ?", "%b", "%c"))
                        .list(),
                "c");
        assertTitles(
                many.with("albums", q -> q.orderBy("artist.name").orderByDesc("title"))
                        .list(),
                "c",
                "a");
    }

    @Test
    void longKeysMatchAnIndexedIntColumn() {
        sql("create index track_album on track (album_id)");
        restart(List.of());
        startQueries();
        assertThat(albums.where("title")
                        .endsWith("a")
                        .where("id")
                        .greaterThan(4L)
                        .with("tracks")
                        .list())
                .hasSize(OWNERS)
                .allSatisfy(album -> assertThat(names(album.tracks)).containsExactly(album.title.replace('a', 't')));
    }

    @Test
    void findAllTakesKeysThatRepeatOrHaveNoRow() {
        List<Long> keys = LongStream.concat(LongStream.of(Long.MAX_VALUE, -1, 2), LongStream.rangeClosed(1, 100))
                .boxed()
                .toList();
        assertThat(models.findAll(Artist.class, keys)).hasSize(OWNERS + 3).doesNotHaveDuplicates();
    }

    @Test
    void aSiblingThatAQueryGaveTwiceGetsEachChildOnce() {
        List<Track> listed = playlists.with("tracks", q -> q.orderBy("name")).orderBy("name").list().stream()
                .flatMap(playlist -> playlist.tracks.stream())
                .toList();
        assertThat(names(listed)).containsExactly("a1", "b1", "a1");
        assertThat(listed.get(1).playlists)
                .extracting(playlist -> playlist.name)
                .containsExactly("Mix");
        assertThat(listed.get(0).playlists)
                .extracting(playlist -> playlist.name)
                .containsExactly("Mix", "Solo");
        assertThat(listed).noneMatch(Track::isDirty);
    }

    private static void assertTitles(List<Artist> owners, String... endings) {
        assertThat(owners).hasSize(OWNERS);
        for (int i = 0; i < OWNERS; i++) {
            String number = String.valueOf(i);
            assertThat(owners.get(i).albums)
                    .extracting(Album::getTitle)
                    .isEqualTo(List.of(endings).stream()
                            .map(ending -> number + ending)
                            .toList());
        }
    }
}
