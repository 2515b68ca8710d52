package dev.modelorm.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.query.Query;
import dev.modelorm.validation.ModelValidationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SavingRelationsTest extends MusicTest {

    private List<String> writes(Runnable work) {
        return statements(work).stream()
                .filter(sql -> !sql.startsWith("select"))
                .map(sql -> sql.replaceFirst("^(\\w+)( into| from)? (\\w+).*", "$1 $3"))
                .distinct()
                .toList();
    }

    @Test
    void savesNewTargetsFirstAndThenChildren() {
        Album album = new Album("New", new Track("n1", 1));
        album.artist.set(new Artist("Dee"));
        album.tracks.get(0).playlists.add(new Playlist("Fresh"));
        assertThat(writes(() -> models.save(album)))
                .containsSubsequence("insert artist", "insert album", "insert track", "insert playlist_track");
        assertThat(statements(album::save)).isEmpty();
        assertThat(named(playlists, "Fresh").tracks.get(0).getAlbum().getArtist().name)
                .isEqualTo("Dee");
    }

    @Test
    void writesOnlyTheDifference() {
        Album alpha = album("Alpha");
        alpha.tracks.get(1).seconds = 5;
        alpha.tracks.remove(0);
        assertThat(writes(alpha::save)).containsExactly("update track");
        assertThat(stored("select name, seconds from track where album_id is null or seconds = 5 order by name"))
                .containsExactly("a1 100", "a2 5");

        Playlist mix = named(playlists, "Mix");
        mix.tracks = new ArrayList<>(List.of(named(tracks, "a1"), named(tracks, "g1")));
        assertThat(statements(mix::save).stream().filter(sql -> !sql.startsWith("select")))
                .hasSize(2);
        assertThat(names(named(playlists, "Mix").tracks)).containsExactly("g1", "a1");
    }

    @Test
    void bothSidesOfALinkMayBeEdited() {
        models.inScope(() -> {
            Playlist solo = named(playlists, "Solo");
            Track track = named(tracks, "g1");
            solo.tracks.add(track);
            track.playlists.add(solo);
            solo.save();
            track.save();
        });
        assertThat(stored("select track_id from playlist_track")).hasSize(4);
    }

    @Test
    void aChildThatNeedsItsParentCanMoveButNotBeDropped() {
        Artist ada = named(artists, "Ada");
        Album alpha = ada.albums.remove(0);
        assertThatThrownBy(ada::save)
                .isInstanceOf(ModelValidationException.class)
                .hasMessageContaining("Album.artist cannot be null");
        Artist cleo = named(artists, "Cleo");
        cleo.albums.add(alpha);
        models.saveAll(List.of(ada, cleo));
        assertThat(album("Alpha").getArtist().name).isEqualTo("Cleo");
    }

    @Test
    void replacesAHasOne() {
        Artist ada = named(artists, "Ada");
        Biography first = new Biography();
        ada.biography.set(first);
        ada.save();
        ada.biography.set(new Biography());
        ada.save();
        assertThat(stored("select artist_id from biography order by id")).containsExactly("null", ada.id.toString());
        assertThat(named(artists, "Ada").biography.key())
                .isEqualTo(ada.biography.get().id)
                .isNotEqualTo(first.id);
    }

    @Test
    void gathersErrorsByPathBeforeAnySql() {
        Artist artist = new Artist("Dee", new Album(" ", new Track("fine", 1), new Track("", 2)));
        assertThat(statements(() -> assertThatExceptionOfType(ModelValidationException.class)
                        .isThrownBy(() -> models.save(artist))
                        .satisfies(e -> assertThat(e.errors().asMap())
                                .containsOnlyKeys("albums[0].title", "albums[0].tracks[1].name"))))
                .isEmpty();
        assertThat(artist.validate().asMap().get("albums[0].tracks[1].name")).hasSize(1);
        assertThatThrownBy(() -> models.save(new Album("No artist"))).hasMessageContaining("artist: must not be null");
    }

    @Test
    void aRolledBackGraphCanBeSavedAgain() {
        Artist dee = new Artist("Dee", new Album("New", new Track("n1", 1)));
        Playlist mix = named(playlists, "Mix");
        mix.tracks.set(0, dee.albums.get(0).tracks.get(0));
        rolledBack(() -> models.saveAll(List.of(dee, mix)));
        assertThat(dee.albums.get(0).isFresh()).isTrue();
        models.saveAll(List.of(dee, mix));
        assertThat(named(playlists, "Mix").tracks)
                .extracting(track -> track.getAlbum().getArtist().name)
                .containsExactly("Dee", "Ada");
    }

    @Test
    void undeleteBringsBackOnlyWhatWentWithTheParent() {
        named(tracks, "a2").delete();
        Artist ada = named(artists, "Ada");
        ada.delete();
        assertThat(names(tracks)).containsExactly("g1");
        assertThat(tracks.onlyDeleted().where("name").isNot("a2").distinct().pluck("deletedAt"))
                .containsExactly(ada.deletedAt);

        ada.undelete();
        assertThat(names(tracks)).containsExactly("a1", "a3", "b1", "g1");
    }

    @Test
    void bulkDeletesCascadeToo() {
        Query<Artist> ada = artists.where("name").is("Ada");
        assertThat(ada.delete()).isOne();
        assertThat(names(tracks)).containsExactly("g1");
        assertThat(ada.undelete()).isOne();
        assertThat(tracks.count()).isEqualTo(5);
        assertThat(ada.forceDelete()).isOne();
        named(artists, "Ben").forceDelete();
        assertThat(
                        stored(
                                "select id from track union all select id from album union all select track_id from playlist_track"))
                .isEmpty();
    }

    @Test
    void fillBringsNewChildrenForANewModelOnly() {
        Album album = models.create(
                Album.class,
                Map.of(
                        "title",
                        "Filled",
                        "artist_id",
                        named(artists, "Cleo").id.toString(),
                        "tracks",
                        List.of(Map.of("name", "f1", "seconds", " 7 "))));
        assertThat(named(tracks, "f1").getAlbum().getArtist().name).isEqualTo("Cleo");
        assertThatThrownBy(() -> album.fill(Map.of("tracks", List.of()))).isInstanceOf(MassAssignmentException.class);
        assertThatThrownBy(() -> new Album().fill(Map.of("tracks", List.of(Map.of("seconds", "long")))))
                .hasMessageContaining("tracks[0].seconds");
    }
}
