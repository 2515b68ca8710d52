package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.Database;
import dev.modelorm.model.Row;
import dev.modelorm.query.Query;
import dev.modelorm.test.Statements;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.domain.ExampleMatcher.StringMatcher;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;

/** Runs the examples on queries, relations, soft delete and repositories. */
class QueryExamplesTest extends Examples {

    @Test
    void filters() {
        TrackSearch search = new TrackSearch(models);

        assertThat(search.longestBy("Ada")).extracting(Track::getName).containsExactly("Dusk", "Span", "Dawn");
        assertThat(search.countVeryShortOrLong()).isEqualTo(2);

        Map<String, ?> filter = Map.of("seconds[>]", 150, "OR", Map.of("name[~]", "Da%", "album.title", "Bridges"));
        long count = models.query(Track.class).where(filter).count();

        assertThat(count).isEqualTo(2);
    }

    @Test
    void pages() {
        Query<Album> albums = models.query(Album.class).orderBy(Album::getTitle);
        Page<Album> page = albums.page(PageRequest.of(0, 2));

        Window<Album> first = albums.limit(2).scroll(ScrollPosition.keyset());
        Window<Album> next = albums.limit(2).scroll(first.positionAt(first.size() - 1));

        assertThat(page.getTotalElements()).isEqualTo(3);
        assertThat(next.getContent()).extracting(Album::getTitle).containsExactly("Bridges");
    }

    @Test
    void groups() {
        record Length(String title, long seconds) {}

        Query<Album> grouped = models.query(Album.class)
                .join("tracks")
                .select("title", "sum(tracks.seconds) as seconds")
                .groupBy("title")
                .having("count(*)")
                .atLeast(2);
        List<Length> lengths = grouped.listAs(Length.class);
        Page<Length> page = grouped.page(PageRequest.of(0, 20), Length.class);

        assertThat(lengths).containsExactly(new Length("Arrival", 900)).isEqualTo(page.getContent());
    }

    @Test
    void writesInBulk() {
        long changed =
                models.query(Track.class).where(Track::getSeconds).atLeast(600).update(Map.of("seconds", 600));

        assertThat(changed).isOne();
    }

    @Test
    void worksWithoutAModel() {
        Database database = models.database();
        database.newRow("artist").set("name", "Cy").save();
        Row artist = database.table("artist").where("name").is("Cy").one().orElseThrow();
        List<Row> rows = database.rows("select title from album where release_year < :year", Map.of("year", 1980));

        assertThat(artist.get("id", Long.class)).isPositive();
        assertThat(rows).extracting(row -> row.get("title")).containsExactly("Arrival");
    }

    @Test
    void loadsRelations() {
        List<Album> albums = models.query(Album.class)
                .with("artist")
                .with(
                        Album::getTracks,
                        tracks -> tracks.orderByDesc(Track::getSeconds).limit(1))
                .list(); // three queries; each album holds its longest track

        Statements.of(
                        models,
                        () -> assertThat(albums)
                                .extracting(album -> album.getArtist().name + " " + album.tracks.size() + " "
                                        + album.tracks.get(0).name)
                                .containsExactlyInAnyOrder("Ada 1 Dusk", "Ada 1 Span", "Bo 1 Map"))
                .assertCount(0);
    }

    @Test
    void fetchesRelations() {
        Long id = models.query(Album.class)
                .where(Album::getTitle)
                .is("Arrival")
                .one()
                .orElseThrow()
                .id;

        Statements.of(models, () -> {
                    Album album = models.query(Album.class)
                            .where("id")
                            .is(id)
                            .fetch("artist", "tracks")
                            .one()
                            .orElseThrow(); // one statement

                    assertThat(album.getArtist().name).isEqualTo("Ada");
                    assertThat(album.tracks).isNotEmpty();
                })
                .assertCount(1);
    }

    @Test
    void savesRelations() {
        Album album = new Album();
        album.title = "Coda";
        album.artist.set(new Artist());
        album.tracks.add(new Track("Intro", 60));
        models.save(album); // inserts the artist, the album and the track, in one transaction

        Playlist playlist = new Playlist();
        playlist.tracks.addAll(album.tracks);
        models.save(playlist);

        assertThat(models.get(Playlist.class, playlist.id)
                        .tracks
                        .get(0)
                        .album
                        .get()
                        .getArtist()
                        .id)
                .isEqualTo(album.getArtist().id);
        assertThat(models.database().table("playlist_track").count()).isOne();
    }

