package dev.modelorm.music;

import static dev.modelorm.query.Condition.that;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.UnknownPropertyException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;

class LoadingRelationsTest extends MusicTest {

    @AutoConfigurationPackage
    static class Scan {}

    @Test
    void aNestedLoopCostsOneQueryALevelEvenAfterTheScope() {
        List<String> seen = new ArrayList<>();
        assertThat(statements(() -> artists.orderBy("id")
                        .list()
                        .forEach(artist ->
                                artist.albums.forEach(album -> album.tracks.forEach(track -> track.playlists.forEach(
                                        playlist -> seen.add(track.getAlbum().getArtist().name + " " + track.name + " "
                                                + playlist.name)))))))
                .hasSize(4);
        assertThat(seen).containsExactly("Ada a1 Mix", "Ada a1 Solo", "Ada b1 Mix");
        assertThat(statements(() -> tracks.list()
                        .forEach(track ->
                                assertThat(track.getAlbum().getArtist().name).isNotNull())))
                .hasSize(3);
    }

    @Test
    void withRunsOneQueryALevelAndNoJoin() {
        AtomicReference<List<Artist>> loaded = new AtomicReference<>();
        assertThat(statements(() -> loaded.set(
                        artists.with("albums.tracks", "biography").orderBy("id").list())))
                .hasSize(4)
                .noneMatch(sql -> sql.contains("join"));
        assertThat(statements(() -> {
                    assertThat(loaded.get().get(1).albums)
                            .extracting(Album::getTitle)
                            .containsExactly("Empty", "Gamma");
                    assertThat(loaded.get().get(2).biography.get()).isNull();
                }))
                .isEmpty();
        assertThatThrownBy(() -> artists.with("albums.trakcs"))
                .isInstanceOf(UnknownPropertyException.class)
                .hasMessageContaining("Did you mean 'tracks'?");
    }

    @Test
    void withNarrowsForEachParentUntilItIsReadAgain() {
        models.inScope(() -> {
            List<Album> found = albums.with(
                            Album::getTracks,
                            some -> some.where(Track::getSeconds)
                                    .atLeast(100)
                                    .orderByDesc(Track::getSeconds)
                                    .limit(1))
                    .orderBy("id")
                    .list();
            assertThat(found)
                    .extracting(album -> names(album.tracks))
                    .containsExactly(List.of("a2"), List.of("b1"), List.of("g1"), List.of());
            found.get(0).tracks.add(new Track("a4", 1));
            found.get(0).save();
            assertThat(names(models.get(Album.class, found.get(0).id).tracks)).containsExactly("a1", "a2", "a3", "a4");
        });
        assertThat(playlists
                        .with("tracks", some -> some.offset(1))
                        .orderBy("id")
                        .list())
                .extracting(list -> names(list.tracks))
                .containsExactly(List.of("a1"), List.of());
    }

    @Test
    void hasRestrictsParentsAndLeavesChildrenWhole() {
        assertThat(names(albums.hasAny(Album::getTracks, that(Track::getSeconds).is(100))
                        .one()
                        .orElseThrow()
                        .tracks))
                .hasSize(3);
        assertThat(names(tracks.has(Track::getAlbum, that(Album::getTitle).startsWith("G"))))
                .containsExactly("g1");
        assertThat(names(artists.has("albums.tracks.playlists"))).containsExactly("Ada");
        assertThat(names(artists.hasNone("albums"))).containsExactly("Cleo");
    }

    @Test
    void pathsWorkInConditionsAndOrders() {
        assertThat(names(tracks.where("album.artist.name").is("Ben"))).containsExactly("g1");
        assertThat(names(artists.where("albums.tracks.seconds").between(250, 350)))
                .containsExactly("Ada");
        assertThat(artists.where("albums.tracks.seconds").between(110, 190).exists())
                .isFalse();
        assertThat(names(playlists.where("tracks.album.title").is("Beta"))).containsExactly("Mix");
        assertThat(tracks.orderByDesc("album.title").page(PageRequest.of(0, 2)))
                .extracting(Track::getName)
                .containsExactly("g1", "b1");
        assertThat(albums.where(Album::getArtist).is(named(artists, "Ben")).count())
                .isEqualTo(2);
        assertThatThrownBy(() -> albums.orderBy("tracks.name").list()).hasMessageContaining("Join it first");
        assertThatThrownBy(() -> tracks.where("album.artist.albums.".repeat(10) + "id")
                        .is(1)
                        .list())
                .hasMessageContaining("16 steps");
    }

