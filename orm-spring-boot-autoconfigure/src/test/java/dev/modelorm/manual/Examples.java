package dev.modelorm.manual;

import dev.modelorm.ModelManager;
import dev.modelorm.test.OrmTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Runs examples on H2 with no transaction around them, each on the same few rows. */
@OrmTest(properties = "orm.databases.archive.url=jdbc:h2:mem:archive")
@Import({Notes.class, AlbumMail.class, AlbumHistory.class, Warehouse.class})
@Transactional(propagation = Propagation.NOT_SUPPORTED)
abstract class Examples {

    @Autowired
    ModelManager models;

    long albumId;

    @BeforeEach
    final void seed() {
        for (String table : List.of(
                "playlist_track",
                "playlist",
                "track",
                "album",
                "artist",
                "member",
                "product",
                "invoice",
                "note",
                "review")) {
            models.database().execute("delete from " + table);
        }
        Album first = album("Arrival", 1976, new Track("Dawn", 200), new Track("Dusk", 700));
        models.saveAll(List.of(
                artist("Ada", first, album("Bridges", 1981, new Track("Span", 300))),
                artist("Bo", album("Atlas", 1999, new Track("Map", 100)))));
        albumId = first.id;
    }

    private static Artist artist(String name, Album... albums) {
        Artist artist = new Artist();
        artist.name = name;
        artist.albums.addAll(List.of(albums));
        return artist;
    }

    private static Album album(String title, int year, Track... tracks) {
        Album album = new Album();
        album.title = title;
        album.releaseYear = year;
        album.tracks.addAll(List.of(tracks));
        return album;
    }
}