    @Test
    void deletesAndRestoresOneRow() {
        Review review = models.create(Review.class, Map.of("text", "Too long"));
        review.delete(); // sets deleted_at

        long visible = models.query(Review.class).count(); // 0
        List<Review> trash = models.query(Review.class).onlyDeleted().list(); // the review

        review.undelete(); // queries find it again

        assertThat(visible).isZero();
        assertThat(trash).hasSize(1);
        assertThat(models.query(Review.class).count()).isOne();
    }

    @Test
    void loadsRelationsInBatches() {
        Statements statements = Statements.of(models, () -> {
            List<String> lines = new ArrayList<>();
            for (Album album : models.query(Album.class).list()) { // one query for the albums,
                String artist = album.getArtist().name; // one for all their artists,
                int tracks = album.getTracks().size(); // and one for all their tracks
                lines.add(artist + ": " + tracks);
            }
            assertThat(lines).containsExactlyInAnyOrder("Ada: 2", "Ada: 1", "Bo: 1");
        });

        statements.assertCount(3);
    }

    @Test
    void deletesSoftly() {
        models.get(Album.class, albumId).delete(); // marks the album and its tracks

        List<Album> trash = models.query(Album.class).onlyDeleted().list();
        trash.forEach(Album::undelete); // the tracks come back too

        assertThat(trash).extracting(Album::getTitle).containsExactly("Arrival");
        assertThat(models.get(Album.class, albumId).tracks).hasSize(2);
    }

    @Test
    void derivesQueries(@Autowired Albums albums) {
        assertThat(albums.findByTitle("Atlas").stream())
                .extracting(Album::getTitle)
                .containsExactly("Atlas");
        assertThat(albums.findByArtistNameOrderByTitle("Ada", PageRequest.of(1, 1)))
                .extracting(Album::getTitle)
                .containsExactly("Bridges");
        assertThat(albums.countByTracksSecondsGreaterThan(250)).isEqualTo(2);
        assertThat(albums.recent()).extracting(Album::getTitle).containsExactly("Atlas");
    }

    private List<Album> search(String title, Integer since) {
        return models.query(Album.class)
                .when(title != null, query -> query.where("title").startsWith(title))
                .when(since != null, query -> query.where("releaseYear").atLeast(since))
                .list();
    }

    @Test
    void leavesFiltersOut() {
        assertThat(search("A", null)).hasSize(2);
        assertThat(search("A", 1980)).extracting(Album::getTitle).containsExactly("Atlas");
    }

    @Test
    void projects(@Autowired AlbumViews views) {
        AlbumViews.Entry arrival = new AlbumViews.Entry("Arrival", "Ada");
        assertThat(views.findByReleaseYearLessThanOrderByTitle(1980)).containsExactly(arrival);
        assertThat(views.findByTitle("Arrival", AlbumViews.Entry.class)).contains(arrival);
        assertThat(views.findDistinctByOrderByReleaseYear())
                .extracting(AlbumViews.Year::getReleaseYear)
                .containsExactly(1976, 1981, 1999);
    }

    @Test
    void declaresQueries(@Autowired Tracks tracks) {
        assertThat(tracks.search(250, "d%", PageRequest.of(0, 5)))
                .extracting(Track::getName)
                .containsExactly("Dusk");
        assertThat(tracks.pad(5, List.of(models.get(Album.class, albumId)))).isEqualTo(2);
        assertThat(tracks.lengths(PageRequest.of(0, 1, Sort.by("seconds").descending())))
                .containsExactly(new Tracks.Length(albumId, 910));
    }

    @Test
    void queriesByExample(@Autowired Tracks tracks) {
        Track probe = new Track();
        probe.name = "d";
        ExampleMatcher matcher = ExampleMatcher.matching().withIgnoreCase().withStringMatcher(StringMatcher.STARTING);
        Iterable<Track> found = tracks.findAll(Example.of(probe, matcher));

        assertThat(found).extracting(Track::getName).containsExactlyInAnyOrder("Dawn", "Dusk");
    }
}