    @Test
    void derivedMethodsSeeThroughReferences() {
        restart(List.of(Scan.class));
        Albums derived = context.getBean(Albums.class);
        assertThat(derived.findByArtistNameOrderByArtistNameAscTitleDesc("Ada"))
                .extracting(Album::getTitle)
                .containsExactly("Beta", "Alpha");
        assertThat(derived.findByArtistId(named(artists, "Ben").id)).hasSize(2);
        assertThat(derived.countByTracksSecondsGreaterThan(150)).isEqualTo(3);
        assertThat(derived.streamByTracksIsEmpty()).extracting(Album::getTitle).containsExactly("Empty");
        assertThat(derived.findFirst2ByOrderByTitle(derived.findFirst2ByOrderByTitle(ScrollPosition.keyset())
                        .positionAt(1)))
                .extracting(Album::getTitle)
                .containsExactly("Empty", "Gamma");
    }

    @Test
    void deletedRowsAreHiddenExceptFromAReference() {
        sql("update album set deleted_at = current_timestamp where title = 'Beta'");
        sql("update track set deleted_at = current_timestamp where name = 'a1'");
        assertThat(named(artists, "Ada").albums).extracting(Album::getTitle).containsExactly("Alpha");
        assertThat(names(named(playlists, "Mix").tracks)).containsExactly("b1");
        assertThat(named(tracks, "b1").getAlbum().title).isEqualTo("Beta");
        assertThat(named(tracks.with("album"), "b1").getAlbum().isDeleted()).isTrue();
        assertThat(names(tracks.hasNone("album"))).containsExactly("b1");
        assertThat(playlists
                        .leftJoin("tracks")
                        .select("name", "tracks.name")
                        .orderBy("name")
                        .maps())
                .extracting(row -> row.values().toString())
                .containsExactly("[Mix, b1]", "[Solo, null]");
        assertThat(tracks.sum(Track::getSeconds)).isEqualTo("700");
    }

    @Test
    void textAndEqualityNeitherLoadNorLoop() {
        Album alpha = album("Alpha");
        Album twin = album("Alpha");
        assertThat(statements(() -> {
                    assertThat(alpha.artist + " " + alpha.tracks)
                            .isEqualTo("Ref(" + alpha.artist.key() + ") [not loaded]");
                    assertThat(List.of(alpha.artist, alpha.tracks).equals(List.of(twin.artist, twin.tracks)))
                            .isTrue();
                    assertThat(Objects.hash(alpha.artist, alpha.tracks))
                            .isEqualTo(Objects.hash(twin.artist, twin.tracks));
                }))
                .isEmpty();
    }

    @Test
    void oneModelDoesNotPinItsSiblings() throws InterruptedException {
        List<Track> all = tracks.list();
        Track kept = all.get(0);
        WeakReference<Track> sibling = new WeakReference<>(all.get(1));
        all.clear();
        for (int i = 0; i < 20 && !sibling.refersTo(null); i++) {
            System.gc();
            Thread.sleep(10);
        }
        assertThat(sibling.get()).isNull();
        assertThat(kept.getAlbum().title).isEqualTo("Alpha");
    }

    @Test
    void relationsAndTheirEditsSurviveSerialization() {
        Album alpha = album("Alpha");
        assertThatThrownBy(() -> serializedCopy(alpha).tracks.size()).hasMessageContaining("attach");
        alpha.tracks.remove(0);
        alpha.tracks.get(0).name = "edited";
        Album copy = models.attach(serializedCopy(alpha));
        copy.save();
        assertThat(copy.getArtist().name).isEqualTo("Ada");
        assertThat(names(album("Alpha").tracks)).containsExactly("edited", "a3");
    }
}
