package dev.modelorm.music;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.query.Query;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** Three artists, four albums, five tracks and two playlists. */
abstract class MusicTest extends EngineTest {

    Query<Artist> artists;
    Query<Album> albums;
    Query<Track> tracks;
    Query<Playlist> playlists;

    @BeforeEach
    final void createCatalogue() {
        tables(
                "artist(id {id}, name varchar(30), deleted_at {time})",
                "biography(id {id}, artist_id bigint unique, foreign key (artist_id) references artist (id))",
                "album(id {id}, title varchar(30), artist_id bigint not null, deleted_at {time}, foreign key (artist_id) references artist (id))",
                "track(id {id}, name varchar(30), seconds int, price decimal(6,2), album_id int, deleted_at {time})",
                "playlist(id {id}, name varchar(30))",
                "playlist_track(playlist_id bigint, track_id bigint, primary key (playlist_id, track_id), foreign key (playlist_id) references playlist (id), foreign key (track_id) references track (id))");
        Track first = new Track("a1", 100);
        Track second = new Track("b1", 300);
        models.saveAll(List.of(
                new Artist(
                        "Ada",
                        new Album("Alpha", first, new Track("a2", 200), new Track("a3", null)),
                        new Album("Beta", second)),
                new Artist("Ben", new Album("Gamma", new Track("g1", 200)), new Album("Empty")),
                new Artist("Cleo")));
        models.saveAll(List.of(new Playlist("Mix", first, second), new Playlist("Solo", first)));
        startQueries();
    }

    final void startQueries() {
        artists = models.query(Artist.class);
        albums = models.query(Album.class);
        tracks = models.query(Track.class);
        playlists = models.query(Playlist.class);
    }

    static <T> T named(Query<T> query, String name) {
        return query.where("name").is(name).one().orElseThrow();
    }

    final Album album(String title) {
        return albums.withDeleted().where(Album::getTitle).is(title).one().orElseThrow();
    }

    static List<Object> names(Query<?> query) {
        return query.orderBy("name").pluck("name");
    }

    static List<String> names(Collection<Track> tracks) {
        return tracks.stream().map(Track::getName).toList();
    }
}
